using Undular.Engine.Runs;
using Undular.Engine.Time;
using Undular.Pilot.Search;
using Undular.Pilot.Survey;
using static System.FormattableString;

namespace Undular.Pilot.Verdict;

internal sealed record Failure(string Code, string Message, double Time, double Position);

/// <summary>Finds the likely cause of a failed run by experiment. It may take a few times as long as the run did.</summary>
internal sealed class Diagnosis(RunContext context, SolverOptions options)
{
    const int LeastTrialSteps = 300;

    PreparedProblem Problem => context.Problem;

    public static Failure Of(Fault fault, double time) => Report(fault.Code, time, fault.Position, fault.Description, fault.Code == "negative-diffusion"
        ? "Keep the coefficient from going negative, or refine the mesh if u only undershoots into that range."
        : "Keep x and u within the term's domain, or refine the mesh if u only overshoots out of it.");

    public Failure Explain(Integration failed, StepOutcome outcome)
    {
        if (FindBadData(failed) is { } data)
            return data;
        if (outcome == StepOutcome.Collapsed)
            return ExplainCollapse(failed);

        // If error control gets past the trouble, the fixed step was the cause.
        var (time, position) = (failed.Clock.Time, Peak(failed.Snapshot()));
        var stepper = options.Stepper == Stepper.CnLeapfrog ? Stepper.Ark4 : options.Stepper;
        using var controlled = new Integration(Problem, options with { Step = null, Tolerance = 1e-6, Stepper = stepper });
        var budget = 10 * (failed.Clock.Accepted + LeastTrialSteps);
        for (var attempt = 0; attempt < budget && !controlled.IsFinished && controlled.Clock.Time <= time + failed.LastStep; attempt++)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            if (controlled.Advance() != StepOutcome.Collapsed)
                continue;
            if (ExplainCollapse(controlled) is { Code: not "too-many-steps" } deeper)
                return deeper;
            break;
        }

