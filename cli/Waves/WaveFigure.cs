using ScottPlot;
using Undular.Cli.Output;
using Undular.Cli.Output.Pictures;

namespace Undular.Cli.Waves;

/// <summary>Draws a wave, and with its stability the spectrum and the mode that grows fastest.</summary>
internal static class WaveFigure
{
    const int Height = 320;

    /// <summary>The spectrum is drawn out to this many eigenvalues from the origin, and to any that grow.</summary>
    const int Shown = 60;

    public static void Save(string path, WaveResult result) => Figure.Save(path, () =>
    {
        var (run, wave) = (result.Run, result.Wave);
        List<Plot> plots = [.. run.Fields.Where(field => !field.IsRate).Select(field => Profile(field, wave.Profile, field.Name, run))];
        if (wave.Stability is { } stability)
            plots.Add(Spectrum(stability));
        if (wave.Stability?.FastestMode is { } mode)
        {
            foreach (var field in run.Layout.Counted.Select(OutputField.Of))
                plots.Add(Profile(field, mode, $"{field.Name} of the fastest mode", run));
        }

        var panels = plots.ConvertAll(plot => (plot, Height));
        panels[0] = (plots[0], Height + Panels.LayOut(panels, $"{run.Case.Title}: {WaveText.Motion(wave)}", run.EquationInWords));
        return panels;
    });

    static Plot Profile(OutputField field, Snapshot snapshot, string label, RunResult run)
    {
        var plot = Figure.Panel(run.Variables.Space, label);
        Quantity[] parts = [Quantity.Of(field), .. Quantity.PartsOf(field)];
        var curves = Array.ConvertAll(
            parts, part => Curve.Of(part.In(snapshot), snapshot, Panels.CurveColumns).Thinned(Panels.CurveColumns));
        foreach (var (index, part) in parts.Index())
        {
            var width = index == 0 ? Panels.ThickLine : Panels.ThinLine;
            plot.AddCurve(curves[index], Panels.LineColour(index), width, field.IsComplex ? part.Label : "");
        }

        plot.Frame(new(run.Problem.Domain.Left, run.Problem.Domain.Right), Interval.Of(curves));
        if (field.IsComplex)
            plot.ShowLegendBeside();
        return plot;
    }

    static Plot Spectrum(WaveStability stability)
    {
        var plot = Figure.Panel("Re λ", "Im λ");
        var shown = stability.Eigenvalues.OrderBy(value => value.Magnitude)
            .Where((value, index) => index < Shown || value.Real > 0).ToList();
        plot.Add.VerticalLine(0, Panels.ThinLine, Panels.Grey);
        foreach (var same in shown.GroupBy(value => Math.Sign(value.Real)).OrderByDescending(group => group.Key))
        {
            var (legend, colour) = same.Key switch { > 0 => ("grows", 1), 0 => ("neutral", 0), _ => ("decays", 2) };
            var dots = plot.Add.ScatterPoints(
                same.Select(value => value.Real).ToArray(), same.Select(value => value.Imaginary).ToArray(), Panels.LineColour(colour));
            (dots.MarkerSize, dots.LegendText) = (same.Key > 0 ? 10 : 6, legend);
        }

        var across = Interval.Of(shown.Select(value => value.Real).Append(0)).Widened(0.1);
        plot.Frame(across, Interval.Of(shown.Select(value => value.Imaginary)));
        plot.ShowLegendBeside();
        return plot;
    }
}
