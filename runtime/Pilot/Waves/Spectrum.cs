using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Undular.Numerics;

namespace Undular.Pilot.Waves;

/// <summary>An eigenvalue, and what finds the real part of its mode.</summary>
internal sealed record Eigenpair(Complex Value, Func<double[]> Mode);

/// <summary>The eigenvalues of J v = λ M v on one mesh, outward from the origin.</summary>
/// <param name="Pairs">Those that have converged.</param>
/// <param name="Radius">The modulus below which no other could be growing.</param>
internal sealed record Spectrum(List<Eigenpair> Pairs, double Radius)
{
    /// <summary>The search should reach this many typical rates from the origin.</summary>
    public const double WantedRadius = 3;

    const int MostKrylovSteps = 300;
    const double SolveTolerance = 1e-10, RitzTolerance = 1e-8;

    static readonly int[] Dimensions = [100, 200, 400];

    /// <summary>
    /// Arnoldi's method on (J − σM)⁻¹M. That takes the left half-plane into a disc, so growing modes stand out and converge first.
    /// The constraints, and the huge eigenvalues of a high derivative, go to zero.
    /// </summary>
    /// <param name="jacobian">J and M.</param>
    /// <param name="shift">σ, a typical rate.</param>
    public static Spectrum Of(Jacobian jacobian, double shift)
    {
        var (banded, weights) = (new BandedJacobian(jacobian, shift), jacobian.Weights);
        var worstMiss = 0.0;
        double[] Preconditioned(double[] change) => banded.Solve(jacobian.Times(change, shift));
        double[] Invert(double[] vector)
        {
            var right = banded.Solve(jacobian.MassTimes(vector));
            var (solution, miss) = Arnoldi.Solve(Preconditioned, weights, right, SolveTolerance, MostKrylovSteps);
            worstMiss = Math.Max(worstMiss, miss);
            return solution;
        }

        var length = jacobian.System.FieldLength;
        double[] start = [.. Arrays.Irregular(weights.Length, seed: 1).Select((value, index) => value * jacobian.Sizes[index / length])];
        var process = new Arnoldi(Invert, weights, Invert(Invert(start)));
        var spectrum = new Spectrum([], 0);
        foreach (var dimension in Dimensions.TakeWhile(_ => spectrum.Radius < WantedRadius * shift))
        {
            while (process.Columns.Count < Math.Min(dimension, weights.Length - 1) && worstMiss <= RitzTolerance)
                process.Extend();
            if (!(worstMiss <= RitzTolerance) || !process.Columns[^1].All(double.IsFinite))
                break;
            spectrum = RitzPairs(process, shift);
        }

        return spectrum;
    }

    static Spectrum RitzPairs(Arnoldi process, double shift)
    {
        var (columns, count) = (process.Columns, process.Columns.Count);
        var dense = CreateMatrix.Dense(count, count, (row, column) => row <= column + 1 ? columns[column][row] : 0)
            .Evd(Symmetricity.Asymmetric);
        List<Eigenpair> pairs = [];
        var radius = double.PositiveInfinity;
        for (var index = 0; index < count; index++)
        {
            // A complex pair's vector is stored as its real part and then its imaginary part.
            var ritz = dense.EigenValues[index];
            var first = ritz.Imaginary < 0 ? index - 1 : index;
            var real = dense.EigenVectors.Column(first);
            var imaginary = ritz.Imaginary == 0 ? 0 * real : dense.EigenVectors.Column(first + 1);
            var residual = columns[^1][^1] * double.Hypot(real[count - 1], imaginary[count - 1])
                / double.Hypot(real.L2Norm(), imaginary.L2Norm());
            var value = shift + 1 / ritz;
            if (residual <= RitzTolerance * ritz.Magnitude)
                pairs.Add(new(value, () => RealPart(process.Combine(real), process.Combine(imaginary))));
            else if ((2 * shift * ritz + 1).Magnitude + 2 * shift * residual >= 1)
                radius = Math.Min(radius, value.Magnitude);
        }

        return new(pairs, radius);
    }

    /// <summary>At the phase that makes the largest entry real and positive.</summary>
    static double[] RealPart(double[] real, double[] imaginary)
    {
        var peak = Enumerable.Range(0, real.Length).MaxBy(index => double.Hypot(real[index], imaginary[index]));
        return real.Times(real[peak]).Plus(imaginary[peak], imaginary);
    }
}
