using System.Runtime.CompilerServices;
using Undular.Engine.Runs;
using Undular.Pilot.Control;
using Undular.Pilot.Survey;

namespace Undular.Pilot.Search;

/// <summary>How far apart two runs are at one time, in each unknown that counts.</summary>
internal sealed record GapAt(double Time, double[] Sizes, bool IsOutput);

/// <summary>How far apart two runs of a problem are, at each time after the start that both have kept.</summary>
internal sealed record Gap(IReadOnlyList<GapAt> Times)
{
    public static Gap Between(SurveyedProblem problem, RunRecord a, RunRecord b, AccuracyNorm norm)
    {
        double[] Typed(Snapshot own, Snapshot other) => Sizes(problem.Typed(own), problem.Typed(other), norm);
        IEnumerable<GapAt> Shared(IEnumerable<Snapshot> first, IEnumerable<Snapshot> second, bool isOutput) =>
            first.Join(
                second,
                own => own.Time,
                other => other.Time,
                (own, other) => new GapAt(own.Time, Typed(own, other), isOutput));

        var settled = a.Snapshots[0].Time + Math.Max(SpaceControl.SettlingTime(a), SpaceControl.SettlingTime(b));
        var frames = a.Frames.Where(frame => frame.Time > settled);
        var outputs = Shared(a.Thinned().Snapshots.Skip(1), b.Thinned().Snapshots.Skip(1), isOutput: true);
        if (a.Clock.HasStopped || b.Clock.HasStopped)
            outputs = outputs.Append(AtStops(a, b, Typed(a.Snapshots[^1], b.Snapshots[^1])));
        return new([.. outputs.Concat(Shared(frames, b.Frames, isOutput: false)).OrderBy(gap => gap.Time)]);
    }

    /// <summary>The largest difference in one unknown, at the output times or at any.</summary>
    public double Largest(int unknown, bool onlyOutputs) =>
        Times.Where(gap => gap.IsOutput || !onlyOutputs).Max(gap => gap.Sizes[unknown]);

    /// <summary>Each run stops at a time of its own. That hides their difference in phase, which the two times then show.</summary>
    static GapAt AtStops(RunRecord a, RunRecord b, double[] sizes)
    {
        var (first, second) = (a.Snapshots[^1], b.Snapshots[^1]);
        var rates = StopFinder.RatesOf(b);
        double Drift(NamedUnknown unknown) => Math.Abs(first.Time - second.Time) * rates.Skip(unknown.Field).Take(unknown.Width).Max();
        return new(second.Time, [.. sizes.Zip(first.Layout.Counted, (size, unknown) => size + Drift(unknown))], true);
    }

    static double[] Sizes(Snapshot a, Snapshot b, AccuracyNorm norm) => Array.ConvertAll(a.Layout.Counted, unknown =>
    {
        var parts = unknown.Field..(unknown.Field + unknown.Width);
        var (largest, mean) = Difference(a.Fields.AsSpan(parts), b.Fields.AsSpan(parts));
        return norm == AccuracyNorm.Max ? largest : mean;
    });

    /// <summary>The two are compared on each stretch where both are polynomials, at its ends too, where their errors peak.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    static (double Largest, double Mean) Difference(ReadOnlySpan<Snapshot> partsOfA, ReadOnlySpan<Snapshot> partsOfB)
    {
        var (a, b) = (partsOfA[0], partsOfB[0]);
        var degree = Math.Max(a.Degree, b.Degree);
        var intervals = degree > SolverLimits.Degree ? 8 * degree : degree + 1;
        double largest = 0, integral = 0, from = a.Edges[0];
        for (int inA = 0, inB = 0; inA < a.Cells && inB < b.Cells;)
        {
            var to = Math.Min(a.Edges[inA + 1], b.Edges[inB + 1]);

            // Two edges that differ only by rounding may have a true jump between them.
            var width = Math.Min(a.Width(inA), b.Width(inB));
            var count = to - from < 1e-6 * width ? -1 : Math.Ceiling(intervals * (to - from) / width);
            var (scaleOfA, scaleOfB) = (2 / a.Width(inA), 2 / b.Width(inB));
            for (var sample = 0; sample <= count; sample++)
            {
                var x = from + (to - from) * sample / count;
                var (xiOfA, xiOfB) = ((x - a.Edges[inA]) * scaleOfA - 1, (x - b.Edges[inB]) * scaleOfB - 1);
                var real = a.Value(inA, xiOfA) - b.Value(inB, xiOfB);
                var imaginary = partsOfA.Length > 1 ? partsOfA[1].Value(inA, xiOfA) - partsOfB[1].Value(inB, xiOfB) : 0;
                var difference = imaginary == 0 ? Math.Abs(real) : Math.Sqrt(real * real + imaginary * imaginary);
                largest = Math.Max(largest, difference);
                integral += difference * (to - from) / (count + 1);
            }

            from = to;
            inA += a.Edges[inA + 1] <= to ? 1 : 0;
            inB += b.Edges[inB + 1] <= to ? 1 : 0;
        }

        return (largest, integral / a.Length);
    }
}
