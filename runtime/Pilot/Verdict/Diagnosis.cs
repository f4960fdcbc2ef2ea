using Undular.Engine.Runs;
using Undular.Pilot.Survey;
using Undular.Pilot.Verdict.Checks;
using static System.FormattableString;

namespace Undular.Pilot.Verdict;

/// <summary>Finds the likely cause of a failed run by experiment. It may take a few times as long as the run did.</summary>
internal sealed class Diagnosis(SurveyedProblem problem, RunRecord failed, CancellationToken cancellation)
{
    const int LeastTrialSteps = 300;

    /// <summary>A solution has grown when it is this many times the size of its data.</summary>
    const double Growth = 30;

    /// <summary>Steps have collapsed when they are below this share of their longest.</summary>
    const double Collapse = 1e-3;

    RunSettings Settings => failed.Settings;

    public Failure Explain()
    {
        using var run = new Integration(problem.Posed, Settings, failed.State);
        var state = run.Snapshot();
        if (failed.End == RunEnd.Halted
            && Check.All.Select(check => check.FaultIn(problem, state, failed.Notes)).OfType<Fault>()
                .FirstOrDefault() is { } fault)
            return Failure.Of(problem, fault, state.Time);
        if (failed.End is RunEnd.Paused or RunEnd.Outgrown)
            return OutOfWork(state);
        return BadData.Find(problem, state, run.LastStep)
            ?? (failed.End == RunEnd.BlewUp ? ExplainFixedStep(run) : ExplainCollapse(run));
    }

    /// <summary>The field that is largest beside its data.</summary>
    int Tallest(Snapshot state) => state.Layout.CountedFields.MaxBy(field => PeakOfField(state.Fields[field]).Size / problem.SizeOf(field));

    Worst Peak(Snapshot state) => PeakOfField(state.Fields[Tallest(state)]);

    static Worst PeakOfField(Snapshot state)
    {
        var worst = new Worst(0, state.Time, state.Edges[0]);
        for (var cell = 0; cell < state.Cells; cell++)
        {
            for (var sample = 0; sample <= 2 * state.Degree + 1; sample++)
            {
                var xi = sample / (state.Degree + 0.5) - 1;
                if (Math.Abs(state.Value(cell, xi)) > worst.Size)
                    worst = new(Math.Abs(state.Value(cell, xi)), state.Time, state.Position(cell, xi));
            }
        }

        return worst;
    }

    Failure OutOfWork(Snapshot state) => new Failure(
        Failure.TooManySteps,
        state.Time,
        Peak(state).Position,
        Invariant($"{Settings.Stepper.Name()} takes steps of only {failed.Clock.Step:G2} on the coarsest mesh that holds ")
        + "the data, which is beyond the work allowed for a search.",
        "Ask for an earlier end time. A run with the cells or space.tolerance given has no such bound.");

    /// <summary>If error control gets past the trouble, the fixed step was the cause.</summary>
    Failure ExplainFixedStep(Integration run)
    {
        var (time, position) = (run.Clock.Time, Peak(run.Snapshot()).Position);
        var stepper = Settings.Stepper == Stepper.CnLeapfrog ? Stepper.Ark4 : Settings.Stepper;
        using var controlled = new Integration(problem.Posed, Settings with { Step = null, Tolerance = 1e-6, Stepper = stepper });
        var budget = 10 * (run.Clock.Accepted + LeastTrialSteps);
        while (controlled.Clock.Attempts < budget && !controlled.IsFinished && controlled.Clock.Time <= time + run.LastStep)
        {
            cancellation.ThrowIfCancellationRequested();
            if (controlled.Advance() != StepOutcome.Collapsed)
                continue;
            if (ExplainCollapse(controlled) is { Code: not Failure.TooManySteps } deeper)
                return deeper;
            break;
        }

        var limit = StabilityLimit(run.LastStep, Math.Max(LeastTrialSteps, 3 * run.Clock.Accepted));
        return new Failure(
            Failure.UnstableStep,
            problem.StartTime + time,
            position,
            Invariant($"the fixed step {run.LastStep:G3} is over the stability limit of {Settings.Stepper.Name()}, ")
            + Invariant($"which is about {limit:G2} at this resolution."),
            "Use a smaller step, or leave the step out to have it chosen.");
    }

