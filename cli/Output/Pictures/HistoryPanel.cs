using ScottPlot;

namespace Undular.Cli.Output.Pictures;

/// <summary>A series along time: as a picture, or as a waterfall of curves where the snapshots are too far apart to be joined.</summary>
internal static class HistoryPanel
{
    /// <summary>The height of a waterfall's tallest curve, in mean intervals between its snapshots.</summary>
    const double CurveHeight = 1.8;

    /// <summary>Many curves would be too flat to read, so they are at least this share of the run tall.</summary>
    const double LeastCurveHeight = 0.1;

    public static Plot Of(Series series, RunResult result, int height, CancellationToken cancellationToken)
    {
        var plot = Figure.Panel(series.Axis, result.Variables.Time);
        var picture = SpaceTimePicture.Of(series, result.Saved, Panels.Columns, height - Panels.Margins, cancellationToken);
        var label = series.IsSpectrum ? series.Label : WithArguments(series.Label, result);
        if (picture is null)
            AddWaterfall(plot, series, result.Saved, label);
        else
            AddPicture(plot, series, picture, picture.IsEnvelope ? $"envelope of {series.Label}" : label);
        plot.HideGrid();
        return plot;
    }

    static string WithArguments(string label, RunResult result)
    {
        var arguments = $"({result.Variables.Space}, {result.Variables.Time})";
        return label is ['|', .., '|'] ? $"{label[..^1]}{arguments}|" : label + arguments;
    }

    static void AddPicture(Plot plot, Series series, SpaceTimePicture picture, string label)
    {
        plot.Axes.SetLimits(series.Extent.Low, series.Extent.High, picture.Times.Low, picture.Times.High);
        if (picture.IsBlank)
        {
            AddNote(plot, $"{label} is undefined");
            return;
        }

        var colours = plot.Add.Heatmap(picture.Values);
        colours.FlipVertically = true;
        colours.Colormap = new ScottPlot.Colormaps.Viridis();
        colours.ManualRange = new ScottPlot.Range(picture.Range.Low, picture.Range.High);
        colours.CellAlignment = Alignment.LowerLeft;
        colours.Rectangle = new CoordinateRect(series.Extent.Low, series.Extent.High, picture.Times.Low, picture.Times.High);
        var bar = plot.Add.ColorBar(colours);
        bar.Label = label;
        bar.LabelStyle.FontSize = 16;
        bar.LabelStyle.Bold = false;
        bar.Axis.TickLabelStyle.FontSize = 13;
        bar.Axis.TickGenerator = new ScottPlot.TickGenerators.NumericAutomatic { LabelFormatter = Figure.TickLabel };
        if (picture.IsOutrun)
            AddNote(plot, SpaceTimePicture.OutrunNote);
    }

    static void AddNote(Plot plot, string text)
    {
        var note = plot.Add.Annotation(text, Alignment.UpperLeft);
        note.LabelBackgroundColor = Colors.White;
        note.LabelShadowColor = Colors.Transparent;
    }

    /// <summary>Each curve stands on its own time.</summary>
    static void AddWaterfall(Plot plot, Series series, IReadOnlyList<Snapshot> snapshots, string label)
    {
        var curves = snapshots.Select(snapshot => series.Thinned(snapshot, Panels.CurveColumns)).ToList();
        var range = Interval.Of(curves);
        var ground = series.IsSpectrum ? range.Low : Median(curves[0].Y) ?? range.Low;
        var times = Interval.Between(snapshots[0].Time, snapshots[^1].Time);
        var scale = times.Length * Math.Max(LeastCurveHeight, CurveHeight / (snapshots.Count - 1)) / range.Length;
        var raised = curves.Zip(snapshots, (curve, snapshot) => curve with { Y = Raised(curve.Y, snapshot.Time) }).ToList();
        foreach (var (index, curve) in raised.Index())
            plot.AddCurve(curve, Panels.SnapshotColour(index, raised.Count), width: 1.2f);

        plot.Legend.ManualItems.Add(new() { LabelText = label.Replace(" of ", "\nof "), LineColor = Panels.Grey, LineWidth = 1.2f });
        plot.ShowLegendBeside();
        plot.Frame(series.Extent, Interval.Between(
            Math.Min(times.Low, Interval.Of(raised).Low), Math.Max(times.High, Interval.Of(raised).High)));

        double[] Raised(double[] values, double time) => Array.ConvertAll(values, value => time + scale * (value - ground));
    }

    static double? Median(double[] values) =>
        values.Where(double.IsFinite).Order().ToList() is [_, ..] sorted ? sorted[sorted.Count / 2] : null;
}
