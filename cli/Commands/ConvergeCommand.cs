using System.CommandLine;
using System.Globalization;
using Undular.Cli.Cases;
using Undular.Cli.Convergence;
using Undular.Cli.Files;
using Undular.Cli.Input;
using Undular.Cli.Output;
using Undular.Cli.Runs;

namespace Undular.Cli.Commands;

internal sealed class ConvergeCommand : CaseCommand
{
    static readonly string[] Formats = [".csv", ".png", ".svg", ".pdf"];

    readonly Option<string> degrees =
        new("--degrees") { Description = "The degrees, as in 0,1,2 [default: the case's]", HelpName = "LIST" };
    readonly Option<string> cells = new("--cells")
    {
        Description = "The cell counts, as in 20,40,80 [default: 1, 2 and 4 times the case's]",
        HelpName = "LIST",
    };
    readonly Option<string[]> outputs = new("--out")
    {
        Description = "Save the table as .csv, or its plot as .png, .svg or .pdf; may be repeated",
        HelpName = "FILE",
    };
    readonly Option<bool> json = JsonOption();

    public ConvergeCommand(Terminal terminal)
        : base("converge", "Tabulate errors and observed orders, against the exact solution or a finer run", terminal)
    {
        Add(degrees);
        Add(cells);
        Add(outputs);
        Add(json);
    }

    protected override void Execute(ParseResult parsed, CaseDocument document)
    {
        var paths = parsed.GetValue(outputs) ?? [];
        OutputFiles.Check(paths, Formats, document.FilesRead());
        var studied = Read(parsed, document);
        var study = ConvergenceStudy.Run(
            studied, Spaces(parsed, studied), (label, problem, options) => Solve(studied, label, problem, options));

        var unwritten = OutputFiles.WriteEach(paths, path => Save(path, study));
        Terminal.Warn(study.Warnings);
        if (!parsed.GetValue(json))
            ConvergenceReport.WriteText(Terminal.Out, study);
        if (unwritten.Count > 0)
            throw new RunFailedException(ErrorCodes.WriteFailed, string.Join(' ', unwritten));
        if (parsed.GetValue(json))
            Terminal.Out.WriteLine(Json.Object(writer => ConvergenceReport.WriteJson(writer, study)));
    }

    static void Save(string path, ConvergenceStudy study)
    {
        if (OutputFiles.FormatOf(path) == ".csv")
            AtomicFile.WriteText(path, writer => ConvergenceReport.WriteCsv(writer, study));
        else
            ConvergencePlot.Save(path, study);
    }

    static List<int>? Numbers(ParseResult parsed, Option<string> option, int least, int most = int.MaxValue)
    {
        return parsed.GetValue(option)?.Split(',').Select(Number).Distinct().Order().ToList();

        int Number(string text) =>
            int.TryParse(text, CultureInfo.InvariantCulture, out var number) && number >= least && number <= most
            ? number
            : throw new InputException(ErrorCodes.Usage,
                $"{option.Name} takes whole numbers from {least} {(most < int.MaxValue ? $"to {most}" : "up")}, "
                + $"with commas between them, not {Wording.Quote(text)}.");
    }

    List<Discretisation> Spaces(ParseResult parsed, Case studied)
    {
        if (studied.Options.Space is not DiscontinuousGalerkin space)
        {
            if (parsed.GetValue(cells) is not null)
                studied.Warnings.Add(
                    new SolverWarning(
                        "ignored-setting", "--cells does not apply to method \"jacobi\". Give --degrees alone."));
            return (Numbers(parsed, degrees, least: 1) ?? [16, 24, 32, 48, 64])
                .ConvertAll(degree => studied.Options.Space with { Degree = degree });
        }

        if (studied.Document.Find("space.mesh") is ListSetting edges)
            throw edges.KeyError("converge changes the number of cells, which a list of edges fixes. Add --set space.mesh=uniform.");

        var counts = Numbers(parsed, cells, least: 1) ?? (space.Cells is { } own ? [own, 2 * own, 4 * own] : [20, 40, 80]);
        var chosen = Numbers(parsed, degrees, least: 0, Limits.KernelDegree) ?? (space.Degree is { } only ? [only] : [1, 2, 3]);
        return
        [
            .. chosen.SelectMany(
                _ => counts, (degree, count) => space with { Degree = degree, Cells = count, CellDegrees = null, Tolerance = null }),
        ];
    }

    Solution Solve(Case studied, string label, Problem problem, SolverOptions options)
    {
        using var progress = ProgressBar.Start(Terminal, label);
        var result = CaseRunner.Solve(studied, problem, options, progress, Terminal.Interruption);
        return result.Failure is { } failure
            ? throw new RunFailedException(failure.Code, $"With {label}: {failure.Message}")
            : result.Solution;
    }
}
