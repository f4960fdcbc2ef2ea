using System.CommandLine;
using Undular.Cli.Cases;
using Undular.Cli.Compiling;
using Undular.Cli.Input;

namespace Undular.Cli.Commands;

internal sealed class ExplainCommand : Command
{
    const int DefaultDegree = 2;

    readonly Argument<string> equation = new("EQUATION")
    {
        Description = "A catalogue name, a PDE or several parted by ';' in quotes, a .cs file, a case file, or - for a piped case",
    };
    readonly Option<string> format = new("--format")
    {
        Description = "Words, LaTeX for a paper, or the generated code [default: text]",
        HelpName = "text|latex|csharp",
    };
    readonly Option<int?> degree = new("--degree")
    {
        Description = $"The degree of the kernels [default: the case's, or {DefaultDegree}]",
        HelpName = "K",
    };
    readonly Option<string[]> set = CaseCommand.SetOption();

    public ExplainCommand(Terminal terminal)
        : base("explain", "Show an equation's scheme, fluxes, stability certificate and boundary conditions")
    {
        Add(equation);
        Add(format);
        Add(degree);
        Add(set);
        SetAction(parsed => Execute(parsed, terminal));
    }

    static Product ProductOf(string format) => format.ToLowerInvariant() switch
    {
        "text" => Product.Text,
        "latex" => Product.Latex,
        "csharp" => Product.CSharp,
        _ =>
            throw new InputException(
                ErrorCodes.Usage,
                $"--format cannot be {Wording.Quote(format)}. {Wording.Choices(format, ["text", "latex", "csharp"])}"),
    };

    static bool IsCaseFile(string argument) => argument == CaseCommand.StandardInput
        || argument.EndsWith(".toml", StringComparison.OrdinalIgnoreCase)
        || (File.Exists(argument) && !argument.EndsWith(".cs", StringComparison.OrdinalIgnoreCase)
                && CatalogueEntry.Find(argument) is null);

    void Execute(ParseResult parsed, Terminal terminal)
    {
        var product = ProductOf(parsed.GetValue(format) ?? "text");
        if (parsed.GetValue(degree) is < 0 or > Limits.KernelDegree)
            throw new InputException(
                ErrorCodes.Usage, $"--degree must be from 0 to {Limits.KernelDegree}, not {parsed.GetValue(degree)}.");

        var (argument, overrides) = (parsed.GetRequiredValue(equation), CaseCommand.Overrides(parsed, set));
        var isCase = IsCaseFile(argument);
        var document = isCase ? CaseCommand.Load(argument, overrides, terminal) : CaseDocument.OfEquation(argument, overrides);
        var (chosen, scope) = CaseReader.ReadEquation(document, new CompilationCache(terminal.CacheFolder));
        if (!isCase)
            scope.RefuseUnused();

        var warnings = new List<SolverWarning>();
        var ownDegree = (OptionsReader.Read(document.Root, scope, warnings).Space as DiscontinuousGalerkin)?.Degree;
        terminal.Out.WriteLine(chosen.Explain(product, parsed.GetValue(degree) ?? ownDegree ?? DefaultDegree, warnings).TrimEnd());
        terminal.Warn(warnings);
    }
}
