using System.Text.Json;
using Undular.Cli.Input;

namespace Undular.Cli.Output;

/// <summary>What <c>run</c> prints of the measures and of the stop condition.</summary>
internal static class MeasureReport
{
    /// <summary>The list of times has this key whatever the case calls its time, and no measure may take it.</summary>
    public const string TimesKey = "t";

    public static IEnumerable<(string Label, string Text)> Lines(RunResult result)
    {
        var solution = result.Solution;
        foreach (var (name, measure) in result.HasMeasures ? solution.Measures.ToList() : [])
        {
            var last = measure.Values[^1];
            var text = double.IsNaN(last) ? "is undefined at the end" : $"ends at {last:G10}{WithError(measure.ErrorEstimate)}";
            yield return (name, text);
        }

        if (result.Problem.StopWhen is not { } condition)
            yield break;

        var time = $"{result.Variables.Time} = {solution.Final.Time:G10}";
        yield return solution.HasStopped
            ? ("stopped", $"at {time}{WithError(solution.StopTimeError)}, when {Wording.Excerpt(condition)}")
            : ("stopped", $"no: {Wording.Excerpt(condition)} had not held by {time}");
    }

    public static void WriteJson(Utf8JsonWriter json, RunResult result)
    {
        var solution = result.Solution;
        if (result.Problem.StopWhen is not null)
        {
            json.WriteBoolean("stopped", solution.HasStopped);
            json.WriteReal("end_time_error", solution.StopTimeError);
        }

        if (!result.HasMeasures)
            return;

        json.WriteStartObject("measures");
        json.WriteReals(TimesKey, solution.MeasureTimes);
        foreach (var (name, measure) in solution.Measures)
            json.WriteReals(name, measure.Values);
        json.WriteEndObject();

        if (solution.ErrorEstimate is null)
            return;

        json.WriteStartObject("measure_errors");
        foreach (var (name, measure) in solution.Measures)
            json.WriteReal(name, measure.ErrorEstimate);
        json.WriteEndObject();
    }

    static string WithError(double? estimate) =>
        estimate is { } error && double.IsFinite(error) ? $" (estimated error {error:0.0e+00})" : "";
}
