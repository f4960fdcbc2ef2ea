using ScottPlot;

namespace Undular.Cli.Output.Pictures;

/// <summary>What the panels of a run's figure and of its movie have in common.</summary>
internal static class Panels
{
    /// <summary>The pixels across a panel's data.</summary>
    public const int Columns = Figure.Width - LeftMargin - RightMargin;

    /// <summary>Curves have two columns to a pixel, so that an envelope is filled evenly.</summary>
    public const int CurveColumns = 2 * Columns;

    /// <summary>The pixels of an untitled panel's height that hold no data.</summary>
    public const int Margins = UntitledMargin + BottomMargin;

    public const float ThinLine = 1.6f;
    public const float ThickLine = 2.2f;

    // All panels have the same margins, so that their axes line up.
    const int LeftMargin = 90;
    const int RightMargin = 150;
    const int BottomMargin = 55;
    const int UntitledMargin = 12;

    /// <summary>The space above and below the curves, as a share of their range.</summary>
    const double Headroom = 0.04;

    /// <summary>The colour map's last part is a yellow too pale for a line.</summary>
    const double PalestColour = 0.85;

    static readonly string[] LineColours = ["#1f5fa8", "#d1581c", "#2c8a4b", "#8a4bb0", "#6b6b6b"];

    public static Color Grey => Color.FromHex("#9aa5b1");

    public static Color LineColour(int index) => Color.FromHex(LineColours[index % LineColours.Length]);

    /// <summary>The last snapshot is the darkest.</summary>
    public static Color SnapshotColour(int index, int count) =>
        new ScottPlot.Colormaps.Viridis().GetColor(PalestColour * (count - 1 - index) / Math.Max(1, count - 1));

    public static ScottPlot.Plottables.Scatter AddCurve(this Plot plot, Curve curve, Color colour, float width, string legend = "")
    {
        var line = plot.Add.ScatterLine(curve.X, curve.Y, colour);
        line.LineWidth = width;
        line.LegendText = legend;

        // A mitre would stand out beyond a sharp crest.
        line.LineStyle.StrokeJoin = SkiaSharp.SKStrokeJoin.Bevel;
        return line;
    }

    /// <summary>Close beside the data, so that a long name for the time still fits in the margin.</summary>
    public static void ShowLegendBeside(this Plot plot)
    {
        plot.ShowLegend(Edge.Right).Padding = new PixelPadding(0);
        plot.Axes.Right.MaximumSize = 4;
        plot.Legend.Padding = new PixelPadding(2);
        plot.Legend.SymbolWidth = 16;
    }

    public static void Frame(this Plot plot, Interval across, Interval values)
    {
        var upward = values.Widened(Headroom);
        plot.Axes.SetLimits(across.Low, across.High, upward.Low, upward.High);
    }

    /// <summary>Gives each panel its margins, and the first a title.</summary>
    /// <returns>What the title takes of the first panel's height.</returns>
    public static int LayOut(List<(Plot Plot, int Height)> panels, params string[] title)
    {
        var titleMargin = Figure.Title(panels[0].Plot, title);
        foreach (var (index, panel) in panels.Index())
            panel.Plot.Layout.Fixed(new PixelPadding(LeftMargin, RightMargin, BottomMargin, index == 0 ? titleMargin : UntitledMargin));
        return titleMargin;
    }
}
