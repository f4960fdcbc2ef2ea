using System.Diagnostics;
using Undular.Pilot.Search;
using Undular.Pilot.Survey;
using Undular.Pilot.Verdict;

namespace Undular.Engine.Runs;

/// <summary>What the runs of one call to the solver share.</summary>
internal sealed record RunContext(PreparedProblem Problem, Journal? Journal, IProgress<double>? Progress, CancellationToken Cancellation);

/// <summary>One run from start to end: it steps, keeps the snapshots, watches itself, and saves checkpoints.</summary>
internal sealed class Run : IDisposable
{
    readonly RunContext context;
    readonly SolverOptions options;
    readonly long started = Stopwatch.GetTimestamp();
    double reported;

    Run(RunContext context, SolverOptions options, double stepLimit)
    {
        (this.context, this.options, Integration) = (context, options, new(context.Problem, options, stepLimit));
        Snapshots = [Integration.Snapshot()];
        Watch = new(context.Problem, options, Snapshots[0]);
    }

    public Integration Integration { get; }

    public Watch Watch { get; }

    public List<Snapshot> Snapshots { get; }

    /// <param name="context">The problem and the caller's hooks.</param>
    /// <param name="options">Options that leave neither the resolution nor the stepper open.</param>
    /// <param name="stepLimit">A bound on the size of adaptive steps.</param>
    /// <param name="mostAttempts">A bound on their number.</param>
    /// <returns>Null if the attempts ran out.</returns>
    public static Solution? Execute(RunContext context, SolverOptions options, double stepLimit = double.PositiveInfinity, double mostAttempts = double.PositiveInfinity)
    {
        using var run = new Run(context, options, stepLimit);
        if (context.Journal?.Resume(run) != true)
            run.Look(run.Snapshots[0]);
        return run.Continue(mostAttempts);
    }

    public void Dispose() => Integration.Dispose();

    Solution? Continue(double mostAttempts)
    {
        ref var clock = ref Integration.Clock;
        var endTime = context.Problem.Problem.EndTime;
        while (!Integration.IsFinished)
        {
            if (clock.Accepted + clock.Rejected >= mostAttempts)
                return null;
            context.Journal?.Offer(this, force: context.Cancellation.IsCancellationRequested);
            context.Cancellation.ThrowIfCancellationRequested();
            var outcome = Integration.Advance();
            if (outcome is StepOutcome.BlewUp or StepOutcome.Collapsed)
                throw Fail(new Diagnosis(context, options).Explain(Integration, outcome));
            if (outcome == StepOutcome.ReachedOutput)
                Snapshots.Add(Integration.Snapshot());
            if (outcome == StepOutcome.ReachedOutput || (clock.Time * Watch.Looks >= Watch.Seen.Looks * endTime && clock.Accepted >= 4 * Watch.Seen.Looks))
                Look(outcome == StepOutcome.ReachedOutput ? Snapshots[^1] : Integration.Snapshot());
            if (context.Progress is not null && (clock.Time / endTime >= reported + 0.001 || Integration.IsFinished))
                context.Progress.Report(reported = clock.Time / endTime);
        }

        var solution = Result();
        context.Journal?.Save(this);
        return solution;
    }

    void Look(Snapshot state)
    {
        Watch.Seen.Looks = Math.Max(Watch.Seen.Looks, (long)(state.Time / context.Problem.Problem.EndTime * Watch.Looks) + 1);
        if (options.Step is not null && state.Time > 0)
            Watch.LookAtStep(Integration.Previous(), state, Integration.Clock.Accepted, options.Stepper);
        if (Watch.Look(state) is { } fault)
            throw Fail(Diagnosis.Of(fault, state.Time));
    }

    SolverFailedException Fail(Failure failure) => new(failure.Code, failure.Message, failure.Time, failure.Position, Result());

    Solution Result()
    {
        var (problem, final, elapsed) = (context.Problem, Snapshots[^1], Stopwatch.GetElapsedTime(started));
        foreach (var snapshot in Snapshots)
            snapshot.Measure = problem.Equation.Measure;
        var exact = problem.Exact?.Formula;
        return new()
        {
            Snapshots = Snapshots,
            Options = options with { Tolerance = options.Step is null ? options.Tolerance ?? Integration.DefaultTolerance : null, Checkpoints = null },
            Steps = Integration.Clock.Accepted,
            RejectedSteps = Integration.Clock.Rejected,
            SolveTime = elapsed,
            Warnings = [.. Watch.Warnings(final.Degree, options.Step is not null)],
            ExactErrors = exact is null ? null : new(() => final.ErrorAgainst(x => exact.Evaluate(x, final.Time))),
            Lanes = Integration.Workspace.Lanes,
        };
    }
}
