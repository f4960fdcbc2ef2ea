using Undular.Cli.Compiling;
using Undular.Cli.Files;
using Undular.Cli.Input;

namespace Undular.Cli.Cases;

/// <summary>Checks a document's keys and values, and says what they mean. The solver checks the numerics.</summary>
internal static class CaseReader
{
    const int DefaultPoints = 1001;

    public static Case Read(CaseDocument document, CompilationCache cache, bool needsEndTime = true)
    {
        var root = document.Root;
        var (equation, scope) = ReadEquation(document, cache);
        List<SolverWarning> warnings = [.. scope.Warnings];
        var options = OptionsReader.Read(root, scope, warnings);
        var points = ReadPoints(document, scope, options.Times?.Count ?? options.Snapshots);
        var problem = new ProblemReader(document, scope, equation.IsBackward ?? equation.Source.IsBackward);
        var pose = problem.Read(needsEndTime);
        warnings.AddRange(problem.Warnings);
        var derived = MeasuresReader.Derived(document.Find("output.also"), scope);
        options = options with { Measures = MeasuresReader.Read(root["measures"], scope) };
        var wave = OptionsReader.ReadWave(root["wave"], scope);
        scope.RefuseUnused();
        equation = equation with { ComplexData = problem.ComplexData, Samples = problem.SamplesFor(equation.Source.Parameters) };
        equation.RequireValues(equation.Source.Parameters);
        return new Case
        {
            Document = document,
            Title = root["title"]?.AsText("text in quotes").Text ?? Path.GetFileNameWithoutExtension(document.FilePath),
            Equation = equation,
            Variables = scope.Scope.Variables,
            Derived = derived,
            HasSpectrum = document.Find("output.spectrum")?.AsTruth() ?? false,
            Pose = pose,
            Options = options,
            Wave = wave,
            Points = points,
            Warnings = warnings,
        };
    }

    public static (ChosenEquation Equation, ParameterScope Scope) ReadEquation(CaseDocument document, CompilationCache cache)
    {
        RequireKnownFormat(document.Root["format"]);
        document.Root.Allowing(CaseKeys.Top);
        return EquationReader.Read(document, cache);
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
            throw new InputException(ErrorCodes.OverLimit, (document.Find("output.snapshots") ?? document.Find("output.times")!).Where,
                $"snapshots × points is {(long)snapshots * points:N0}, over the limit of {Limits.Samples:N0}. "
                + "Lower output.snapshots or output.points.");
        }

        return points;
    }
}
