using System.Numerics;
using System.Runtime.CompilerServices;

namespace Undular.Numerics;

/// <summary>
/// Small dense complex matrices, stored by rows. They allocate nothing, since a mesh needs thousands of them:
/// with MathNet's, setting up a small exponential run takes several times as long as its steps.
/// </summary>
internal static unsafe class SmallMatrices
{
    /// <summary>The JIT does not inline <see cref="Complex"/>'s own products.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Complex Times(Complex a, Complex b) =>
        new(a.Real * b.Real - a.Imaginary * b.Imaginary, a.Imaginary * b.Real + a.Real * b.Imaginary);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Complex Times(Complex a, double b) => new(a.Real * b, a.Imaginary * b);

    /// <summary>The product of a rows × inner matrix and an inner × columns one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Multiply(Complex* a, Complex* b, Complex* product, int rows, int inner, int columns)
    {
        for (var row = 0; row < rows; row++)
        {
            for (var column = 0; column < columns; column++)
            {
                var sum = Complex.Zero;
                for (var k = 0; k < inner; k++)
                    sum += Times(a[row * inner + k], b[k * columns + column]);
                product[row * columns + column] = sum;
            }
        }
    }

    /// <summary>Replaces B by the solution of A X = B, and overwrites A.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Solve(Complex* a, Complex* b, int size, int columns)
    {
        for (var pivot = 0; pivot < size; pivot++)
        {
            var best = pivot;
            for (var row = pivot + 1; row < size; row++)
                best = Size(a[row * size + pivot]) > Size(a[best * size + pivot]) ? row : best;
            var inverse = Complex.Reciprocal(a[best * size + pivot]);
            BringUp(a + pivot * size + pivot, a + best * size + pivot, size - pivot, inverse);
            BringUp(b + pivot * columns, b + best * columns, columns, inverse);
            for (var row = 0; row < size; row++)
            {
                if (row == pivot)
                    continue;
                var factor = a[row * size + pivot];
                Subtract(a + row * size + pivot, factor, a + pivot * size + pivot, size - pivot);
                Subtract(b + row * columns, factor, b + pivot * columns, columns);
            }
        }
    }

    /// <summary>It overwrites the matrix.</summary>
    public static void Invert(Complex* a, Complex* inverse, int size)
    {
        SetIdentity(inverse, size);
        Solve(a, inverse, size, size);
    }

    public static void SetIdentity(Complex* a, int size)
    {
        new Span<Complex>(a, size * size).Clear();
        for (var i = 0; i < size; i++)
            a[i * size + i] = Complex.One;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Size(Complex z) => Math.Abs(z.Real) + Math.Abs(z.Imaginary);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Square(Complex z) => z.Real * z.Real + z.Imaginary * z.Imaginary;

    /// <summary>Exchanges two rows, and scales the one that comes up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static void BringUp(Complex* upper, Complex* lower, int count, Complex scale)
    {
        for (var i = 0; i < count; i++)
        {
            var raised = lower[i];
            lower[i] = upper[i];
            upper[i] = Times(scale, raised);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static void Subtract(Complex* target, Complex factor, Complex* source, int count)
    {
        for (var i = 0; i < count; i++)
            target[i] -= Times(factor, source[i]);
    }
}
