using Undular.Cli.Compiling;
using Undular.Cli.Files;
using Undular.Cli.Input;

namespace Undular.Cli.Cases;

/// <summary>Checks a document's keys and values, and says what they mean. The solver checks the numerics.</summary>
internal static class CaseReader
{
    const int DefaultPoints = 1001;

    public static Case Read(CaseDocument document, CompilationCache cache)
    {
        var root = document.Root;
        var (equation, scope) = ReadEquation(document, cache);
        var warnings = new List<SolverWarning>();
        var options = OptionsReader.Read(root, scope, warnings);
        var points = ReadPoints(document, scope, options.Snapshots);
        var problem = new ProblemReader(document, scope);
        var pose = problem.Read();
        scope.RefuseUnused();
        equation.RequireValues(equation.Source.Parameters);
        return new Case
        {
            Document = document,
            Title = root["title"]?.AsText("text in quotes").Text ?? Path.GetFileNameWithoutExtension(document.FilePath),
            Equation = equation with { ComplexData = problem.ComplexData },
            Pose = pose,
            Options = options,
            Points = points,
            Warnings = warnings,
        };
    }

    public static (ChosenEquation Equation, ParameterScope Scope) ReadEquation(CaseDocument document, CompilationCache cache)
    {
        RequireKnownFormat(document.Root["format"]);
        document.Root.Allowing(CaseKeys.Top);
        var source = ReadSource(document, cache);
        var scope = new ParameterScope(document.Root["parameters"], source);
        var positive = ReadPositive(document.Root["positive"], source);
        return (new ChosenEquation(source, scope.EquationValues(), cache) { Positive = positive }, scope);
    }

    static List<string> ReadPositive(Setting? setting, EquationSource source)
    {
        var (unknowns, example) = (source.Unknowns, $"a list of unknowns, as in [\"{source.Unknowns.Own[0]}\"]");
        string Named(Setting item) => unknowns.Find(item.AsText(example).Text) is { } name && unknowns.Own.Contains(name)
            ? name
            : throw item.Error($"{item.Shown} is not an unknown. {Wording.Choices(item.AsText(example).Text, [.. unknowns.Own])}");
        return setting switch
        {
            null => [],
            ListSetting list => [.. list.Items.Select(Named).Distinct()],
            _ => [Named(setting)],
        };
    }

    static EquationSource ReadSource(CaseDocument document, CompilationCache cache)
    {
        var given = (document.Root["parameters"] as TableSetting)?.Entries.ConvertAll(entry => entry.Key) ?? [];
        bool IsGiven(string name) => ParameterScope.IsAmong(name, given);
        switch (document.Require("equation", "\"kdv\""))
        {
            case ListSetting { Items: [_, ..] equations } list:
                var parts = equations.ConvertAll(item => item.AsText("a list of PDEs, each in quotes").Located);
                return EquationSource.OfText(LocatedText.Joined(parts, list.Where), IsGiven);
            case TextSetting file when CaseDocument.NamesFile(file):
                return EquationSource.OfFile(file.Located, document.Resolve(file), cache);
            case var other:
                var text = other.AsText("a catalogue name, a PDE or a .cs file, in quotes, or a list of PDEs");
                return EquationSource.OfText(text.Located, IsGiven);
        }
    }

    static void RequireKnownFormat(Setting? format)
    {
        if (format is not (null or NumberSetting { Value: CaseDocument.FormatVersion }))
            throw format.Error(
                $"this case has format {format.Shown}, and Undular {Embedded.Version} reads format "
                + $"{CaseDocument.FormatVersion}. Update the tool.");
    }

    static int ReadPoints(CaseDocument document, ParameterScope scope, int snapshots)
    {
        var setting = document.Find("output.points");
        var points = scope.OptionalWhole(setting) ?? DefaultPoints;
        if (points < 2)
            throw setting!.Expected("at least 2, for the two ends");
        if (points > Limits.Points)
            throw new InputException(ErrorCodes.OverLimit, setting!.Where, $"output.points is over the limit of {Limits.Points:N0}.");
        if ((long)snapshots * points > Limits.Samples)
        {
            throw new InputException(ErrorCodes.OverLimit, document.Find("output.snapshots")!.Where,
                $"snapshots × points is {(long)snapshots * points:N0}, over the limit of {Limits.Samples:N0}. "
                + "Lower output.snapshots or output.points.");
        }

        return points;
    }
}
