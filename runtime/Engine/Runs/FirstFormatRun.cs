using Undular.Engine.Space;
using Undular.Engine.Time;

namespace Undular.Engine.Runs;

/// <summary>A run as checkpoint format 1 holds it.</summary>
/// <param name="Index">Its place among the runs of its solve.</param>
/// <param name="State">Where it had got to.</param>
/// <param name="Notes">What it had seen.</param>
/// <param name="Snapshots">Each one's time and modes.</param>
internal sealed record FirstFormatRun(int Index, RunState State, Notes Notes, (double Time, double[] Modes)[] Snapshots)
{
    /// <summary>The names that the format's eight observations have had since, in its order.</summary>
    static readonly string[] Observations =
        ["jump", "top_mode", "drift.mass", "drift.momentum", "drift.energy", "inflow", "undershoot", "step_error"];

    public int Unknowns => State.Modes.Length;

    public static FirstFormatRun Read(BinaryReader reader)
    {
        var index = reader.ReadInt32();
        var unknowns = reader.ReadInt32();
        var vectorCount = reader.ReadInt32();
        var snapshotCount = reader.ReadInt32();
        var clock = ReadClock(reader);
        var notes = ReadNotes(reader);
        double[][] vectors = [.. Enumerable.Range(0, vectorCount).Select(_ => NamedValues.ReadNumbers(reader, unknowns))];
        var snapshots = Enumerable.Range(0, snapshotCount).Select(_ => (reader.ReadDouble(), NamedValues.ReadNumbers(reader, unknowns)));
        if (vectors.Length == 0 || snapshotCount == 0)
            throw new InvalidDataException("It holds a run with no state.");

        var hasMemory = vectors.Length > 1 && clock.Accepted > 0;
        var state = new RunState(clock, vectors[0]) { Vectors = vectors[1..], PastSteps = hasMemory ? [clock.Step] : [] };
        return new(index, state, notes, [.. snapshots]);
    }

    /// <summary>The run, given the settings that it had.</summary>
    public RunRecord With(RunSettings settings, PosedProblem problem)
    {
        if (settings.Unknowns != Unknowns)
            throw new InvalidDataException("It holds a run at another resolution.");
        var edges = settings.Space.Edges(problem.Domain);
        var snapshots = Snapshots.Select(saved => new Snapshot(saved.Time, edges, settings.Degree, saved.Modes, problem.IsPeriodic));
        var isFinished = State.Clock.Interval == settings.Snapshots;
        return new(settings, isFinished ? RunEnd.Finished : RunEnd.None, State.Clock, [.. snapshots], Notes)
        {
            State = isFinished ? null : State,
        };
    }

    static StepClock ReadClock(BinaryReader reader)
    {
        var clock = new StepClock
        {
            Interval = reader.ReadInt64(),
            Accepted = reader.ReadInt64(),
            Rejected = reader.ReadInt64(),
            Start = reader.ReadDouble(),
            Step = reader.ReadDouble(),
            Planned = reader.ReadInt64(),
            Taken = reader.ReadInt64(),
            Proposal = reader.ReadDouble(),
            Hold = reader.ReadInt64(),
            LargestStep = reader.ReadDouble(),
            Rms = reader.ReadDouble(),
            PeakRms = reader.ReadDouble(),
        };

        // Two measures of progress follow, which a run takes afresh.
        NamedValues.ReadNumbers(reader, 2);
        return clock;
    }

    static Notes ReadNotes(BinaryReader reader)
    {
        var notes = new Notes();
        notes["looks"] = reader.ReadInt64();
        notes["range"] = reader.ReadDouble();
        foreach (var name in Observations)
            notes.All[name] = NamedValues.ReadNumbers(reader, 3);
        notes["steps_covered"] = reader.ReadInt64();
        return notes;
    }
}
