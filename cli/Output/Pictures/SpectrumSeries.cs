using System.Numerics;

namespace Undular.Cli.Output.Pictures;

/// <summary>Spectra as they are drawn: in decibels, over the wave numbers that have something to show.</summary>
internal static class SpectrumSeries
{
    /// <summary>How far below its strongest wave a spectrum is drawn. Lower down lies the error of a usual run.</summary>
    const double DepthInDecibels = 100;

    /// <summary>Waves this far below the mean are round-off.</summary>
    const double RoundOffInDecibels = 280;

    /// <summary>The axis runs this much beyond the last wave that shows, so that the spectrum is seen to end.</summary>
    const double SpareWaveNumbers = 1.1;

    const int FewestHarmonics = 8;

    /// <summary>So much of a jump's tail shows what it is. More would crowd the rest into a corner.</summary>
    const int HarmonicsOfTail = 200;

    const double ClearOfTailInDecibels = 10;
    const int SnapshotsSurveyed = 33;

    /// <summary>That of each field but a u_t, if the case asks for them.</summary>
    public static List<Series> Of(RunResult result) =>
        result.Case.HasSpectrum ? [.. result.Fields.Where(field => !field.IsRate).Select(field => Of(field, result))] : [];

    static Series Of(OutputField field, RunResult result)
    {
        var spectra = new Spectra(result);
        var most = spectra.Harmonics;
        var peaks = Enumerable.Repeat(double.NegativeInfinity, 2 * most + 1).ToArray();
        foreach (var snapshot in result.Saved.Spread(SnapshotsSurveyed))
            peaks = [.. peaks.Zip(Decibels(Spectra.Of(field, snapshot, most)), double.MaxNumber)];

        var upward = peaks[most..];
        double[] downward = [.. Enumerable.Reverse(peaks[..(most + 1)])];
        var strongest = Math.Max(upward[1..].Max(), downward[1..].Max());
        var floor = Math.Max(strongest - DepthInDecibels, upward[0] - RoundOffInDecibels);
        if (!double.IsFinite(floor))
            floor = -DepthInDecibels;

        var highest = LastDrawn(upward, floor);
        var lowest = field.IsComplex ? -LastDrawn(downward, floor) : 0;
        var reach = Math.Max(highest, -lowest);
        double[] waveNumbers = [.. Enumerable.Range(lowest, highest - lowest + 1).Select(spectra.WaveNumber)];
        return new($"spectrum of {field.Name} (dB)", Spectra.Axis, new(waveNumbers[0], waveNumbers[^1]), Levels) { IsSpectrum = true };

        Curve Levels(Snapshot snapshot, int columns)
        {
            var levels = Decibels(Spectra.Of(field, snapshot, reach))[(reach + lowest)..(reach + highest + 1)];
            return Curve.Through(waveNumbers, levels.Select(level => Math.Max(level, floor)));
        }
    }

    /// <summary>The last harmonic to draw, given the peak level of each from 0 on.</summary>
    static int LastDrawn(double[] peaks, double floor)
    {
        var most = peaks.Length - 1;
        var last = Array.FindLastIndex(peaks, peak => peak > floor);
        if (last > most / 2 && last > HarmonicsOfTail)
        {
            // A jump's tail falls as 1/k, and may never reach the floor. Times k it is level, and whatever else there is stands out.
            double[] levelled = [.. peaks.Select((peak, harmonic) => peak + 20 * Math.Log10(harmonic))];
            var tail = levelled[(most / 2)..].Chunk(FewestHarmonics).SkipLast(1).Select(near => near.Max()).Order().ToList();
            var clear = tail[tail.Count / 2] + ClearOfTailInDecibels;
            last = Math.Min(last, Math.Max(HarmonicsOfTail, 2 * Array.FindLastIndex(levelled, level => level > clear)));
        }

        return Math.Clamp((int)Math.Ceiling(SpareWaveNumbers * last), FewestHarmonics, most);
    }

    static double[] Decibels(Complex[] coefficients) => Array.ConvertAll(coefficients, wave => 20 * Math.Log10(wave.Magnitude));
}
