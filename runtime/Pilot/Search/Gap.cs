using System.Runtime.CompilerServices;
using Undular.Engine.Runs;

namespace Undular.Pilot.Search;

/// <summary>Measures how far apart two runs of a problem are.</summary>
internal static class Gap
{
    /// <summary>The largest difference at any output time after the start.</summary>
    public static Worst Between(RunRecord a, RunRecord b)
    {
        var worst = new Worst(0, 0, a.Snapshots[0].Edges[0]);
        for (var i = 1; i < a.Snapshots.Count; i++)
        {
            if (Between(a.Snapshots[i], b.Snapshots[i]) is var gap && !(gap.Size <= worst.Size))
                worst = gap;
        }

        return worst;
    }

    /// <summary>The largest difference in any unknown that counts.</summary>
    public static Worst Between(Snapshot a, Snapshot b)
    {
        var worst = new Worst(0, a.Time, a.Edges[0]);
        foreach (var unknown in a.Layout.Counted)
        {
            var (first, last) = (unknown.Field, unknown.Field + unknown.Width);
            if (Between(a.Fields.AsSpan(first..last), b.Fields.AsSpan(first..last)) is var gap && !(gap.Size <= worst.Size)
                && !double.IsNaN(worst.Size))
                worst = gap;
        }

        return worst;
    }

    /// <summary>The two are compared on each stretch where both are polynomials, at its ends too, where their errors peak.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    static Worst Between(ReadOnlySpan<Snapshot> partsOfA, ReadOnlySpan<Snapshot> partsOfB)
    {
        var (a, b) = (partsOfA[0], partsOfB[0]);
        var degree = Math.Max(a.Degree, b.Degree);
        var intervals = degree > SolverLimits.Degree ? 8 * degree : degree + 1;
        var worst = new Worst(0, a.Time, a.Edges[0]);
        var from = a.Edges[0];
        for (int inA = 0, inB = 0; inA < a.Cells && inB < b.Cells;)
        {
            var to = Math.Min(a.Edges[inA + 1], b.Edges[inB + 1]);

            // Two edges that differ only by rounding may have a true jump between them.
            var width = Math.Min(a.Width(inA), b.Width(inB));
            var count = to - from < 1e-6 * width ? -1 : Math.Ceiling(intervals * (to - from) / width);
            for (var sample = 0; sample <= count; sample++)
            {
                var x = from + (to - from) * sample / count;
                var difference = Math.Abs(a.ValueIn(inA, x) - b.ValueIn(inB, x));
                if (partsOfA.Length > 1)
                    difference = double.Hypot(difference, partsOfA[1].ValueIn(inA, x) - partsOfB[1].ValueIn(inB, x));
                if (!(difference <= worst.Size))
                    worst = worst with { Size = difference, Position = x };
            }

            from = to;
            inA += a.Edges[inA + 1] <= to ? 1 : 0;
            inB += b.Edges[inB + 1] <= to ? 1 : 0;
        }

        return worst;
    }
}
