using System.Numerics;
using System.Runtime.CompilerServices;

namespace Undular.Engine.Space.Jacobi;

/// <summary>
/// A matrix stored by rows, whose products work on spans, allocate nothing and skip each row's leading and trailing zeros.
/// </summary>
internal sealed class RowMatrix
{
    readonly double[][] rows;
    readonly (int Start, int Length)[] bands;

    public RowMatrix(MathNet.Numerics.LinearAlgebra.Matrix<double> matrix)
    {
        rows = matrix.ToRowArrays();
        bands = Array.ConvertAll(rows, row =>
        {
            var start = Math.Max(0, Array.FindIndex(row, value => value != 0));
            return (start, Array.FindLastIndex(row, value => value != 0) + 1 - start);
        });
    }

    public ReadOnlySpan<double> this[int row] => rows[row];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        var (sums, i) = (Vector<double>.Zero, 0);
        for (; i <= a.Length - Vector<double>.Count; i += Vector<double>.Count)
            sums += Vector.Create(a[i..]) * Vector.Create(b[i..]);
        var sum = Vector.Sum(sums);
        for (; i < a.Length; i++)
            sum += a[i] * b[i];
        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddMultiple(Span<double> target, double scale, ReadOnlySpan<double> source)
    {
        var i = 0;
        for (; i <= target.Length - Vector<double>.Count; i += Vector<double>.Count)
            (Vector.Create<double>(target[i..]) + scale * Vector.Create(source[i..])).CopyTo(target[i..]);
        for (; i < target.Length; i++)
            target[i] += scale * source[i];
    }

    /// <summary>result += scale · matrix · x</summary>
    public void AddProduct(Span<double> result, double scale, ReadOnlySpan<double> x)
    {
        for (var row = 0; row < rows.Length; row++)
            result[row] += scale
                * Dot(rows[row].AsSpan(bands[row].Start, bands[row].Length), x.Slice(bands[row].Start, bands[row].Length));
    }

    public void Multiply(Span<double> result, ReadOnlySpan<double> x)
    {
        result.Clear();
        AddProduct(result, 1, x);
    }
}
