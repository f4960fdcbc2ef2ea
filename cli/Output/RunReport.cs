using System.Text.Json;
using Undular.Cli.Input;

namespace Undular.Cli.Output;

/// <summary>What <c>run</c> prints, for a person or for a script.</summary>
internal static class RunReport
{
    const int LabelWidth = 9;

    public static void WriteText(TextWriter writer, RunResult result)
    {
        var solution = result.Solution;
        var time = result.Variables.Time;
        var measures = MeasureReport.Lines(result).ToList();
        string[] labels = [.. result.InvariantNames, .. result.FieldNames, .. measures.Select(measure => measure.Label)];
        var width = Math.Max(LabelWidth, labels.Max(label => label.Length));
        writer.WriteLine(result.EquationInWords.ReplaceLineEndings(" "));
        foreach (var (index, equation) in UnderstoodEquation.Of(result.Problem.Equation).Index())
            Line(index == 0 ? "read as" : "", equation);
        Line("method", result.MethodInWords);
        if (result.HasUnevenMesh)
            Line("mesh", MeshInWords(result));
        var start = result.Problem.StartTime == 0 ? "" : $"from {time} = {result.Problem.StartTime:G6} ";
        var steps = $"{Wording.Count(solution.Steps, "step")} ({solution.RejectedSteps} rejected)";
        Line("solved", $"{start}to {time} = {solution.Final.Time:G6} in {steps}, {Duration(solution.SolveTime)}");
        if (solution.Errors is { } errors)
            Line(
                "error",
                $"max {errors.LInfinity:0.00e+00}, rms {errors.Rms:0.00e+00}, L2 {errors.L2:0.00e+00}, "
                + $"L1 {errors.L1:0.00e+00}");
        Line("estimate", solution.ErrorEstimate is { } estimate ? $"{result.Norm} error {estimate:0.00e+00}" : NotChecked(result));
        foreach (var unknown in result.IsLoneU ? [] : UnknownOutcome.Of(result))
        {
            var error = unknown.Errors is { } own && result.Layout.Counted.Length > 1 ? $", max error {own.LInfinity:0.00e+00}" : "";
            Line(
                unknown.IsComplex ? $"|{unknown.Name}|" : unknown.Name,
                $"ends between {unknown.Least:G4} and {unknown.Most:G4}{error}");
        }

        foreach (var name in result.InvariantNames)
        {
            var (initial, final) = (result.Snapshots[0].Invariants[name], solution.Final.Invariants[name]);
            Line(name, $"{final:G10} (changed by {final - initial:0.0e+00})");
        }

        foreach (var (label, text) in measures)
            Line(label, text);

        void Line(string label, string text) => writer.WriteLine($"  {label.PadRight(width)} {text}");
    }

    public static void WriteJson(Utf8JsonWriter json, RunResult result)
    {
        var solution = result.Solution;
        json.WriteString("equation", string.Join("; ", UnderstoodEquation.Of(result.Problem.Equation)));
        json.WriteReal("start_time", result.Problem.StartTime);
        json.WriteReal("end_time", solution.Final.Time);
        json.WriteNumber("steps", solution.Steps);
        json.WriteNumber("rejected_steps", solution.RejectedSteps);
        json.WriteString("method", result.Method);
        json.WriteNumber("degree", result.Degree);
        json.WriteNumber("cells", result.Cells);
        json.WriteString("stepper", solution.Options.Stepper.Name());
        if (solution.Options.Step is { } step)
            json.WriteReal("step", step);
        else
            json.WriteReal("tolerance", solution.Options.Tolerance);
        if (solution.Options.SpaceTolerance is { } spaceTolerance)
            json.WriteReal("space_tolerance", spaceTolerance);
        json.WriteNumber("vector_lanes", solution.Lanes);
        json.WriteReal("solve_seconds", solution.SolveTime.TotalSeconds);
        if (solution.Errors is { } errors)
            json.WriteNorms("errors", errors.Values());
        json.WriteBoolean("error_checked", solution.ErrorEstimate is not null);
        if (solution.ErrorEstimate is { } estimate)
            json.WriteReal("error_estimate", estimate);
        json.WriteString("error_norm", result.Norm);
        if (!result.IsLoneU)
            WriteUnknowns(json, result);

        json.WriteStartObject("invariants");
        foreach (var name in result.InvariantNames)
        {
            json.WriteStartObject(name);
            json.WriteReal("initial", result.Snapshots[0].Invariants[name]);
            json.WriteReal("final", solution.Final.Invariants[name]);
            json.WriteEndObject();
        }

        json.WriteEndObject();
        MeasureReport.WriteJson(json, result);
        json.WriteWarnings(result.Warnings);
    }

    public static void WriteUnknowns(Utf8JsonWriter json, RunResult result)
    {
        json.WriteStartObject("unknowns");
        foreach (var unknown in UnknownOutcome.Of(result))
        {
            json.WriteStartObject(unknown.Name);
            json.WriteBoolean("complex", unknown.IsComplex);
            json.WriteReal("min", unknown.Least);
            json.WriteReal("max", unknown.Most);
            if (unknown.Errors is { } errors)
                json.WriteNorms("errors", errors.Values());
            json.WriteEndObject();
        }

        json.WriteEndObject();
    }

    static string MeshInWords(RunResult result)
    {
        var final = result.Solution.Final;
        var narrowest = Enumerable.Range(0, final.Cells).MinBy(final.Width);
        var widths = $"widths {final.Width(narrowest):G2} near {result.Variables.Space} = {final.Position(narrowest, 0):G4} "
            + $"to {Enumerable.Range(0, final.Cells).Max(final.Width):G2}";
        var (fewest, most) = (result.Snapshots.Min(snapshot => snapshot.Cells), result.Snapshots.Max(snapshot => snapshot.Cells));
        var counts = fewest == most ? $"{most}" : $"{fewest} to {most}";
        return result.Solution.Options.SpaceTolerance is null ? widths : $"follows the solution with {counts} cells; at the end, {widths}";
    }

    static string NotChecked(RunResult result)
    {
        if (result.Given.IsSearch)
            return "none: the error could not be checked";
        var options = ChoicesMade(result).Prepend("accuracy=1e-6").Select(setting => $"--set {setting}");
        return $"none: the error was not checked against a finer run. To check it, add {string.Join(' ', options)}";
    }

    /// <summary>An accuracy may change whatever is left open, so to check this very run its choices must be fixed.</summary>
    static IEnumerable<string> ChoicesMade(RunResult result)
    {
        var (given, used) = (result.Given, result.Solution.Options);
        if (given.Space is DiscontinuousGalerkin { Degree: null, CellDegrees: null })
            yield return $"space.degree={result.Degree}";
        if (given.Stepper == Stepper.Auto)
            yield return $"time.stepper={used.Stepper.Name()}";
        if (given is { Step: null, Tolerance: null })
            yield return $"time.tolerance={used.Tolerance:0.##e0}";
    }

    public static string Duration(TimeSpan time) =>
        time.TotalSeconds < 1 ? $"{time.TotalMilliseconds:0.0} ms" : $"{time.TotalSeconds:0.00} s";
}
