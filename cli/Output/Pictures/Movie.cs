using ScottPlot;

namespace Undular.Cli.Output.Pictures;

/// <summary>Draws a run frame by frame, on axes that stay fixed: each field, its spectrum and the measures.</summary>
internal sealed class Movie
{
    const int MostFrames = 501;
    const int FewestFramesThatMove = 5;

    /// <summary>A movie takes this long, unless its frames would then come too slowly or too fast.</summary>
    const int Seconds = 8;

    const int LeastFrameRate = 2;
    const int MostFrameRate = 25;

    // Every height is even, as H.264 needs.
    const int LoneHeight = 480;
    const int SharedHeight = 260;

    readonly RunResult result;

    /// <summary>For each panel, the film of its main curve, and then those of a complex field's parts.</summary>
    readonly List<List<Film>> films;

    readonly List<(string Name, Curve Curve)> measures;

    Movie(RunResult result, CancellationToken cancellationToken)
    {
        Film Shoot(Series series) => Film.Of(series, result.Saved, MostFrames, Panels.CurveColumns, cancellationToken);

        this.result = result;
        var quantities = result.Fields.Select(field => Quantity.PartsOf(field).Prepend(Quantity.Of(field)));
        films =
        [
            .. quantities.Select(together => together.Select(quantity => Shoot(Series.Of(quantity, result))).ToList()),
            .. SpectrumSeries.Of(result).Select(spectrum => new List<Film> { Shoot(spectrum) }),
        ];
        measures = MeasurePanels.Curves(result, Panels.CurveColumns);
    }

    /// <summary>A case saves only its start and its end unless it asks for more.</summary>
    public static SolverWarning? Warning(RunResult result) => result.Saved.Count < FewestFramesThatMove
        ? new("too-few-frames", $"A movie has a frame for each snapshot, so this one has {result.Saved.Count}. Set output.snapshots = 200.")
        : null;

    public static void Save(string path, RunResult result, Ffmpeg ffmpeg, CancellationToken cancellationToken)
    {
        var movie = new Movie(result, cancellationToken);
        var count = movie.films[0][0].Frames.Count;
        var frames = Enumerable.Range(0, count).Select(index => Figure.Pixels(() => movie.Stack(index)));
        ffmpeg.Encode(path, frames, Figure.Width, Math.Clamp(count / Seconds, LeastFrameRate, MostFrameRate), cancellationToken);
    }

    static Plot Panel(List<Film> together, int index)
    {
        var main = together[0];
        var plot = Figure.Panel(main.Series.Axis, main.Series.Label);
        var range = Interval.Of(together.SelectMany(film => new[] { film.Range.Low, film.Range.High }));
        foreach (var (order, film) in together.Index().Reverse().Where(_ => main.IsThinned))
            AddBand(plot, film.Frames[index], Panels.LineColour(order).Lighten(0.7), hidden: range.At(-1));

        plot.AddCurve(main.Frames[0].Curve, Panels.Grey, width: 1);
        foreach (var (order, film) in together.Index().Reverse())
        {
            var width = order == 0 ? Panels.ThickLine : Panels.ThinLine;
            plot.AddCurve(film.Frames[index].Curve, Panels.LineColour(order), width, together.Count > 1 ? film.Series.Label : "");
        }

        plot.Frame(main.Series.Extent, range);
        if (together.Count > 1)
            plot.ShowLegendBeside();
        return plot;
    }

    /// <summary>Where the band is undefined, it lies below the panel.</summary>
    static void AddBand(Plot plot, Frame frame, Color colour, double hidden)
    {
        Coordinates Corner(double x, double y) => new(x, double.IsNaN(y) ? hidden : y);

        var places = frame.Curve.X;
        var band = plot.Add.Polygon([.. places.Zip(frame.Least, Corner), .. places.Zip(frame.Greatest, Corner).Reverse()]);
        band.FillColor = colour;
        band.LineWidth = 0;
    }

    List<(Plot Plot, int Height)> Stack(int index)
    {
        var time = films[0][0].Frames[index].Time;
        var height = films.Count == 1 ? LoneHeight : SharedHeight;
        List<(Plot Plot, int Height)> panels = films.ConvertAll(together => (Panel(together, index), height));
        foreach (var plot in MeasurePanels.Of(measures, result))
        {
            plot.Add.VerticalLine(time, width: 1, Colors.Black);
            panels.Add((plot, MeasurePanels.Height));
        }

        var titleMargin = Panels.LayOut(panels, result.Heading, result.EquationInWords, $"{result.Variables.Time} = {time:G6}");
        panels[0] = (panels[0].Plot, height + titleMargin + titleMargin % 2);
        return panels;
    }
}
