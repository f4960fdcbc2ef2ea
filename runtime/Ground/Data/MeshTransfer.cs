using System.Runtime.CompilerServices;
using Undular.CompilerServices;

namespace Undular.Data;

/// <summary>
/// The L2 projection from one mesh to another of the same degree. It keeps every integral ∫u, copies a cell that both meshes
/// have, and is exact wherever the new cells lie within the old.
/// </summary>
internal sealed class MeshTransfer
{
    readonly int modes, oldCells, newCells;
    readonly List<Overlap> overlaps = [];

    public MeshTransfer(double[] from, double[] to, int degree)
    {
        modes = degree + 1;
        (oldCells, newCells) = (from.Length - 1, to.Length - 1);
        for (int source = 0, target = 0; source < oldCells && target < newCells;)
        {
            var old = (Left: from[source], Right: from[source + 1]);
            var fresh = (Left: to[target], Right: to[target + 1]);
            overlaps.Add(new(source, target, old == fresh ? null : Matrix(old, fresh)));
            source += old.Right <= fresh.Right ? 1 : 0;
            target += fresh.Right <= old.Right ? 1 : 0;
        }
    }

    /// <summary>The same snapshots on one mesh, which has the edges of them all.</summary>
    public static (double[] Edges, Func<Snapshot, Snapshot> Refine) CommonRefinement(IEnumerable<Snapshot> snapshots)
    {
        double[] edges = [.. snapshots.Select(snapshot => snapshot.Edges).Distinct().SelectMany(own => own).Distinct().Order()];
        Snapshot Refine(Snapshot snapshot)
        {
            if (snapshot.Edges.Length == edges.Length)
                return snapshot;
            var coefficients = new MeshTransfer(snapshot.Edges, edges, snapshot.Degree).Apply(snapshot.Coefficients);
            return new(snapshot.Time, edges, snapshot.Degree, coefficients, snapshot.IsPeriodic, snapshot.Layout);
        }

        return (edges, Refine);
    }

    /// <summary>Takes Legendre modes, cell after cell, for each field in turn.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Apply(double[] coefficients)
    {
        var fields = coefficients.Length / (oldCells * modes);
        var result = new double[fields * newCells * modes];
        for (var field = 0; field < fields; field++)
        {
            foreach (var (source, target, matrix) in overlaps)
            {
                var from = coefficients.AsSpan((field * oldCells + source) * modes, modes);
                var to = result.AsSpan((field * newCells + target) * modes, modes);
                if (matrix is null)
                    from.CopyTo(to);
                else
                    AddProduct(matrix, from, to);
            }
        }

        return result;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static void AddProduct(double[] matrix, ReadOnlySpan<double> from, Span<double> to)
    {
        for (var row = 0; row < to.Length; row++)
        {
            var entries = matrix.AsSpan(row * from.Length, from.Length);
            var sum = 0.0;
            for (var column = from.Length - 1; column >= 0; column--)
                sum += entries[column] * from[column];
            to[row] += sum;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static void WriteLegendre(double xi, Span<double> values)
    {
        double before = 0, legendre = 1;
        for (var m = 0; m < values.Length; m++)
        {
            values[m] = legendre;
            (before, legendre) = (legendre, ((2 * m + 1) * xi * legendre - m * before) * (1.0 / (m + 1)));
        }
    }

    /// <summary>By rows: what each old mode adds to each new one, over the stretch that the two cells share.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    double[] Matrix((double Left, double Right) old, (double Left, double Right) fresh)
    {
        var left = Math.Max(old.Left, fresh.Left);
        var length = Math.Min(old.Right, fresh.Right) - left;
        var isPart = length == fresh.Right - fresh.Left;
        var rule = SampledBasis.Of(0, modes);
        var matrix = new double[modes * modes];
        Span<double> trials = stackalloc double[modes], tests = stackalloc double[modes];
        for (var point = 0; point < rule.Points; point++)
        {
            var offset = length * rule.Fraction(point);
            WriteLegendre(2 * (left - old.Left + offset) / (old.Right - old.Left) - 1, trials);
            WriteLegendre(2 * (left - fresh.Left + offset) / (fresh.Right - fresh.Left) - 1, tests);
            var weight = rule.Weights[point] * length / (fresh.Right - fresh.Left);
            for (var row = 0; row < modes; row++)
            {
                // On a part of its cell a polynomial keeps its degree, so round-off need not reach the higher modes.
                var weighted = (row + 0.5) * weight * tests[row];
                for (var column = isPart ? row : 0; column < modes; column++)
                    matrix[row * modes + column] += weighted * trials[column];
            }
        }

        return matrix;
    }

    /// <summary>An old cell and a new one that overlap. There is no matrix where they are the same.</summary>
    readonly record struct Overlap(int Source, int Target, double[]? Matrix);
}
