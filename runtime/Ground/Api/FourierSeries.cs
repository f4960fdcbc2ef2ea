using System.Numerics;
using System.Runtime.CompilerServices;
using MathNet.Numerics.IntegralTransforms;
using Undular.Symbolic;

namespace Undular;

/// <summary>
/// The Fourier coefficients of piecewise polynomials on any mesh, to round-off. The domain is cut into equal bins, in each of which
/// e^(−ikx) is a short Taylor series. Each term then needs one FFT of the bins' exact moments, and nothing is sampled that could alias.
/// </summary>
internal sealed class FourierSeries
{
    public const int MostHarmonics = 1_000_000;

    const double NegligibleTerm = 1e-17;

    /// <summary>The Gauss points that take a piece of a high polynomial to round-off, beyond those that its turning needs.</summary>
    const int SparePoints = 12;

    readonly Snapshot real;
    readonly Snapshot? imaginary;
    readonly int bins;

    /// <summary>For each power q and each bin, the mean of u·ξ^q, with ξ from −1 to 1 across the bin.</summary>
    readonly Complex[][] moments;

    readonly Dictionary<int, (double[] Points, double[] Weights)> gaussRules = [];

    FourierSeries(Snapshot real, Snapshot? imaginary, int harmonics)
    {
        this.real = real;
        this.imaginary = imaginary;
        bins = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(1, 2 * harmonics));
        moments = new Complex[TermsFor(Math.PI * harmonics / bins)][];
        for (var power = 0; power < moments.Length; power++)
            moments[power] = new Complex[bins];
    }

    /// <summary>The coefficients from harmonic −<paramref name="harmonics"/> to +<paramref name="harmonics"/>.</summary>
    public static Complex[] Of(Snapshot real, Snapshot? imaginary, int harmonics)
    {
        var series = new FourierSeries(real, imaginary, harmonics);
        series.Integrate();
        foreach (var moment in series.moments)
            Fourier.Forward(moment, FourierOptions.NoScaling);

        var coefficients = new Complex[2 * harmonics + 1];
        for (var harmonic = -harmonics; harmonic <= harmonics; harmonic++)
            coefficients[harmonics + harmonic] = series.Coefficient(harmonic);
        return coefficients;
    }

    /// <summary>The length of the Taylor series of e^(i·angle).</summary>
    static int TermsFor(double angle)
    {
        var terms = 1;
        for (var term = angle; term > NegligibleTerm; term *= angle / terms)
            terms++;
        return terms;
    }

    void Integrate()
    {
        for (var cell = 0; cell < real.Cells; cell++)
        {
            var from = InBins(real.Edges[cell]);
            var to = InBins(real.Edges[cell + 1]);
            for (var bin = (int)from; bin < to && bin < bins; bin++)
                AddOverlap(cell, from, to, bin);
        }
    }

    double InBins(double x) => (x - real.Edges[0]) / real.Length * bins;

    /// <summary>Adds the part of a cell that lies in a bin. The cell's ends are measured in bins.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void AddOverlap(int cell, double from, double to, int bin)
    {
        double InCell(double place) => Math.Clamp(2 * (place - from) / (to - from) - 1, -1, 1);

        var left = Math.Max(from, bin);
        var right = Math.Min(to, bin + 1);
        var (points, weights) = RuleFor(InCell(left), InCell(right));
        for (var point = 0; point < points.Length; point++)
        {
            var place = left + (right - left) * (1 + points[point]) / 2;
            var xi = InCell(place);
            var value = new Complex(real.Value(cell, xi), imaginary?.Value(cell, xi) ?? 0);
            var term = value * (weights[point] * (right - left) / 2);
            var inBin = 2 * (place - bin) - 1;
            foreach (var moment in moments)
            {
                moment[bin] += term;
                term *= inBin;
            }
        }
    }

    /// <summary>An exact rule, unless the degree is so high that a small piece of the cell needs far fewer points.</summary>
    (double[] Points, double[] Weights) RuleFor(double fromXi, double toXi)
    {
        var turning = real.Degree * (Math.Acos(fromXi) - Math.Acos(toXi));
        var count = 1 + moments.Length / 2 + Math.Min((real.Degree + 1) / 2, SparePoints + (int)(turning / 2));
        if (!gaussRules.TryGetValue(count, out var rule))
            gaussRules[count] = rule = Legendre.Gauss(count);
        return rule;
    }

    Complex Coefficient(int harmonic)
    {
        var index = (harmonic + bins) % bins;
        var halfBinAngle = Math.PI * harmonic / bins;
        var sum = Complex.Zero;
        for (var power = moments.Length - 1; power >= 0; power--)
            sum = moments[power][index] + sum * new Complex(0, -halfBinAngle / (power + 1));

        // The transform counts from the middle of the first bin, and the series from x = 0.
        var turns = Math.IEEERemainder(harmonic * (real.Edges[0] / real.Length), 1);
        return sum * Complex.FromPolarCoordinates(1.0 / bins, -2 * Math.PI * turns - halfBinAngle);
    }
}