        var limit = StabilityLimit(failed.LastStep, Math.Max(LeastTrialSteps, 3 * failed.Clock.Accepted));
        return Report(
            "unstable-step", time, position,
            Invariant($"the fixed step {failed.LastStep:G3} is over the stability limit of {options.Stepper.Name()}, which is about {limit:G2} at this resolution."),
            "Use a smaller step, or leave the step out to have it chosen.");
    }

    static Failure Report(string code, double time, double position, string cause, string remedy) =>
        new(code, Invariant($"The run failed at t = {time:G6} near x = {position:G4}: {cause} {remedy}"), time, position);

    /// <summary>Where |u| is largest.</summary>
    static double Peak(Snapshot state)
    {
        var worst = new Worst(-1, 0, state.Edges[0]);
        for (var cell = 0; cell < state.Cells; cell++)
        {
            for (var sample = 0; sample <= 2 * state.Degree + 1; sample++)
            {
                var xi = sample / (state.Degree + 0.5) - 1;
                worst.Note(Math.Abs(state.Value(cell, xi)), 0, state.Position(cell, xi));
            }
        }

        return worst.Position;
    }

    /// <summary>The largest step with which a run survives, within a factor of 1.1.</summary>
    double StabilityLimit(double failing, long steps)
    {
        bool Survives(double step)
        {
            using var trial = new Integration(Problem, options with { Step = step, Snapshots = 1 });
            var bound = 4 * Math.Max(trial.Clock.Rms, Problem.Amplitude);
            for (var taken = 0; taken < steps && !trial.IsFinished; taken++)
            {
                context.Cancellation.ThrowIfCancellationRequested();
                if (trial.Advance() == StepOutcome.BlewUp || (Problem.CannotGrow && trial.Clock.Rms > bound))
                    return false;
            }

            return true;
        }

        var stable = failing / 4;
        for (; stable > 1e-17 * Problem.Problem.EndTime && !Survives(stable); stable /= 4)
            failing = stable;
        while (failing > 1.1 * stable)
        {
            var middle = Math.Sqrt(failing * stable);
            (stable, failing) = Survives(middle) ? (middle, failing) : (stable, middle);
        }

        return stable;
    }

    Failure? FindBadData(Integration failed)
    {
        Span<double> jets = stackalloc double[Symbolic.Jet.MaxOrder + 1];
        var state = failed.Snapshot();
        for (var sample = 0; sample <= 20; sample++)
        {
            var time = Math.Min(Problem.Problem.EndTime, state.Time + failed.LastStep * sample / 10);
            foreach (var right in Problem.IsPeriodic ? [] : (bool[])[false, true])
            {
                Problem.Ends!.Fill(right, DataMix.At(time), jets);
                if (jets.ToArray().Any(value => !double.IsFinite(value)))
                    return Report("bad-data", time, Problem.Ends.Position(right), "the boundary data are not finite.", "Give them a finite value at every time.");
            }

            if (Problem.Problem.Source is { } source && Snapshot.Project(x => source(x, time), state.Edges, 3, periodic: false).Coefficients is var modes
                && Array.FindIndex(modes, value => !double.IsFinite(value)) is >= 0 and var index)
                return Report("bad-data", time, state.Position(index / 4, 0), "the source is not finite.", "Give it a finite value everywhere.");
        }

        return null;
    }

    Failure ExplainCollapse(Integration failed)
    {
        var (state, clock, equation) = (failed.Snapshot(), failed.Clock, Problem.Equation);
        var (position, size) = (Peak(state), Math.Abs(state.Evaluate(Peak(state))));
        var hasGrown = size > 30 * Problem.Amplitude;
        if (!hasGrown && FindFault(failed) is { } fault)
            return Of(fault, state.Time);
        if (clock.Step >= 1e-3 * clock.LargestStep)
        {
            return Report(
                "too-many-steps", state.Time, position,
                Invariant($"{options.Stepper.Name()} can take steps of only {clock.Step:G2}, so it would need more than the limit of {SolverLimits.Steps} of them."),
                options.Stepper == Stepper.SspRk3 ? "Leave the stepper out to get an implicit one." : "Use a looser tolerance, fewer cells or an earlier end time.");
        }

        var collapse = Invariant($"the step size collapsed from {clock.LargestStep:G2} to {clock.Step:G2}") + (hasGrown ? Invariant($" while |u| grew to {size:G3}, as in true blow-up.") : ".");
        const string check = "If a finer mesh fails at the same time, the solution of the PDE itself ends there: stop before it.";
        return equation.Info.NoCertificate is { } reason
            ? Report(hasGrown ? "blow-up" : "no-certificate", state.Time, position, $"{collapse} The scheme has no stability certificate, because {reason}.", $"{check} Otherwise try smoother data or a lower degree.")
            : Report(hasGrown ? "blow-up" : "step-collapse", state.Time, position, collapse, $"{check} Otherwise try a looser tolerance{(Problem.DependsOnTime ? ", or smooth any jump that the data make in time" : "")}.");
    }

    /// <summary>Takes the last step again, ever longer, and looks at each state that it evaluates.</summary>
    Fault? FindFault(Integration failed)
    {
        Fault? fault = null;
        failed.System.Inspector = (time, u) =>
        {
            if (fault is not null || !(failed.System.Rms(u) <= 10 * Math.Max(failed.Clock.Rms, Problem.Amplitude)))
                return;
            var state = failed.System.Snapshot(time, u);
            fault = WellPosedness.CheckDomains(Problem.Equation, state);
        };
        for (var step = failed.LastStep; step <= Math.Max(1000 * failed.LastStep, failed.Clock.LargestStep) && fault is null; step *= 10)
            failed.Retry(step);
        return fault ?? WellPosedness.Check(Problem.Equation, failed.Snapshot(), fixedOnly: false, anywhere: true);
    }
}
