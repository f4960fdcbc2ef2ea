using ScottPlot;

namespace Undular.Cli.Output;

/// <summary>Draws a run: its profiles, and a space-time picture when there are too many to tell apart.</summary>
internal static class WavePlot
{
    const int MostProfiles = 8;
    const int ProfilesAbovePicture = 5;
    const int MostProfilePoints = 4001;
    const int PicturePoints = 801;
    const int MostPictureRows = 601;

    /// <summary>The colour map's last part is a yellow too pale for a line.</summary>
    const double PalestColour = 0.85;

    /// <summary>The space above and below the curves, as a share of their range.</summary>
    const double Headroom = 0.04;

    const double RoundOff = 1e-9;

    // Both panels have the same margins, so that their x axes line up.
    const int LeftMargin = 90;
    const int RightMargin = 150;
    const int BottomMargin = 55;

    public static void Save(string path, RunResult result) => Figure.Save(path, () => Panels(result));

    static List<(Plot Plot, int Height)> Panels(RunResult result) => result.Snapshots.Count <= MostProfiles
        ? [(Profiles(result, MostProfiles), 560)]
        : [(Profiles(result, ProfilesAbovePicture), 400), (SpaceTime(result), 420)];

    static Plot Profiles(RunResult result, int count)
    {
        var plot = Figure.Panel("x", "u");
        var topMargin = Figure.Title(plot, result.Heading, result.EquationInWords);
        var grid = result.Grid(Math.Min(result.Case.Points, MostProfilePoints));
        var profiles = result.Spread(count);
        var curves = profiles.ConvertAll(snapshot => Array.ConvertAll(grid, snapshot.Evaluate));
        var colours = new ScottPlot.Colormaps.Viridis();
        foreach (var (index, snapshot) in profiles.Index())
        {
            var line = plot.Add.ScatterLine(grid, curves[index]);
            line.Color = colours.GetColor(PalestColour * (profiles.Count - 1 - index) / Math.Max(1, profiles.Count - 1));
            line.LineWidth = index == profiles.Count - 1 ? 2.2f : 1.6f;
            line.LegendText = $"t = {snapshot.Time:G4}";
        }

        var (low, high) = RangeOf(curves.SelectMany(curve => curve));
        var headroom = Headroom * (high - low);
        plot.Axes.SetLimits(grid[0], grid[^1], low - headroom, high + headroom);
        if (result is { Problem.Exact: { } exact, Failure: null })
            AddExact(plot, grid, x => exact.Evaluate(x, result.Solution.Final.Time));
        plot.ShowLegend(Edge.Right);
        plot.Layout.Fixed(new PixelPadding(LeftMargin, RightMargin, BottomMargin, top: topMargin));
        return plot;
    }

    /// <summary>A state that is uniform but for round-off gets a range in which it looks uniform.</summary>
    static (double Low, double High) RangeOf(IEnumerable<double> values)
    {
        var (low, high) = (values.Min(), values.Max());
        if (high - low > RoundOff * Math.Abs(high))
            return (low, high);

        var margin = high == 0 ? 1 : Math.Abs(high) / 10;
        return (low - margin, high + margin);
    }

    static void AddExact(Plot plot, double[] grid, Func<double, double> exact)
    {
        var values = Array.ConvertAll(grid, x => exact(x));
        if (!values.All(double.IsFinite))
            return;

        var line = plot.Add.ScatterLine(grid, values, Color.FromHex("#e8590c"));
        line.LinePattern = LinePattern.DenselyDashed;
        line.LineWidth = 1.6f;
        line.LegendText = "exact";
    }

    static Plot SpaceTime(RunResult result)
    {
        var grid = result.Grid(PicturePoints);
        var rows = result.Spread(MostPictureRows);
        var values = new double[rows.Count, grid.Length];
        for (var row = 0; row < rows.Count; row++)
        {
            for (var column = 0; column < grid.Length; column++)
                values[rows.Count - 1 - row, column] = rows[row].Evaluate(grid[column]);
        }

        var plot = Figure.Panel("x", "t");
        var picture = plot.Add.Heatmap(values);
        picture.Colormap = new ScottPlot.Colormaps.Viridis();
        picture.Smooth = true;
        var (low, high) = RangeOf(values.Cast<double>());
        picture.ManualRange = new ScottPlot.Range(low, high);
        picture.Extent = new CoordinateRect(grid[0], grid[^1], 0, rows[^1].Time);
        var bar = plot.Add.ColorBar(picture);
        bar.Label = "u(x, t)";
        bar.LabelStyle.FontSize = 16;
        bar.LabelStyle.Bold = false;
        bar.Axis.TickLabelStyle.FontSize = 13;
        bar.Axis.TickGenerator = new ScottPlot.TickGenerators.NumericAutomatic { LabelFormatter = Figure.TickLabel };
        plot.HideGrid();
        plot.Axes.SetLimits(grid[0], grid[^1], 0, rows[^1].Time);
        plot.Layout.Fixed(new PixelPadding(LeftMargin, RightMargin, BottomMargin, top: 12));
        return plot;
    }
}
