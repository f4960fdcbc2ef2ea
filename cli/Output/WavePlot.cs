using ScottPlot;

namespace Undular.Cli.Output;

/// <summary>Draws a run: each unknown's profiles, and a space-time picture when there are too many to tell apart.</summary>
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

    const int UntitledMargin = 12;

    /// <summary>The height of each panel, below any title, when there are several unknowns or a complex one.</summary>
    const int SharedHeight = 280;

    const int MeshHeight = 220;

    // All panels have the same margins, so that their x axes line up.
    const int LeftMargin = 90;
    const int RightMargin = 150;
    const int BottomMargin = 55;

    public static void Save(string path, RunResult result) => Figure.Save(path, () => Panels(result));

    static List<(Plot Plot, int Height)> Panels(RunResult result)
    {
        var hasPictures = result.Snapshots.Count > MostProfiles;
        var unknowns = result.Layout.All;
        List<Plot> plots = [];
        foreach (var unknown in unknowns)
        {
            plots.Add(Profiles(result, Quantity.Of(unknown), hasPictures ? ProfilesAbovePicture : MostProfiles));
            if (unknown.IsComplex)
                plots.Add(Parts(result, unknown));
        }

        if (hasPictures)
            plots.AddRange(result.Layout.Counted.Select(unknown => SpaceTime(result, Quantity.Of(unknown))));

        var mesh = result.HasUnevenMesh ? CellWidths(result, hasPictures ? ProfilesAbovePicture : MostProfiles) : null;
        var titleMargin = Figure.Title(plots[0], result.Heading, result.EquationInWords);
        foreach (var plot in mesh is null ? plots : plots.Append(mesh))
        {
            var topMargin = plot == plots[0] ? titleMargin : UntitledMargin;
            plot.Layout.Fixed(new PixelPadding(LeftMargin, RightMargin, BottomMargin, topMargin));
        }

        List<(Plot, int)> panels = plots switch
        {
            [var profiles] => [(profiles, 560)],
            [var profiles, var picture] when hasPictures => [(profiles, 400), (picture, 420)],
            _ => plots.ConvertAll(plot => (plot, SharedHeight + (plot == plots[0] ? titleMargin : 0))),
        };
        return mesh is null ? panels : [.. panels, (mesh, MeshHeight)];
    }

    static double[] ProfileGrid(RunResult result) => result.Grid(Math.Min(result.Case.Points, MostProfilePoints));

    static Plot Profiles(RunResult result, Quantity quantity, int count)
    {
        var plot = Figure.Panel("x", quantity.Label);
        var grid = ProfileGrid(result);
        var profiles = result.Spread(count);
        var curves = profiles.ConvertAll(snapshot => grid.Select(quantity.In(snapshot)).ToArray());
        foreach (var (index, snapshot) in profiles.Index())
        {
            var line = plot.Add.ScatterLine(grid, curves[index]);
            line.Color = ColourOf(index, profiles.Count);
            line.LineWidth = index == profiles.Count - 1 ? 2.2f : 1.6f;
            line.LegendText = $"t = {snapshot.Time:G4}";
        }

        Frame(plot, grid, curves);
        if (result.Failure is null && UnknownOutcome.ExactOf(quantity.Unknown, result.Problem) is { } exact)
            AddExact(plot, grid, x => quantity.Part(exact.EvaluateComplex(x, result.Solution.Final.Time)));
        return plot;
    }

    static Color ColourOf(int profile, int count) =>
        new ScottPlot.Colormaps.Viridis().GetColor(PalestColour * (count - 1 - profile) / Math.Max(1, count - 1));

    /// <summary>The width of each cell, on a logarithmic axis, at the times and in the colours of the profiles.</summary>
    static Plot CellWidths(RunResult result, int count)
    {
        var plot = Figure.Panel("x", "cell width");
        var profiles = result.Spread(count);
        List<double> decades = [];
        foreach (var (index, snapshot) in profiles.Index())
        {
            var cells = Enumerable.Range(0, snapshot.Cells);
            double[] places = [.. cells.SelectMany(cell => snapshot.Edges[cell..(cell + 2)])];
            double[] heights = [.. cells.SelectMany(cell => Enumerable.Repeat(Math.Log10(snapshot.Width(cell)), 2))];
            var line = plot.Add.ScatterLine(places, heights, ColourOf(index, profiles.Count));
            line.LineWidth = index == profiles.Count - 1 ? 2.2f : 1.2f;
            decades.AddRange(heights.Min(), heights.Max());
        }

        var (low, high) = ((int)Math.Floor(decades.Min()), (int)Math.Ceiling(decades.Max()));
        var ticks = Enumerable.Range(low, high - low + 1).Where(decade => (high - decade) % (1 + (high - low) / 5) == 0).ToList();
        plot.Axes.Left.SetTicks(
            [.. ticks.Select(decade => (double)decade)],
            [.. ticks.Select(decade => Figure.TickLabel(Math.Pow(10, decade)))]);
        plot.Axes.SetLimits(result.Problem.Domain.Left, result.Problem.Domain.Right, low - 0.1, high + 0.1);
        return plot;
    }

    /// <summary>A complex unknown's real and imaginary parts at the end, inside its modulus.</summary>
    static Plot Parts(RunResult result, NamedUnknown unknown)
    {
        var final = result.Solution.Final;
        var plot = Figure.Panel("x", $"{unknown.Name} at t = {final.Time:G4}");
        var grid = ProfileGrid(result);
        Quantity[] quantities = [Quantity.Of(unknown), .. Quantity.PartsOf(unknown)];
        string[] colours = ["#9aa5b1", "#1f5fa8", "#d1581c"];
        var curves = quantities.Select(quantity => grid.Select(quantity.In(final)).ToArray()).ToList();
        foreach (var (quantity, curve, colour) in quantities.Zip(curves, colours))
        {
            var line = plot.Add.ScatterLine(grid, curve, Color.FromHex(colour));
            line.LineWidth = 1.6f;
            line.LegendText = quantity.Label;
        }

        Frame(plot, grid, curves);
        return plot;
    }

    static void Frame(Plot plot, double[] grid, List<double[]> curves)
    {
        var (low, high) = RangeOf(curves.SelectMany(curve => curve));
        var headroom = Headroom * (high - low);
        plot.Axes.SetLimits(grid[0], grid[^1], low - headroom, high + headroom);
        plot.ShowLegend(Edge.Right);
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

    static Plot SpaceTime(RunResult result, Quantity quantity)
    {
        var grid = result.Grid(PicturePoints);
        var rows = result.Spread(MostPictureRows);
        var values = new double[rows.Count, grid.Length];
        for (var row = 0; row < rows.Count; row++)
        {
            var profile = quantity.In(rows[row]);
            for (var column = 0; column < grid.Length; column++)
                values[rows.Count - 1 - row, column] = profile(grid[column]);
        }

        var plot = Figure.Panel("x", "t");
        var picture = plot.Add.Heatmap(values);
        picture.Colormap = new ScottPlot.Colormaps.Viridis();
        picture.Smooth = true;
        var (low, high) = RangeOf(values.Cast<double>());
        picture.ManualRange = new ScottPlot.Range(low, high);
        picture.Extent = new CoordinateRect(grid[0], grid[^1], rows[0].Time, rows[^1].Time);
        var bar = plot.Add.ColorBar(picture);
        bar.Label = quantity.Unknown.IsComplex ? $"|{quantity.Unknown.Name}(x, t)|" : $"{quantity.Label}(x, t)";
        bar.LabelStyle.FontSize = 16;
        bar.LabelStyle.Bold = false;
        bar.Axis.TickLabelStyle.FontSize = 13;
        bar.Axis.TickGenerator = new ScottPlot.TickGenerators.NumericAutomatic { LabelFormatter = Figure.TickLabel };
        plot.HideGrid();
        plot.Axes.SetLimits(grid[0], grid[^1], rows[0].Time, rows[^1].Time);
        return plot;
    }
}
