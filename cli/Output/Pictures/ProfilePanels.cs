using ScottPlot;

namespace Undular.Cli.Output.Pictures;

/// <summary>Panels that have a curve for each of a few snapshots.</summary>
internal static class ProfilePanels
{
    public static Plot Curves(Series series, List<Snapshot> snapshots, string timeName)
    {
        var plot = Figure.Panel(series.Axis, series.Label);
        var curves = snapshots.ConvertAll(snapshot => series.Thinned(snapshot, Panels.CurveColumns));
        foreach (var (index, snapshot) in snapshots.Index())
        {
            var width = index == snapshots.Count - 1 ? Panels.ThickLine : Panels.ThinLine;
            plot.AddCurve(curves[index], Panels.SnapshotColour(index, snapshots.Count), width, $"{timeName} = {snapshot.Time:G4}");
        }

        plot.Frame(series.Extent, Interval.Of(curves));
        plot.ShowLegendBeside();
        return plot;
    }

    /// <summary>A field's curves, with the exact solution at the last one's time.</summary>
    public static Plot Profiles(OutputField field, List<Snapshot> snapshots, RunResult result)
    {
        var quantity = Quantity.Of(field);
        var plot = Curves(Series.Of(quantity, result), snapshots, result.Variables.Time);
        if (result.Failure is not null || field.Unknown is null || UnknownOutcome.ExactOf(field.Unknown, result.Problem) is not { } exact)
            return plot;

        var last = snapshots[^1];
        var curve = Curve.Of(x => quantity.Part(exact.EvaluateComplex(x, last.Time)), last, Panels.CurveColumns);
        if (curve.Y.All(double.IsFinite))
        {
            var line = plot.AddCurve(curve.Thinned(Panels.CurveColumns), Color.FromHex("#e8590c"), Panels.ThinLine, "exact");
            line.LinePattern = LinePattern.DenselyDashed;
        }

        return plot;
    }

    /// <summary>A complex field's real and imaginary parts, inside its modulus.</summary>
    public static Plot Parts(OutputField field, Snapshot snapshot, RunResult result)
    {
        var plot = Figure.Panel(result.Variables.Space, $"{field.Name} at {result.Variables.Time} = {snapshot.Time:G4}");
        var parts = Quantity.PartsOf(field).Prepend(Quantity.Of(field)).Select(quantity => Series.Of(quantity, result)).ToList();
        var curves = parts.ConvertAll(part => part.Thinned(snapshot, Panels.CurveColumns));
        foreach (var (index, part) in parts.Index())
            plot.AddCurve(curves[index], index == 0 ? Panels.Grey : Panels.LineColour(index - 1), Panels.ThinLine, part.Label);

        plot.Frame(parts[0].Extent, Interval.Of(curves));
        plot.ShowLegendBeside();
        return plot;
    }

    /// <summary>The width of each cell, on a logarithmic axis, in the colours of the profiles.</summary>
    public static Plot CellWidths(List<Snapshot> snapshots, RunResult result)
    {
        var plot = Figure.Panel(result.Variables.Space, "cell width");
        List<double> decades = [];
        foreach (var (index, snapshot) in snapshots.Index())
        {
            var cells = Enumerable.Range(0, snapshot.Cells);
            var curve = Curve.Through(
                cells.SelectMany(cell => snapshot.Edges[cell..(cell + 2)]),
                cells.SelectMany(cell => Enumerable.Repeat(Math.Log10(snapshot.Width(cell)), 2)));
            plot.AddCurve(curve, Panels.SnapshotColour(index, snapshots.Count), index == snapshots.Count - 1 ? Panels.ThickLine : 1.2f);
            decades.AddRange(curve.Y.Min(), curve.Y.Max());
        }

        var (low, high) = ((int)Math.Floor(decades.Min()), (int)Math.Ceiling(decades.Max()));
        var ticks = Enumerable.Range(low, high - low + 1).Where(decade => (high - decade) % (1 + (high - low) / 5) == 0).ToList();
        plot.Axes.Left.SetTicks(
            [.. ticks.Select(decade => (double)decade)],
            [.. ticks.Select(decade => Figure.TickLabel(Math.Pow(10, decade)))]);
        plot.Axes.SetLimits(result.Problem.Domain.Left, result.Problem.Domain.Right, low - 0.1, high + 0.1);
        return plot;
    }
}
