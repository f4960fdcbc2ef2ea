using System.Collections.Concurrent;
using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.IntegralTransforms;

namespace Undular.Formulas;

/// <summary>
/// A smooth random function: a Fourier series with Gaussian coefficients, a mean of 0 and an RMS of 1, after Filip, Javeed and
/// Trefethen (2019). Users' results hang on the numbers that a seed gives, so those must never change.
/// </summary>
internal sealed class Noise : Curve
{
    public const int MostWaves = 100_000;

    /// <summary>The series is tabulated at so many points to its shortest wave, and read through so many of them, to about 1e-13.</summary>
    const int PointsPerWave = 32, Stencil = 14;

    /// <summary>A domain that holds a whole number of wavelengths but for rounding holds that many.</summary>
    const double Slack = 1e-9;

    static readonly double[] Barycentric =
        [.. Enumerable.Range(0, Stencil).Select(node => (1 - 2 * (node % 2)) * SpecialFunctions.Binomial(Stencil - 1, node))];

    readonly double period;
    readonly Complex[] amplitudes;
    readonly ConcurrentDictionary<int, double[]> tables = new();

    public Noise(double wavelength, double seed, double period)
    {
        this.period = period;
        var state = (ulong)(long)seed;
        amplitudes = new Complex[(int)(period / wavelength + Slack)];
        for (var wave = 0; wave < amplitudes.Length; wave++)
            amplitudes[wave] = Complex.FromPolarCoordinates(Math.Sqrt(-2 * Math.Log(Uniform(ref state))), Math.Tau * Uniform(ref state));
        var rms = Math.Sqrt(amplitudes.Sum(amplitude => amplitude.Magnitude * amplitude.Magnitude) / 2);
        amplitudes = Array.ConvertAll(amplitudes, amplitude => amplitude / rms);
    }

    /// <summary>Why there is no such noise, or null if there is.</summary>
    public static string? Objection(double wavelength, double seed, double period) => (period / wavelength + Slack) switch
    {
        _ when !double.IsInteger(seed) || Math.Abs(seed) > 1e15 =>
            $"The seed of noise is {seed}. Give a whole number of at most 15 digits.",
        >= 1 and < MostWaves + 1 => null,
        _ => $"The wavelength of noise is {wavelength}. Give one between {period / MostWaves:G3} and the domain's length, {period:G6}.",
    };

    public override double At(int order, double argument)
    {
        if (!double.IsFinite(argument))
            return double.NaN;
        var table = tables.TryGetValue(order, out var known) ? known : tables.GetOrAdd(order, Tabulate);
        var turns = argument / period;
        var place = (turns - Math.Floor(turns)) * table.Length;
        var first = (int)place - (Stencil / 2 - 1);
        double sum = 0, weights = 0;
        for (var node = 0; node < Stencil; node++)
        {
            var (value, offset) = (table[(first + node) & (table.Length - 1)], place - (first + node));
            if (Math.Abs(offset) < 1e-100)
                return value;
            sum += Barycentric[node] / offset * value;
            weights += Barycentric[node] / offset;
        }

        return sum / weights;
    }

    protected override IEnumerable<double> KnotsWithin(double from, double to)
    {
        // One period holds every value.
        var spacing = period / (4 * amplitudes.Length);
        return Enumerable.Range(1, (int)(Math.Min(to - from, period) / spacing)).Select(knot => from + knot * spacing);
    }

    /// <summary>Steele, Lea and Flood's SplitMix64, as a number in (0, 1).</summary>
    static double Uniform(ref ulong state)
    {
        var bits = state += 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return Math.ScaleB(((bits ^ (bits >> 31)) >> 12) + 0.5, -52);
    }

    double[] Tabulate(int order)
    {
        var values = new Complex[BitOperations.RoundUpToPowerOf2((uint)(PointsPerWave * amplitudes.Length))];
        for (var wave = 1; wave <= amplitudes.Length; wave++)
            values[wave] = amplitudes[wave - 1] * Complex.Pow(new(0, Math.Tau * wave / period), order);
        Fourier.Inverse(values, FourierOptions.NoScaling);
        return Array.ConvertAll(values, value => value.Real);
    }
}
