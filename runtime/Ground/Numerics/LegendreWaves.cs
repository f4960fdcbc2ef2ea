using System.Numerics;
using System.Runtime.CompilerServices;

namespace Undular.Numerics;

/// <summary>Waves in Legendre modes: the mean of e^(izξ) P_m(ξ) over a cell is iᵐ jₘ(z), a spherical Bessel function.</summary>
internal static class LegendreWaves
{
    /// <summary>
    /// Writes j₀(z), j₁(z) and so on. The recurrence is stable upward to m = |z|, and beyond it the ratios are, downward.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Bessel(double z, Span<double> values)
    {
        var (sine, cosine) = Math.SinCos(z);
        var rising = (int)Math.Min(values.Length - 1, Math.Abs(z));
        var inverse = 1 / z;
        values[0] = z == 0 ? 1 : sine * inverse;
        for (var m = 1; m <= rising; m++)
            values[m] = (2 * m - 1) * inverse * values[m - 1] - (m == 1 ? cosine * inverse : values[m - 2]);

        var ratio = 0.0;
        for (var m = rising == values.Length - 1 ? 0 : values.Length + rising + 12; m > rising; m--)
        {
            ratio = z / (2 * m + 1 - z * ratio);
            if (m < values.Length)
                values[m] = ratio;
        }

        for (var m = rising + 1; m < values.Length; m++)
            values[m] *= values[m - 1];
    }

    /// <summary>A value times a power of i.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Complex Turned(Complex value, int quarters) => (quarters & 3) switch
    {
        0 => value,
        1 => new(-value.Imaginary, value.Real),
        2 => new(-value.Real, -value.Imaginary),
        _ => new(value.Imaginary, -value.Real),
    };

    /// <summary>
    /// The Galerkin matrix of a Fourier multiplier in orthonormal modes, for a wave that turns by one angle from each cell to the
    /// next. It is a sum over the wave numbers that do so, cut off one beyond those that the modes can hold.
    /// </summary>
    /// <param name="symbol">The multiplier.</param>
    /// <param name="angle">From −π to π.</param>
    /// <param name="width">Of a cell.</param>
    /// <param name="modes">In a cell.</param>
    /// <param name="block">Receives the matrix, by rows.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Block(Func<double, Complex> symbol, double angle, double width, int modes, Span<Complex> block)
    {
        Span<double> wave = stackalloc double[modes];
        block.Clear();
        for (var alias = -modes - 1; alias <= modes + 1; alias++)
        {
            // The cut is the same on both sides of k = 0, or a real field would turn complex.
            var turn = angle + Math.Tau * alias;
            if (Math.Abs(turn) > (2 * modes + 1 + 1e-9) * Math.PI)
                continue;
            var value = symbol(turn / width);
            Bessel(turn / 2, wave);
            for (var row = 0; row < modes; row++)
            {
                for (var column = 0; column <= row; column++)
                    block[row * modes + column] += SmallMatrices.Times(value, wave[row] * wave[column]);
            }
        }

        for (var row = 0; row < modes; row++)
        {
            for (var column = 0; column <= row; column++)
            {
                var sum = SmallMatrices.Times(block[row * modes + column], Math.Sqrt((2 * row + 1) * (2 * column + 1)));
                block[row * modes + column] = Turned(sum, row - column);
                block[column * modes + row] = Turned(sum, column - row);
            }
        }
    }
}
