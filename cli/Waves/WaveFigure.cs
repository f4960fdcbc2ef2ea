using ScottPlot;
using Undular.Cli.Output;
using Undular.Cli.Output.Pictures;

namespace Undular.Cli.Waves;

/// <summary>Draws a wave, and with its stability the spectrum and the mode that grows fastest.</summary>
internal static class WaveFigure
{
    const int Height = 320;

    /// <summary>The spectrum is drawn out to this many eigenvalues from the origin, and to any that grow.</summary>
    const int Shown = 30;

    /// <summary>Tails get a panel if they die out by this many decades.</summary>
    const double LeastDecades = 4;

    public static void Save(string path, WaveResult result) => Figure.Save(path, () =>
    {
        var (run, wave) = (result.Run, result.Wave);
        List<Plot> plots = [.. run.Fields.Where(field => !field.IsRate).Select(field => Profile(field, wave.Profile, field.Name, run))];
        if (run.Layout.Counted is [{ IsComplex: false } only] && Tails(wave, only.Title, run) is { } tails)
            plots.Add(tails);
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

    /// <summary>On a logarithmic scale, a tail that oscillates shows a notch at each zero. Null unless the wave is a pulse.</summary>
    static Plot? Tails(SteadyWave wave, string name, RunResult run)
    {
        var (profile, (left, right)) = (wave.Profile[name], run.Problem.Domain);
        var (level, floor) = (profile.Evaluate(left), Math.Max(wave.ErrorEstimate, 1e-12 * wave.Height));
        var curve = Curve.Of(x => Math.Log10(Math.Max(floor, Math.Abs(profile.Evaluate(x) - level))), profile, Panels.CurveColumns);
        var outer = curve.Y.Where((_, index) => curve.ShareAt(index) is < 0.05 or > 0.95);
        if (!(curve.Y.Max() - outer.Max() >= LeastDecades))
            return null;

        var plot = Figure.Panel(run.Variables.Space, $"log₁₀ |{name} − {name} at the ends|");
        plot.AddCurve(curve.Thinned(Panels.CurveColumns), Panels.LineColour(0), Panels.ThinLine);
        plot.Frame(new(left, right), Interval.Of(curve.Y));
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
