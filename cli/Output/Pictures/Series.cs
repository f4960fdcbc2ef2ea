using System.Numerics;

namespace Undular.Cli.Output.Pictures;

/// <summary>What is drawn as a curve for each snapshot: a quantity against x, or a spectrum against k.</summary>
/// <param name="Label">The name of its values.</param>
/// <param name="Axis">The name of their argument.</param>
/// <param name="Extent">The argument's range.</param>
/// <param name="In">Its curve in a snapshot, fine enough for so many columns.</param>
internal sealed record Series(string Label, string Axis, Interval Extent, Func<Snapshot, int, Curve> In)
{
    /// <summary>How far below its strongest wave a spectrum is drawn. Lower down lies the error of a usual run.</summary>
    const double DepthInDecibels = 100;

    /// <summary>Waves this far below the mean are round-off.</summary>
    const double RoundOffInDecibels = 280;

    /// <summary>The axis runs this much beyond the last wave that shows, so that the spectrum is seen to end.</summary>
    const double SpareWaveNumbers = 1.1;

    const int FewestHarmonics = 8;
    const int SnapshotsSurveyed = 33;

    public bool IsSpectrum { get; private init; }

    public static Series Of(Quantity quantity, RunResult result) => new(
        quantity.Label,
        result.Variables.Space,
        new(result.Problem.Domain.Left, result.Problem.Domain.Right),
        (snapshot, columns) => Curve.Of(quantity.In(snapshot), snapshot, columns));

    /// <summary>The spectrum of each field but a u_t, if the case asks for them.</summary>
    public static List<Series> SpectraOf(RunResult result) =>
        result.Case.HasSpectrum ? [.. result.Fields.Where(field => !field.IsRate).Select(field => SpectrumOf(field, result))] : [];

    public Curve Thinned(Snapshot snapshot, int columns) => In(snapshot, columns).Thinned(columns);

    /// <summary>In decibels, over the wave numbers at which it rises above its floor.</summary>
    static Series SpectrumOf(OutputField field, RunResult result)
    {
        var spectra = new Spectra(result);
        var most = spectra.Harmonics;
        var surveyed = result.Saved.Spread(SnapshotsSurveyed).ConvertAll(snapshot => Decibels(Spectra.Of(field, snapshot, most)));
        var defined = surveyed.FindAll(levels => !double.IsNaN(levels[most]));
        double Peak(int harmonic) => defined.Select(levels => levels[most + harmonic]).Append(double.NegativeInfinity).Max();

        var waves = Enumerable.Range(-most, 2 * most + 1).Where(harmonic => harmonic != 0).ToList();
        var floor = Math.Max(waves.Max(Peak) - DepthInDecibels, Peak(0) - RoundOffInDecibels);
        if (!double.IsFinite(floor))
            floor = -DepthInDecibels;

        var showing = waves.Where(harmonic => Peak(harmonic) > floor).Append(0).ToList();
        int Beyond(int harmonic) => Math.Clamp((int)Math.Ceiling(SpareWaveNumbers * harmonic), FewestHarmonics, most);
        var highest = Beyond(showing.Max());
        var lowest = field.IsComplex ? -Beyond(-showing.Min()) : 0;
        var reach = Math.Max(highest, -lowest);
        double[] waveNumbers = [.. Enumerable.Range(lowest, highest - lowest + 1).Select(spectra.WaveNumber)];

        return new($"spectrum of {field.Name} (dB)", Spectra.Axis, new(waveNumbers[0], waveNumbers[^1]), Levels) { IsSpectrum = true };

        Curve Levels(Snapshot snapshot, int columns)
        {
            var levels = Decibels(Spectra.Of(field, snapshot, reach))[(reach + lowest)..(reach + highest + 1)];
            return Curve.Through(waveNumbers, levels.Select(level => Math.Max(level, floor)));
        }
    }

    static double[] Decibels(Complex[] coefficients) => Array.ConvertAll(coefficients, wave => 20 * Math.Log10(wave.Magnitude));
}
