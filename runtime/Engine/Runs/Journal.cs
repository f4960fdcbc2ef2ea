using System.Text;
using Undular.Engine.Space;

namespace Undular.Engine.Runs;

/// <summary>What a solve came to.</summary>
/// <param name="Run">The run that it returned.</param>
/// <param name="Estimate">That run's estimated error, if it was checked.</param>
/// <param name="Warnings">Null if the checkpoint's format did not store them.</param>
internal sealed record Conclusion(RunRecord Run, double? Estimate, IReadOnlyList<SolverWarning>? Warnings)
{
    /// <summary>Where there are no warnings to say so: the accuracy that was sought.</summary>
    public double? Accuracy { get; init; }
}

/// <summary>
/// The runs of one solve, which its checkpoint keeps. A run is found again by its settings, so none is made twice, and a solver
/// that comes to choose differently loses only work. Once there is an answer, it alone is kept. Runs on two threads may share it.
/// </summary>
internal sealed class Journal
{
    readonly ICheckpointStore? store;
    readonly PosedProblem problem;
    readonly Lock gate = new();
    readonly List<Entry> entries = [];
    bool hasUnsavedRuns;

    /// <param name="problem">The problem.</param>
    /// <param name="given">Its options, whose checkpoint is read if they have one.</param>
    /// <param name="settingsOf">The settings of options that leave nothing open. Stored choices are laid over them.</param>
    public Journal(PosedProblem problem, SolverOptions given, Func<SolverOptions, RunSettings> settingsOf)
    {
        this.problem = problem;
        store = given.Checkpoints;
        using var stream = store?.Load();
        if (stream is null)
            return;

        var stored = CheckpointReader.Read(stream, problem, given, settingsOf);
        Conclusion = stored.Conclusion;
        entries.AddRange(stored.Runs.Select(fields => new Entry(fields, fields, null)));
        if (stored is { Runs: [], Underway: { } run })
            entries.Add(new(StoredRun.Key(run.Settings), null, run));
        Underway = stored.Underway?.Settings;
    }

    /// <summary>What was concluded, if the solve had ended.</summary>
    public Conclusion? Conclusion { get; }

    /// <summary>The one run of a solve that was stopped, if its settings were settled.</summary>
    public RunSettings? Underway { get; }

    public bool IsDue => store is { IsDue: true };

    /// <summary>The number of times that it has been saved.</summary>
    public int Saves { get; private set; }

    /// <summary>The run as far as it went under this allowance of work, or else as it paused under a smaller one.</summary>
    public RunRecord? Find(RunSettings settings, double mostWork)
    {
        var key = StoredRun.Key(settings);
        lock (gate)
        {
            var runs = entries.FindAll(entry => key.AreIn(entry.Key))
                .ConvertAll(entry => entry.Run ?? StoredRun.Read(entry.Stored!, settings, problem));
            if (runs.Find(run => run.MostWork == mostWork) is { } same)
                return same;
            var earlier = runs.Where(run => run.MostWork < mostWork && !run.IsSpent).MaxBy(run => run.MostWork);
            return earlier is { End: RunEnd.Paused } ? earlier with { End = RunEnd.None } : earlier;
        }
    }

    /// <summary>Takes a run in, to be written with the next save. Of its earlier pauses only the clocks are still needed.</summary>
    public void Keep(RunRecord run)
    {
        var key = StoredRun.Key(run.Settings);
        lock (gate)
        {
            var others = entries.FindAll(entry => key.AreIn(entry.Key));
            entries.RemoveAll(others.Contains);
            foreach (var entry in others)
            {
                var other = entry.Run ?? StoredRun.Read(entry.Stored!, run.Settings, problem);
                var isPassed = other is { End: RunEnd.Paused } && other.MostWork < run.MostWork;
                if (other.MostWork != run.MostWork)
                    entries.Add(new(key, null, isPassed ? other.Spent() : other));
            }

            entries.Add(new(key, null, run));
            hasUnsavedRuns = true;
        }
    }

    /// <summary>With nothing new it leaves the store alone, which may hold runs in an earlier format.</summary>
    public void Save()
    {
        lock (gate)
        {
            if (hasUnsavedRuns)
                store?.Save(stream => Write(stream, entries.ConvertAll(entry => entry.Stored ?? StoredRun.Of(entry.Run!))));
            hasUnsavedRuns = false;
            Saves++;
        }
    }

    public void Conclude(Conclusion conclusion) => store?.Save(stream => Write(stream, [StoredRun.Of(conclusion)]));

    static void Write(Stream stream, List<NamedValues> runs)
    {
        using var writer = new BinaryWriter(stream, Encoding.UTF8, leaveOpen: true);
        writer.Write(StoredRun.Version);
        writer.Write(runs.Count);
        foreach (var run in runs)
            run.Write(writer);
    }

    /// <summary>A run as it was loaded, until the solver asks for it and so supplies the rest of its settings.</summary>
    sealed record Entry(NamedValues Key, NamedValues? Stored, RunRecord? Run);
}
