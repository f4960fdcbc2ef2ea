using System.Numerics;

namespace Undular.Numerics;

/// <summary>
/// Aberth's method, started from the Newton polygon. Unlike MathNet's companion matrix, it keeps roots that differ in size by
/// more than the digits of a double.
/// </summary>
internal static class PolynomialRoots
{
    const int MostSweeps = 200;
    const double Settled = 1e-13;

    /// <param name="coefficients">Lowest power first. Neither the first nor the last may be zero.</param>
    public static Complex[] Of(double[] coefficients)
    {
        var roots = Guesses(coefficients);
        for (int sweep = 0, moved = 1; sweep < MostSweeps && moved > 0; sweep++)
        {
            moved = 0;
            for (var i = 0; i < roots.Length; i++)
            {
                var repulsion = Complex.Zero;
                for (var j = 0; j < roots.Length; j++)
                    repulsion += j == i ? 0 : 1 / (roots[i] - roots[j]);
                var step = 1 / (LogSlope(coefficients, roots[i]) - repulsion);
                if (!Complex.IsFinite(step))
                    continue;
                roots[i] -= step;
                moved += step.Magnitude > Settled * roots[i].Magnitude ? 1 : 0;
            }
        }

        return roots;
    }

    /// <summary>p'/p. Outside the unit circle it is found in 1/z, so that no power overflows.</summary>
    static Complex LogSlope(double[] coefficients, Complex z)
    {
        var isLarge = z.Magnitude > 1;
        Complex at = isLarge ? 1 / z : z, value = 0, slope = 0;
        for (var i = 0; i < coefficients.Length; i++)
        {
            slope = slope * at + value;
            value = value * at + coefficients[isLarge ? i : coefficients.Length - 1 - i];
        }

        return isLarge ? (coefficients.Length - 1 - at * slope / value) * at : slope / value;
    }

    static Complex[] Guesses(double[] coefficients)
    {
        var guesses = new Complex[coefficients.Length - 1];
        for (var low = 0; low < guesses.Length;)
        {
            double RadiusTo(int power) => Math.Pow(Math.Abs(coefficients[low] / coefficients[power]), 1.0 / (power - low));
            var high = Enumerable.Range(low + 1, guesses.Length - low).Reverse().MinBy(RadiusTo);

            // The odd angle keeps the guesses off every line of symmetry.
            for (var i = low; i < high; i++)
                guesses[i] = Complex.FromPolarCoordinates(RadiusTo(high), Math.Tau * (i - low) / (high - low) + 0.4 + low);
            low = high;
        }

        return guesses;
    }
}
