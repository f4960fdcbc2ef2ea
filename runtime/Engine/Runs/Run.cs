using System.Runtime.CompilerServices;
using Undular.Engine.Space;

namespace Undular.Engine.Runs;

/// <summary>Sees one run as it goes.</summary>
internal interface IRunObserver
{
    /// <summary>Is called before all else, whether the run is new or goes on from a record.</summary>
    void Attach(Run run);

    /// <summary>Is shown the run at its start and after each step. Anything but <see cref="RunEnd.None"/> ends it.</summary>
    RunEnd Observe(StepOutcome outcome);
}

/// <summary>One run's loop: it steps, keeps the snapshots, shows itself to an observer, and saves checkpoints.</summary>
internal sealed class Run : IDisposable
{
    readonly double mostWork;
    readonly List<Snapshot> snapshots, frames;
    readonly Sampler? sampler;
    readonly StopFinder? stop;
    int savesSeen;

    Run(PosedProblem problem, RunSettings settings, double mostWork, RunRecord? earlier)
    {
        this.mostWork = mostWork;
        Integration = new(problem, settings, earlier?.State);
        snapshots = earlier is null ? [Integration.Snapshot()] : [.. earlier.Snapshots];
        frames = [.. earlier?.Frames ?? []];
        Notes = earlier?.Notes.Copy() ?? new();
        sampler = settings.Sampling is { } sampling ? new(Integration, sampling, Notes) : null;
        stop = settings.StopCondition is { } condition ? new(Integration, condition, Notes) : null;
    }

    public Integration Integration { get; }

    public IReadOnlyList<Snapshot> Snapshots => snapshots;

    public Notes Notes { get; }

    /// <param name="problem">The problem.</param>
    /// <param name="settings">How to solve it.</param>
    /// <param name="hooks">Who sees the run, keeps it and may cancel it.</param>
    /// <param name="mostWork">The work after which its observer pauses it. It is part of what the journal knows a run by.</param>
    public static RunRecord Execute(PosedProblem problem, RunSettings settings, RunHooks hooks, double mostWork)
    {
        var earlier = hooks.Journal.Find(settings, mostWork);
        if (earlier is { End: not RunEnd.None })
            return earlier;

        using var run = new Run(problem, settings, mostWork, earlier);
        hooks.Observer.Attach(run);
        var end = earlier is null ? hooks.Observer.Observe(StepOutcome.ReachedOutput) : RunEnd.None;
        var record = run.Record(end == RunEnd.None ? run.Continue(hooks) : end);
        hooks.Journal.Keep(record);
        return record;
    }

    public void Dispose() => Integration.Dispose();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    RunEnd Continue(RunHooks hooks)
    {
        var settings = Integration.Settings;
        ref var clock = ref Integration.Clock;
        while (!Integration.IsFinished)
        {
            Checkpoint(hooks);
            while (clock.Frame < settings.Frames.Length && settings.Frames[clock.Frame].Time <= clock.Time + clock.Step)
                TakeFrame(ref clock);

            var outcome = Advance();
            if (outcome is StepOutcome.BlewUp or StepOutcome.Collapsed)
                return outcome == StepOutcome.BlewUp ? RunEnd.BlewUp : RunEnd.Collapsed;
            if (outcome == StepOutcome.ReachedOutput)
                snapshots.Add(Integration.Snapshot());
            if (hooks.Observer.Observe(outcome) is var end and not RunEnd.None)
                return end;
        }

        return RunEnd.Finished;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    StepOutcome Advance()
    {
        sampler?.BeforeStep();
        var outcome = Integration.Advance();
        if (outcome == StepOutcome.Overshot)
            outcome = stop!.Land();
        if (outcome is not (StepOutcome.Accepted or StepOutcome.ReachedStop or StepOutcome.ReachedOutput))
            return outcome;
        sampler?.AfterStep();
        if (!Integration.IsFinished)
            stop?.AfterStep();
        return outcome;
    }

    /// <summary>A save that another run made is the sign for this one to bring its own entry up to date.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    void Checkpoint(RunHooks hooks)
    {
        var journal = hooks.Journal;
        var isCancelled = hooks.Cancellation.IsCancellationRequested;
        var isDue = !isCancelled && journal.IsDue;
        if (!isCancelled && !isDue && journal.Saves == savesSeen)
            return;

        journal.Keep(Record(RunEnd.None));
        if (isCancelled)
            throw new OperationCanceledException(hooks.Cancellation);
        if (isDue)
            journal.Save();
        savesSeen = journal.Saves;
    }

    void TakeFrame(ref Time.StepClock clock)
    {
        var (time, leastSteps) = Integration.Settings.Frames[clock.Frame++];
        if (time <= clock.Time || clock.Accepted < clock.StepsAtFrame + leastSteps)
            return;
        clock.StepsAtFrame = clock.Accepted;
        if (Integration.Peek(time) is { } frame)
            frames.Add(frame);
    }

    RunRecord Record(RunEnd end) => new(Integration.Settings, end, Integration.Clock, [.. snapshots], Notes.Copy())
    {
        Frames = [.. frames],
        State = end == RunEnd.Finished ? null : Integration.Capture(),
        MostWork = mostWork,
    };
}

internal sealed record RunHooks(IRunObserver Observer, Journal Journal, CancellationToken Cancellation);