    /// <summary>The largest step with which a run survives, within a factor of 1.1.</summary>
    double StabilityLimit(double failing, long steps)
    {
        var stable = failing / 4;
        for (; stable > 1e-17 * problem.Duration && !Survives(stable, steps); stable /= 4)
            failing = stable;
        while (failing > 1.1 * stable)
        {
            var middle = Math.Sqrt(failing * stable);
            if (Survives(middle, steps))
                stable = middle;
            else
                failing = middle;
        }

        return stable;
    }

    bool Survives(double step, long steps)
    {
        using var trial = new Integration(problem.Posed, Settings with { Step = step, Snapshots = 1, OutputTimes = null });
        var bound = problem.CannotGrow ? 4 * Math.Max(trial.Clock.Rms, problem.Amplitude) : 1e150;
        for (var taken = 0; taken < steps && !trial.IsFinished; taken++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (trial.Advance() == StepOutcome.BlewUp || trial.Clock.Rms > bound)
                return false;
        }

        return true;
    }

    Failure ExplainCollapse(Integration run)
    {
        var (state, clock) = (run.Snapshot(), run.Clock);
        var (field, peak) = (Tallest(state), Peak(state));
        var hasGrown = peak.Size > Growth * problem.SizeOf(field);
        if (!hasGrown && FindFault(run) is { } fault)
            return Failure.Of(problem, fault, peak.Time);
        if (clock.Step >= Collapse * clock.LargestStep)
        {
            return new Failure(
                Failure.TooManySteps,
                peak.Time,
                peak.Position,
                Invariant($"{Settings.Stepper.Name()} can take steps of only {clock.Step:G2}, ")
                + Invariant($"so it would need more than the limit of {SolverLimits.Steps} of them."),
                Settings.Stepper == Stepper.SspRk3
                    ? "Leave the stepper out to get an implicit one."
                    : "Use a looser tolerance, fewer cells or an earlier end time.");
        }

        const string advice =
            "If a finer mesh fails at the same time, the solution of the PDE itself ends there: stop before it. "
            + "Otherwise try";
        var collapse = Invariant($"the step size collapsed from {clock.LargestStep:G2} to {clock.Step:G2}");
        var name = state.Layout.Owner(field).Name;
        if (Settings.Stepper == Stepper.Bdf && !problem.Equation.IsParabolic && problem.CannotGrow)
        {
            const string instability = ", since the higher orders of bdf make undamped waves grow.";
            return new(Failure.StepCollapse, peak.Time, peak.Position, collapse + instability, "Leave the stepper out.");
        }

        var cause = hasGrown ? Invariant($"{collapse} while |{name}| grew to {peak.Size:G3}, as in true blow-up.") : $"{collapse}.";
        if (problem.Equation.Info.NoCertificate is not { } reason)
            return new Failure(
                hasGrown ? "blow-up" : Failure.StepCollapse,
                peak.Time,
                peak.Position,
                cause,
                $"{advice} a looser tolerance.");
        cause += $" The scheme has no stability certificate, because {reason}.";
        return new Failure(
            hasGrown ? "blow-up" : "no-certificate",
            peak.Time,
            peak.Position,
            cause,
            $"{advice} smoother data or a lower degree.");
    }

    /// <summary>Takes the last step again, ever longer, and looks at each state that it evaluates.</summary>
    Fault? FindFault(Integration run)
    {
        Fault? fault = null;
        run.System.Inspector = (time, u) =>
        {
            if (fault is null && run.System.Rms(u) <= 10 * Math.Max(run.Clock.Rms, problem.Amplitude))
                fault = UndefinedTerm.Find(problem.Equation, run.System.Snapshot(time, u));
        };
        for (var step = run.LastStep; step <= Math.Max(1000 * run.LastStep, run.Clock.LargestStep) && fault is null; step *= 10)
            run.Retry(step);
        var state = run.Snapshot();
        return fault ?? WellPosedness.Check(problem.Posed, state, anywhere: true) ?? new IllPosed().FaultIn(problem, state, failed.Notes);
    }
}
