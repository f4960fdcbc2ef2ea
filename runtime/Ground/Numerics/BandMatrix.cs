using System.Runtime.CompilerServices;

namespace Undular.Numerics;

/// <summary>A band matrix, and then its LU factors with scaled partial pivoting. Each row has room for the fill.</summary>
/// <param name="size">The number of rows.</param>
/// <param name="width">The number of diagonals on each side of the main one.</param>
internal sealed class BandMatrix(int size, int width)
{
    readonly double[] entries = new double[(long)size * (3 * width + 1)];

    /// <summary>L, column by column, so that a solve reads it in order.</summary>
    readonly double[] multipliers = new double[(long)size * width];
    readonly double[] scales = new double[size];
    readonly int[] pivots = new int[size];

    /// <summary>The column after each row's last entry.</summary>
    readonly int[] ends = new int[size];

    public ref double this[int row, int column] => ref entries[row * 3 * width + width + column];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Factor()
    {
        for (var row = 0; row < size; row++)
            Equilibrate(row);
        for (var column = 0; column < size; column++)
        {
            var last = Math.Min(size - 1, column + width);
            var pivot = column;
            for (var row = column + 1; row <= last; row++)
                pivot = Math.Abs(this[row, column]) > Math.Abs(this[pivot, column]) ? row : pivot;
            Exchange(column, pivot);
            var upper = Upper(column);
            var lower = Lower(column);
            for (var row = column + 1; row <= last; row++)
            {
                if (this[row, column] == 0)
                    continue;
                var multiplier = lower[row - column - 1] = this[row, column] / this[column, column];
                Arrays.Add(Part(row, column + 1, ends[column]), -multiplier, upper);
                ends[row] = Math.Max(ends[row], ends[column]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(Span<double> values)
    {
        for (var row = 0; row < size; row++)
            values[row] *= scales[row];
        for (var column = 0; column < size; column++)
        {
            (values[column], values[pivots[column]]) = (values[pivots[column]], values[column]);
            Arrays.Add(values[(column + 1)..], -values[column], Lower(column));
        }

        for (var row = size - 1; row >= 0; row--)
            values[row] = (values[row] - Arrays.Dot(Upper(row), values[(row + 1)..])) / this[row, row];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SolveTransposed(Span<double> values)
    {
        for (var row = 0; row < size; row++)
        {
            values[row] /= this[row, row];
            Arrays.Add(values[(row + 1)..], -values[row], Upper(row));
        }

        for (var column = size - 1; column >= 0; column--)
        {
            values[column] -= Arrays.Dot(Lower(column), values[(column + 1)..]);
            (values[column], values[pivots[column]]) = (values[pivots[column]], values[column]);
        }

        for (var row = 0; row < size; row++)
            values[row] *= scales[row];
    }

    Span<double> Part(int row, int from, int to) => entries.AsSpan(row * 3 * width + width + from, Math.Max(0, to - from));

    Span<double> Lower(int column) => multipliers.AsSpan(column * width, Math.Min(width, size - 1 - column));

    Span<double> Upper(int row) => Part(row, row + 1, ends[row]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void Equilibrate(int row)
    {
        ends[row] = Math.Min(size, row + width + 1);
        var part = Part(row, Math.Max(0, row - width), ends[row]);
        scales[row] = 1 / Math.Sqrt(Arrays.Dot(part, part));
        foreach (ref var entry in part)
            entry *= scales[row];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void Exchange(int row, int pivot)
    {
        pivots[row] = pivot;
        for (var column = Math.Max(ends[row], ends[pivot]) - 1; column >= row && pivot != row; column--)
            (this[row, column], this[pivot, column]) = (this[pivot, column], this[row, column]);
        (ends[row], ends[pivot]) = (ends[pivot], ends[row]);
    }
}
