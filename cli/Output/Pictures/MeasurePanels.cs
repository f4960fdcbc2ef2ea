using ScottPlot;
using Undular.Cli.Input;

namespace Undular.Cli.Output.Pictures;

/// <summary>The measures against time. Their units differ, so each has a panel of its own unless there are many.</summary>
internal static class MeasurePanels
{
    public const int Height = 200;

    const int MostPanels = 6;
    const int LongestLabel = 14;

    public static List<(string Name, Curve Curve)> Curves(RunResult result, int columns) => result.HasMeasures
        ? [.. result.Solution.Measures.Select(named =>
            (named.Key, Curve.Through(result.Solution.MeasureTimes, named.Value.Values).Thinned(columns)))]
        : [];

    public static List<Plot> Of(List<(string Name, Curve Curve)> measures, RunResult result)
    {
        var inEach = Math.Max(1, (measures.Count + MostPanels - 1) / MostPanels);
        return [.. measures.Chunk(inEach).Select(sharing => Panel(sharing, result))];
    }

    static Plot Panel((string Name, Curve Curve)[] measures, RunResult result)
    {
        var isShared = measures.Length > 1;
        var plot = Figure.Panel(result.Variables.Time, isShared ? "" : Wording.Excerpt(measures[0].Name, LongestLabel));
        foreach (var (index, (name, curve)) in measures.Index())
            plot.AddCurve(curve, Panels.LineColour(index), Panels.ThinLine, isShared ? Wording.Excerpt(name, LongestLabel) : "");

        var times = result.Solution.MeasureTimes;
        plot.Frame(Interval.Between(times[0], times[^1]), RangeOf(measures, result));
        if (isShared)
            plot.ShowLegendBeside();
        return plot;
    }

    /// <summary>The range of some measures. One that varies by little more than its error looks as steady as it is.</summary>
    public static Interval RangeOf((string Name, Curve Curve)[] measures, RunResult result)
    {
        const double LeastRangeOverError = 100;
        const double LeastRelativeRange = 1e-4;
        var range = Interval.Of(measures.Select(measure => measure.Curve));
        var errors = measures.Select(measure => result.Solution.Measures[measure.Name].ErrorEstimate ?? 0);
        var error = errors.Where(double.IsFinite).Append(0).Max();
        var middle = range.At(0.5);

        // A poor estimate must not flatten a measure that plainly varies, and ticks have room for only a few digits.
        var least = Math.Max(Math.Min(LeastRangeOverError * error, Math.Abs(middle) / 100), LeastRelativeRange * Math.Abs(middle));
        return range.Length >= least ? range : new(middle - least / 2, middle + least / 2);
    }
}
