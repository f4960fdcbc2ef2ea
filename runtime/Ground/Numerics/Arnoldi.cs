namespace Undular.Numerics;

/// <summary>Arnoldi's process: an orthonormal basis of a Krylov space, and the operator's Hessenberg matrix in that basis.</summary>
/// <param name="apply">The operator.</param>
/// <param name="weights">Those of the inner product.</param>
/// <param name="start">The first vector, which is not zero.</param>
internal sealed class Arnoldi(Func<double[], double[]> apply, double[] weights, double[] start)
{
    readonly List<double[]> basis = [start.Times(1 / weights.Norm(start))];

    /// <summary>The Hessenberg matrix. Each column ends just below the diagonal.</summary>
    public List<double[]> Columns { get; } = [];

    /// <summary>GMRES (Saad and Schultz, 1986), from a guess of zero and with no restart.</summary>
    /// <returns>The best solution that was found, and the share of the right side that it leaves.</returns>
    public static (double[] Solution, double Miss) Solve(
        Func<double[], double[]> apply, double[] weights, double[] right, double tolerance, int mostSteps)
    {
        var size = weights.Norm(right);
        if (!double.IsNormal(size))
            return (right, size < 1 ? 0 : double.NaN);

        var process = new Arnoldi(apply, weights, right);
        List<(double Cos, double Sin)> rotations = [];
        List<double> rotated = [size];
        while (Math.Abs(rotated[^1]) > tolerance * size && rotations.Count < mostSteps)
        {
            var column = process.Extend();
            foreach (var (row, (cos, sin)) in rotations.Index())
                (column[row], column[row + 1]) = (cos * column[row] + sin * column[row + 1], cos * column[row + 1] - sin * column[row]);
            var length = double.Hypot(column[^2], column[^1]);
            rotations.Add((column[^2] / length, column[^1] / length));
            column[^2] = length;
            rotated.Add(-rotations[^1].Sin * rotated[^1]);
            rotated[^2] *= rotations[^1].Cos;
        }

        double[] shares = [.. rotated.SkipLast(1)];
        for (var step = shares.Length - 1; step >= 0; step--)
        {
            shares[step] /= process.Columns[step][step];
            Arrays.Add(shares, -shares[step], process.Columns[step].AsSpan(0, step));
        }

        return (process.Combine(shares), Math.Abs(rotated[^1]) / size);
    }

    /// <returns>The new column.</returns>
    public double[] Extend()
    {
        var next = apply(basis[^1]);
        var column = new double[basis.Count + 1];

        // One pass of Gram-Schmidt loses orthogonality as the space converges, and a second restores it.
        for (var pass = 0; pass < 2; pass++)
        {
            var weighted = weights.Times(next);
            for (var row = 0; row < basis.Count; row++)
            {
                var share = Arrays.Dot(basis[row], weighted);
                column[row] += share;
                Arrays.Add(next, -share, basis[row]);
            }
        }

        column[^1] = weights.Norm(next);
        basis.Add(column[^1] > 0 ? next.Times(1 / column[^1]) : next);
        Columns.Add(column);
        return column;
    }

    public double[] Combine(IEnumerable<double> shares)
    {
        var sum = new double[weights.Length];
        foreach (var (share, vector) in shares.Zip(basis))
            Arrays.Add(sum, share, vector);
        return sum;
    }
}
