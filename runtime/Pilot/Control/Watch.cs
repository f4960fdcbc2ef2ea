using System.Runtime.CompilerServices;
using Undular.Engine.Runs;
using Undular.Pilot.Survey;

namespace Undular.Pilot.Control;

/// <summary>What a probe is shown of a run.</summary>
internal sealed record Sight(SurveyedProblem Problem, Integration Run, Snapshot State, Snapshot Initial, Notes Notes, bool IsOutput)
{
    /// <summary>The time since the start.</summary>
    public double Elapsed => Run.Clock.Time;
}

/// <summary>Takes notes on runs. It keeps nothing itself, so that a checkpoint holds all that has been seen.</summary>
internal interface IProbe
{
    /// <returns>Whether the run may go on.</returns>
    bool Look(Sight sight);
}

/// <summary>
/// Shows one run to the probes now and then, and to the control of its mesh. It counts the run's work, reports its progress,
/// and ends it if it can go nowhere.
/// </summary>
internal sealed class Watch(SurveyedProblem problem, IReadOnlyList<IProbe> probes, double mostWork, Action<double>? progress)
    : IRunObserver
{
    /// <summary>How often a run is looked at, beside its sampled outputs and its stops.</summary>
    const int Looks = 16;

    /// <summary>
    /// Where steps crowd together something is happening, so it is looked at whenever their number has grown by a share.
    /// </summary>
    const double StepsBetweenLooks = 0.125;
    const int LeastStepsBetweenLooks = 128;

    /// <summary>Under a certificate, growth by this factor can only be instability.</summary>
    const double MostGrowth = 1e3;
    const double Huge = 1e150;

    const int PaceWindow = 2000;

    /// <summary>
    /// A run has collapsed when its steps stay below a share of their longest for so many windows, with this many to go.
    /// </summary>
    const double SlowShare = 1e-3, MostSlowSpells = 10, ManySteps = 1e6;

    /// <summary>
    /// To go on from a pause costs a set-up. So a run is not paused before it has taken so many set-ups' work, nor if it is set
    /// to end within the next many. A set-up counts for no more than the last of these.
    /// </summary>
    const double LeastRunInSetUps = 3, ShortRunInSetUps = 45, LongestSetUp = 2e7;

    const double ProgressGrain = 1e-3;

    Run run = null!;
    SpaceControl? control;
    GrowthLimit? growth;
    double[] looks = [], nextLook = [], ceiling = [], work = [];
    double attemptCost, refactoringCost, firstPause, shortRun, reported;

    public void Attach(Run run)
    {
        this.run = run;
        var (integration, notes) = (run.Integration, run.Notes);
        var largest = MostGrowth * Math.Max(integration.Clock.PeakRms, problem.Amplitude) + double.Epsilon;
        looks = notes.Array("looks", 1);
        nextLook = notes.Array("next_look", 1);
        ceiling = notes.Array("ceiling", () => [problem.CannotGrow ? largest : Huge]);
        work = notes.Array("work", () => [WorkModel.OfSetUp(problem, integration.Settings)]);
        PriceSteps();
        var setUp = Math.Min(WorkModel.OfSetUp(problem, integration.Settings), LongestSetUp);
        firstPause = Math.Max(mostWork, LeastRunInSetUps * setUp);
        shortRun = ShortRunInSetUps * setUp;
        control = SpaceControl.Of(problem, integration, notes);
        growth = GrowthLimit.Of(problem, integration, notes);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RunEnd Observe(StepOutcome outcome)
    {
        var integration = run.Integration;
        ref var clock = ref integration.Clock;
        var isAdaptive = integration.Settings is { Step: null } or { Stepper: Stepper.SspRk3Oe };
        work[0] += attemptCost + integration.Stepper.Refactorings * refactoringCost;
        if (clock.Rms > ceiling[0])
            return isAdaptive ? RunEnd.Collapsed : RunEnd.BlewUp;
        if (clock.Attempts % PaceWindow == 0 && clock.Attempts > 0 && isAdaptive && HasStalled(run))
            return RunEnd.Collapsed;

        var done = clock.Time / integration.Settings.Duration;
        if (progress is not null && (done >= reported + ProgressGrain || integration.IsFinished))
            progress(reported = done);
        if (IsDue(outcome, done) && Look(outcome, done) is var end and not RunEnd.None)
            return end;

        growth?.Follow();
        if (control?.Follow(outcome) == true)
            work[0] += WorkModel.OfSetUp(problem, PriceSteps());
        return work[0] >= firstPause && work[0] > shortRun * done && !integration.IsFinished ? RunEnd.Paused : RunEnd.None;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    bool IsDue(StepOutcome outcome, double done)
    {
        ref var clock = ref run.Integration.Clock;
        return outcome switch
        {
            StepOutcome.Rejected or StepOutcome.Outgrown => false,
            StepOutcome.ReachedOutput => run.Integration.Settings.IsSampled(clock.Interval) || clock.HasStopped,
            StepOutcome.ReachedStop when problem.Equation.UsesTime => true,
            _ => clock.Accepted >= nextLook[0] || (done * Looks >= looks[0] && clock.Accepted >= 4 * looks[0]),
        };
    }

    RunEnd Look(StepOutcome outcome, double done)
    {
        var steps = run.Integration.Clock.Accepted;
        looks[0] = Math.Max(looks[0], Math.Floor(done * Looks) + 1);
        nextLook[0] = steps + Math.Max(LeastStepsBetweenLooks, StepsBetweenLooks * steps);

        run.Notes.All["work.log"] = [.. run.Notes.All.GetValueOrDefault("work.log", []), run.Integration.Clock.Time, work[0]];

        var isOutput = outcome == StepOutcome.ReachedOutput;
        var state = isOutput ? run.Snapshots[^1] : run.Integration.Snapshot();
        var sight = new Sight(problem, run.Integration, state, run.Snapshots[0], run.Notes, isOutput);
        var mayGoOn = true;
        foreach (var probe in probes)
            mayGoOn &= probe.Look(sight);
        growth?.Look();
        if (control?.Look(sight) == false)
            return RunEnd.Outgrown;
        return mayGoOn ? RunEnd.None : RunEnd.Halted;
    }

    /// <returns>The settings, on the mesh that the run has now.</returns>
    RunSettings PriceSteps()
    {
        var settings = run.Integration.Settings with { Space = run.Integration.Space };
        attemptCost = WorkModel.OfAttempt(problem, settings);
        refactoringCost = WorkModel.OfFactorisation(problem, settings);
        return settings;
    }

    static bool HasStalled(Run run)
    {
        var (clock, notes) = (run.Integration.Clock, run.Notes);
        var meanStep = (clock.Time - notes["milestone"]) / PaceWindow;
        notes["milestone"] = clock.Time;
        var stepsLeft = (run.Integration.Settings.Duration - clock.Time) / meanStep;

        // Steps that were once much longer may be so again, after a brief sharp event.
        // Where shocks are captured, it is the narrowest cells that set the steps.
        var hasSlowed = meanStep < SlowShare * clock.LargestStep && run.Integration.Settings.Stepper != Stepper.SspRk3Oe;
        notes["slow_spells"] = hasSlowed && stepsLeft > ManySteps ? notes["slow_spells"] + 1 : 0;
        return hasSlowed ? notes["slow_spells"] >= MostSlowSpells : stepsLeft > SolverLimits.Steps;
    }
}
