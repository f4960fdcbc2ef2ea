namespace Undular.Cli.Output.Pictures;

/// <summary>One snapshot's curve, and the band that was swept since the frame before, if snapshots were left out between them.</summary>
internal sealed record Frame(double Time, Curve Curve, double[] Least, double[] Greatest);

/// <summary>
/// A series frame by frame, for the page and for movies. Snapshots that are left out still show, as a band,
/// so that a fast oscillation is never taken for a slow one.
/// </summary>
internal sealed record Film(Series Series, List<Frame> Frames, bool IsThinned)
{
    public Interval Range { get; } = Interval.Of(Frames.SelectMany(frame => frame.Least.Concat(frame.Greatest)));

    public static Film Of(Series series, IReadOnlyList<Snapshot> snapshots, int mostFrames, int columns, CancellationToken cancellation)
    {
        List<Frame> frames = [];
        var next = 0;
        foreach (var shown in Thinning.Indices(snapshots.Count, mostFrames))
        {
            cancellation.ThrowIfCancellationRequested();
            var curve = series.Thinned(snapshots[shown], columns);
            var (least, greatest) = (curve.Y, curve.Y);
            for (; next < shown; next++)
            {
                var skipped = series.Thinned(snapshots[next], columns).Y;
                least = [.. least.Zip(skipped, double.MinNumber)];
                greatest = [.. greatest.Zip(skipped, double.MaxNumber)];
            }

            frames.Add(new(snapshots[shown].Time, curve, least, greatest));
            next = shown + 1;
        }

        return new(series, frames, frames.Count < snapshots.Count);
    }
}
