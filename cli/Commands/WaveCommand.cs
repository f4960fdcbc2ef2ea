using System.CommandLine;
using Undular.Cli.Cases;
using Undular.Cli.Compiling;
using Undular.Cli.Files;
using Undular.Cli.Input;
using Undular.Cli.Output;
using Undular.Cli.Runs;
using Undular.Cli.Waves;

namespace Undular.Cli.Commands;

internal sealed class WaveCommand : CaseCommand
{
    static readonly string[] Formats = [".csv", ".h5", ".png", ".svg", ".pdf"];

    readonly Option<string[]> outputs =
        new("--out") { Description = "Save the wave as .csv, .h5, .png, .svg or .pdf; may be repeated", HelpName = "FILE" };
    readonly Option<bool> json = JsonOption();
    readonly Option<bool> stability = new("--stability") { Description = "Find the eigenvalues that say whether it is stable" };
    readonly Option<string> follow = new(FollowRange.Option)
    {
        Description = "Follow its branch in the speed, the frequency or a parameter, round any fold",
        HelpName = "NAME=FROM:TO",
    };
    readonly Option<string[]> branchFiles =
        new("--branch") { Description = "Save the branch as .csv, .h5, .png, .svg or .pdf; may be repeated", HelpName = "FILE" };

    public WaveCommand(Terminal terminal)
        : base("wave", "Find a steady, travelling or standing wave near a case's initial data", terminal)
    {
        Add(outputs);
        Add(json);
        Add(stability);
        Add(follow);
        Add(branchFiles);
    }

    protected override void Execute(ParseResult parsed, CaseDocument document)
    {
        var (paths, branchPaths) = (parsed.GetValue(outputs) ?? [], parsed.GetValue(branchFiles) ?? []);
        var range = parsed.GetValue(follow) is { } argument ? FollowRange.Parse(argument) : null;
        if (range is null && branchPaths.Length > 0)
            throw new InputException(ErrorCodes.Usage, $"--branch needs a branch. Add {FollowRange.Option} NAME=FROM:TO.");
        _ = Threads(parsed);
        OutputFiles.Check(paths, Formats, document.FilesRead());
        OutputFiles.Check(branchPaths, Formats, document.FilesRead(), branchFiles.Name);
        var runner = new WaveRunner(document, new CompilationCache(Terminal.CacheFolder), range, parsed.GetValue(stability));
        List<string> companions = [.. paths.SelectMany(path => RunFiles.Companions(path, runner.Case.HasSpectrum, hasMeasures: false))];
        OutputFiles.Check(companions, Formats, document.FilesRead());
        OutputFiles.RequireApart(paths, [.. branchPaths, .. companions]);
        OutputFiles.RequireApart(companions, branchPaths);

        WaveResult result;
        using (var progress = ProgressBar.Start(Terminal, range is null ? "Finding" : "Following"))
            result = runner.Run(progress, Terminal.Interruption);
        var sampled = RunFiles.WithTheirWarnings(result.Run, paths);
        Report(parsed, result with { Run = sampled }, paths, branchPaths);
    }

    static void SaveBranch(string path, WaveResult result)
    {
        if (OutputFiles.FormatOf(path) == ".csv")
            AtomicFile.WriteText(path, new BranchTable(result).WriteCsv);
        else if (OutputFiles.FormatOf(path) == ".h5")
            AtomicFile.Write(path, new BranchTable(result).WriteHdf5);
        else
            BranchFigure.Save(path, result);
    }

    /// <summary>The files are written whole even after Ctrl-C, which keeps what was found.</summary>
    void Report(ParseResult parsed, WaveResult result, string[] paths, string[] branchPaths)
    {
        List<string> unwritten =
        [
            .. OutputFiles.WriteEach(paths, path => SaveWave(path, result)),
            .. OutputFiles.WriteEach(branchPaths, path => SaveBranch(path, result)),
        ];
        Terminal.Warn(result.Warnings);
        if (!parsed.GetValue(json))
            WaveText.Write(Terminal.Out, result);
        if (unwritten.Count > 0)
            throw new RunFailedException(ErrorCodes.WriteFailed, string.Join(' ', unwritten));
        if (!parsed.GetValue(json) && paths.Length + branchPaths.Length > 0)
            Terminal.Out.WriteLine($"Saved {string.Join(", ", paths.Concat(branchPaths))}");
        if (result.Branch?.End == BranchEnd.Cancelled)
            throw new OperationCanceledException();
        if (parsed.GetValue(json))
            Terminal.Out.WriteLine(Json.Object(writer => WaveJson.Write(writer, result)));
    }

    void SaveWave(string path, WaveResult result)
    {
        if (OutputFiles.FormatOf(path) is ".csv" or ".h5")
            RunFiles.For(outputs.Name, [path], Terminal.Environment).Write(path, result.Run, CancellationToken.None);
        else
            WaveFigure.Save(path, result);
    }
}
