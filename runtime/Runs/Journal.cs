using System.Runtime.InteropServices;
using Undular.Numerics;

namespace Undular.Runs;

/// <summary>
/// The checkpointed state of each run of one solve, in the order in which they start. The search for an accuracy is deterministic,
/// so replaying it meets the same runs again. docs/formats.md gives the layout.
/// </summary>
internal sealed class Journal
{
    const int Version = 1;

    readonly ICheckpointStore store;
    readonly SortedDictionary<int, byte[]> saved = [];
    int current = -1;

    public Journal(ICheckpointStore store)
    {
        this.store = store;
        using var stream = store.Load();
        if (stream is null)
            return;
        Guard(() =>
        {
            using var reader = new BinaryReader(stream);
            if (reader.ReadInt32() is var version && version != Version)
                throw new InvalidDataException($"Its solver state has format version {version}, and this release reads up to {Version}.");
            for (var runs = reader.ReadInt32(); runs > 0; runs--)
                saved[reader.ReadInt32()] = reader.ReadBytes(reader.ReadInt32());
        });
    }

    /// <summary>Starts the next run from where it was saved, if it was.</summary>
    public bool Resume(Run run)
    {
        if (!saved.TryGetValue(++current, out var bytes))
            return false;
        Guard(() => Read(run, new MemoryStream(bytes)));
        return true;
    }

    public void Offer(Run run, bool force)
    {
        if (force || store.IsDue)
            Finish(run);
    }

    public void Finish(Run run)
    {
        using var buffer = new MemoryStream();
        Write(run, buffer);
        saved[current] = buffer.ToArray();
        store.Save(stream =>
        {
            using var writer = new BinaryWriter(stream, System.Text.Encoding.UTF8, leaveOpen: true);
            writer.Write(Version);
            writer.Write(saved.Count);
            foreach (var (index, bytes) in saved)
            {
                writer.Write(index);
                writer.Write(bytes.Length);
                writer.Write(bytes);
            }
        });
    }

    static void Guard(Action read)
    {
        try
        {
            read();
        }
        catch (Exception exception) when (exception is EndOfStreamException or ArgumentException)
        {
            throw new InvalidDataException("Its solver state is cut short.", exception);
        }
    }

    static Vec[] Vectors(Integration integration) => integration.Stepper.Memory is { } memory ? [integration.State, memory] : [integration.State];

    static void Write(Run run, Stream stream)
    {
        var integration = run.Integration;
        stream.Write(MemoryMarshal.AsBytes<int>([integration.Unknowns, run.Snapshots.Count]));
        stream.Write(MemoryMarshal.AsBytes([integration.Clock]));
        stream.Write(MemoryMarshal.AsBytes([run.Watch.Seen]));
        foreach (var vector in Vectors(integration))
            stream.Write(MemoryMarshal.AsBytes<double>(integration.System.Export(vector)));
        foreach (var snapshot in run.Snapshots)
        {
            stream.Write(MemoryMarshal.AsBytes([snapshot.Time]));
            stream.Write(MemoryMarshal.AsBytes<double>(snapshot.Coefficients));
        }
    }

    static void Read(Run run, Stream stream)
    {
        T[] Next<T>(int count) where T : struct
        {
            var values = new T[count];
            stream.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan()));
            return values;
        }

        var (integration, first, header) = (run.Integration, run.Snapshots[0], Next<int>(2));
        if (header[0] != integration.Unknowns)
            throw new InvalidDataException($"It holds a run with {header[0]} unknowns, and this one has {integration.Unknowns}.");
        (integration.Clock, run.Watch.Seen) = (Next<Stepping.StepClock>(1)[0], Next<Observations>(1)[0]);
        foreach (var vector in Vectors(integration))
            integration.System.Import(Next<double>(integration.Unknowns), vector);
        run.Snapshots.Clear();
        for (var i = 0; i < header[1]; i++)
            run.Snapshots.Add(new(Next<double>(1)[0], first.Edges, first.Degree, Next<double>(integration.Unknowns), first.IsPeriodic));
    }
}
