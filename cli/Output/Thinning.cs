namespace Undular.Cli.Output;

/// <summary>Chooses a few snapshots to stand for many.</summary>
internal static class Thinning
{
    /// <summary>The indices of at most so many items, evenly spread, with the first and the last.</summary>
    public static List<int> Indices(int items, int most) => items <= most
        ? [.. Enumerable.Range(0, items)]
        : [.. Enumerable.Range(0, most).Select(index => (int)Math.Round((items - 1.0) * index / (most - 1)))];

    public static List<Snapshot> Spread(this IReadOnlyList<Snapshot> snapshots, int most) =>
        Indices(snapshots.Count, most).ConvertAll(index => snapshots[index]);
}
