namespace Undular.Engine.Space.Jacobi;

/// <summary>
/// LU factors with partial pivoting that touch only a matrix's band. MathNet has none, and its dense ones allocate.
/// </summary>
internal sealed class BandLu(int size, int below, int above)
{
    readonly double[] entries = new double[size * size];
    readonly int[] pivots = new int[size];

    public Span<double> Row(int row) => entries.AsSpan(row * size, size);

    public void Factor()
    {
        for (var column = 0; column < size; column++)
        {
            var (lastRow, length) = (Math.Min(size - 1, column + below), Math.Min(size - column, below + above + 1));
            var best = column;
            for (var row = column + 1; row <= lastRow; row++)
                best = Math.Abs(Row(row)[column]) > Math.Abs(Row(best)[column]) ? row : best;
            pivots[column] = best;
            Span<double> pivot = Row(column).Slice(column, length), other = Row(best).Slice(column, length);
            for (var i = 0; i < length; i++)
                (pivot[i], other[i]) = (other[i], pivot[i]);
            for (var row = column + 1; row <= lastRow; row++)
            {
                var target = Row(row).Slice(column, length);
                target[0] /= pivot[0];
                RowMatrix.AddMultiple(target[1..], -target[0], pivot[1..]);
            }
        }
    }

    public void Solve(Span<double> x)
    {
        for (var column = 0; column < size; column++)
        {
            (x[column], x[pivots[column]]) = (x[pivots[column]], x[column]);
            for (var row = column + 1; row <= Math.Min(size - 1, column + below); row++)
                x[row] -= Row(row)[column] * x[column];
        }

        for (var row = size - 1; row >= 0; row--)
        {
            var length = Math.Min(size - row - 1, below + above);
            x[row] = (x[row] - RowMatrix.Dot(Row(row).Slice(row + 1, length), x.Slice(row + 1, length))) / Row(row)[row];
        }
    }
}
