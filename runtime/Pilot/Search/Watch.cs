using System.Runtime.CompilerServices;
using Undular.Engine.Runs;
using Undular.Pilot.Survey;

namespace Undular.Pilot.Search;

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

/// <summary>Shows one run to the probes now and then, reports its progress, and ends it if it can go nowhere.</summary>
internal sealed class Watch(SurveyedProblem problem, IReadOnlyList<IProbe> probes, Action<double>? progress) : IRunObserver
{
    /// <summary>How often a run is looked at, beside its output times and stops.</summary>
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

    const double ProgressGrain = 1e-3;

    double[]? looks, nextLook, ceiling;
    double reported;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RunEnd Observe(Run run, StepOutcome outcome)
    {
        ref var clock = ref run.Integration.Clock;
        if (looks is null)
            Begin(run);
        if (clock.Rms > ceiling![0])
            return run.Integration.Settings.Step is null ? RunEnd.Collapsed : RunEnd.BlewUp;
        if (clock.Attempts % PaceWindow == 0 && clock.Attempts > 0 && run.Integration.Settings.Step is null && HasStalled(run))
            return RunEnd.Collapsed;

        var done = clock.Time / run.Integration.Settings.Duration;
        if (progress is not null && (done >= reported + ProgressGrain || run.Integration.IsFinished))
            progress(reported = done);

        var isDue = outcome switch
        {
            StepOutcome.Rejected => false,
            StepOutcome.ReachedOutput => true,
            StepOutcome.ReachedStop when problem.Equation.UsesTime => true,
            _ => clock.Accepted >= nextLook![0] || (done * Looks >= looks![0] && clock.Accepted >= 4 * looks[0]),
        };
        return !isDue || Look(run, outcome, done) ? RunEnd.None : RunEnd.Halted;
    }

    void Begin(Run run)
    {
        looks = run.Notes.Array("looks", 1);
        nextLook = run.Notes.Array("next_look", 1);
        ceiling = run.Notes.Array("ceiling", 1);
        if (ceiling[0] == 0)
            ceiling[0] = problem.CannotGrow
                ? MostGrowth * Math.Max(run.Integration.Clock.PeakRms, problem.Amplitude) + double.Epsilon
                : Huge;
    }

    bool Look(Run run, StepOutcome outcome, double done)
    {
        var steps = run.Integration.Clock.Accepted;
        looks![0] = Math.Max(looks[0], Math.Floor(done * Looks) + 1);
        nextLook![0] = steps + Math.Max(LeastStepsBetweenLooks, StepsBetweenLooks * steps);
        var state = outcome == StepOutcome.ReachedOutput ? run.Snapshots[^1] : run.Integration.Snapshot();
        var sight = new Sight(problem, run.Integration, state, run.Snapshots[0], run.Notes, outcome == StepOutcome.ReachedOutput);
        var mayGoOn = true;
        foreach (var probe in probes)
            mayGoOn &= probe.Look(sight);
        return mayGoOn;
    }

    static bool HasStalled(Run run)
    {
        var (clock, notes) = (run.Integration.Clock, run.Notes);
        var meanStep = (clock.Time - notes["milestone"]) / PaceWindow;
        notes["milestone"] = clock.Time;
        var stepsLeft = (run.Integration.Settings.Duration - clock.Time) / meanStep;

        // Steps that were once much longer may be so again, after a brief sharp event.
        var hasSlowed = meanStep < SlowShare * clock.LargestStep;
        notes["slow_spells"] = hasSlowed && stepsLeft > ManySteps ? notes["slow_spells"] + 1 : 0;
        return hasSlowed ? notes["slow_spells"] >= MostSlowSpells : stepsLeft > SolverLimits.Steps;
    }
}
