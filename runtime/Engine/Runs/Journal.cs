using System.Runtime.InteropServices;
using Undular.Engine.Time;
using Undular.Numerics;
using Undular.Pilot.Search;

namespace Undular.Engine.Runs;

/// <summary>
/// The checkpointed state of each run of one solve, in the order in which they start. The search for an accuracy is deterministic,
/// so replaying it meets the same runs again. docs/formats.md gives the layout.
/// </summary>
internal sealed class Journal
{
    const int Version = 1;

    readonly ICheckpointStore store;
    readonly SortedDictionary<int, SavedRun> saved = [];
    int current = -1;

    public Journal(ICheckpointStore store)
    {
        this.store = store;
        using var stream = store.Load();
        try
        {
            if (stream is not null)
                Read(stream);
        }
        catch (Exception exception) when (exception is EndOfStreamException or OverflowException)
        {
            throw new InvalidDataException("Its solver state is cut short.", exception);
        }
    }

    /// <summary>Starts the next run from where it was saved, if it was.</summary>
    public bool Resume(Run run)
    {
        if (!saved.TryGetValue(++current, out var state))
            return false;
        var (integration, first) = (run.Integration, run.Snapshots[0]);
        var vectors = Vectors(integration);
        if (state.Vectors.Length != vectors.Length || state.Vectors[0].Length != integration.Unknowns)
            throw new InvalidDataException("It holds a run at another resolution, or with another stepper.");
        (integration.Clock, run.Watch.Seen) = (state.Clock, state.Seen);
        foreach (var (numbers, vector) in state.Vectors.Zip(vectors))
            integration.System.Import(numbers, vector);
        run.Snapshots.Clear();
        run.Snapshots.AddRange(state.Snapshots.Select(snapshot => new Snapshot(snapshot.Time, first.Edges, first.Degree, snapshot.Modes, first.IsPeriodic)));
        return true;
    }

    public void Offer(Run run, bool force)
    {
        if (force || store.IsDue)
            Save(run);
    }

    public void Save(Run run)
    {
        var integration = run.Integration;
        saved[current] = new(
            integration.Clock, run.Watch.Seen, Array.ConvertAll(Vectors(integration), integration.System.Export), [.. run.Snapshots.Select(snapshot => (snapshot.Time, snapshot.Coefficients))]);
        store.Save(Write);
    }

    static Vec[] Vectors(Integration integration) => integration.Stepper.Memory is { } memory ? [integration.State, memory] : [integration.State];

    /// <summary>A span of bytes holds at most 2 GB, so long arrays go in pieces.</summary>
    static IEnumerable<ArraySegment<T>> Pieces<T>(T[] values)
    {
        const int length = 1 << 20;
        for (var start = 0; start < values.Length; start += length)
            yield return new(values, start, Math.Min(length, values.Length - start));
    }

    void Write(Stream stream)
    {
        void Put<T>(params T[] values) where T : struct
        {
            foreach (var piece in Pieces(values))
                stream.Write(MemoryMarshal.AsBytes(piece.AsSpan()));
        }

        Put(Version, saved.Count);
        foreach (var (index, run) in saved)
        {
            Put(index, run.Vectors[0].Length, run.Vectors.Length, run.Snapshots.Length);
            Put(run.Clock);
            Put(run.Seen);
            Array.ForEach(run.Vectors, Put);
            foreach (var (time, modes) in run.Snapshots)
            {
                Put(time);
                Put(modes);
            }
        }
    }

    void Read(Stream stream)
    {
        T[] Next<T>(int count) where T : struct
        {
            var values = new T[count];
            foreach (var piece in Pieces(values))
                stream.ReadExactly(MemoryMarshal.AsBytes(piece.AsSpan()));
            return values;
        }

        if (Next<int>(1)[0] is var version && version != Version)
            throw new InvalidDataException($"Its solver state has format version {version}, and this release reads up to {Version}.");
        for (var runs = Next<int>(1)[0]; runs > 0; runs--)
        {
            var header = Next<int>(4);
            saved[header[0]] = new(
                Next<StepClock>(1)[0],
                Next<Observations>(1)[0],
                [.. Enumerable.Range(0, header[2]).Select(_ => Next<double>(header[1]))],
                [.. Enumerable.Range(0, header[3]).Select(_ => (Next<double>(1)[0], Next<double>(header[1])))]);
        }
    }

    sealed record SavedRun(StepClock Clock, Observations Seen, double[][] Vectors, (double Time, double[] Modes)[] Snapshots);
}
