using System.Runtime.CompilerServices;
using Undular.Engine.Space;

namespace Undular.Engine.Runs;

/// <summary>Is shown a run at its start and after each step. Returning anything but <see cref="RunEnd.None"/> ends the run.</summary>
internal interface IRunObserver
{
    RunEnd Observe(Run run, StepOutcome outcome);
}

/// <summary>One run's loop: it steps, keeps the snapshots, shows itself to an observer, and saves checkpoints.</summary>
internal sealed class Run : IDisposable
{
    readonly double mostAttempts;

    Run(PosedProblem problem, RunSettings settings, double mostAttempts, RunRecord? earlier)
    {
        this.mostAttempts = mostAttempts;
        Integration = new(problem, settings);
        Snapshots = earlier is null ? [Integration.Snapshot()] : [.. earlier.Snapshots];
        Notes = earlier?.Notes.Copy() ?? new();
    }

    public Integration Integration { get; }

    public List<Snapshot> Snapshots { get; }

    public Notes Notes { get; }

    /// <param name="problem">The problem.</param>
    /// <param name="settings">How to solve it.</param>
    /// <param name="hooks">Who sees the run, keeps it and may cancel it.</param>
    /// <param name="mostAttempts">The run pauses after this many steps, kept or not.</param>
    /// <param name="paused">A run with the same settings to go on from.</param>
    public static RunRecord Execute(
        PosedProblem problem, RunSettings settings, RunHooks hooks, double mostAttempts = double.PositiveInfinity,
        RunRecord? paused = null)
    {
        var earlier = hooks.Journal?.Find(settings, mostAttempts);
        if (earlier is { End: not RunEnd.None })
            return earlier;

        earlier ??= paused;
        using var run = new Run(problem, settings, mostAttempts, earlier);
        if (earlier is not null)
            run.Integration.Restore(earlier.State!);
        var end = earlier is null ? hooks.Observer?.Observe(run, StepOutcome.ReachedOutput) ?? RunEnd.None : RunEnd.None;
        var record = run.Record(end == RunEnd.None ? run.Continue(hooks) : end);
        hooks.Journal?.Keep(record);
        return record;
    }

    public void Dispose() => Integration.Dispose();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    RunEnd Continue(RunHooks hooks)
    {
        while (!Integration.IsFinished)
        {
            if (Integration.Clock.Attempts >= mostAttempts)
                return RunEnd.Paused;
            if (hooks.Cancellation.IsCancellationRequested)
            {
                hooks.Journal?.Keep(Record(RunEnd.None));
                throw new OperationCanceledException(hooks.Cancellation);
            }

            if (hooks.Journal is { IsDue: true } journal)
            {
                journal.Keep(Record(RunEnd.None));
                journal.Save();
            }

            var outcome = Integration.Advance();
            if (outcome is StepOutcome.BlewUp or StepOutcome.Collapsed)
                return outcome == StepOutcome.BlewUp ? RunEnd.BlewUp : RunEnd.Collapsed;
            if (outcome == StepOutcome.ReachedOutput)
                Snapshots.Add(Integration.Snapshot());
            if (hooks.Observer?.Observe(this, outcome) is { } end and not RunEnd.None)
                return end;
        }

        return RunEnd.Finished;
    }

    RunRecord Record(RunEnd end) => new(Integration.Settings, end, Integration.Clock, [.. Snapshots], Notes.Copy())
    {
        State = end == RunEnd.Finished ? null : Integration.Capture(),
        MostAttempts = mostAttempts,
    };
}

internal sealed record RunHooks(IRunObserver? Observer = null, Journal? Journal = null, CancellationToken Cancellation = default);
