using Undular.Engine.Runs;
using Undular.Engine.Time;

namespace Undular.Pilot.Search;

/// <summary>
/// Chooses a stepper by letting each take some steps from a state late in a run, and seeing how far it gets for the work.
/// </summary>
internal sealed class StepperTrial(Runner runner) : IProbe
{
    /// <summary>A run with fewer evaluations than this is over before a trial could pay for itself.</summary>
    const double LeastWorthwhile = 500;

    /// <summary>Each stepper gets this share of the run's work, and at least so many steps.</summary>
    const double Share = 0.02;
    const int LeastAttempts = 8, LeastMultistepAttempts = 36;

    /// <summary>A short trial may not meet a stability limit, so a newcomer must win by this much.</summary>
    const double Margin = 1.3;

    /// <summary>A state is kept for trials from the last look before this share of the run.</summary>
    const double LateShare = 0.8;

    /// <summary>
    /// On a mesh whose jumps pass this share of the range, a trial would follow noise. After so many steps, one is made anyway.
    /// </summary>
    const double ResolvedShare = 3e-3, ManyAttempts = 2000;

    /// <summary>After a clear result, there is no new trial until a run has taken this many times the steps.</summary>
    const double Lengthening = 8;

    /// <summary>Fast waves lower the order of an estimate, but only to about this.</summary>
    const int LeastOrder = 4;

    long settledAt;

    public bool Look(Sight sight)
    {
        if (sight.Elapsed < LateShare * sight.Run.Settings.Duration)
        {
            sight.Notes.All["late.modes"] = sight.State.Coefficients;
            sight.Notes["late.time"] = sight.Elapsed;
        }

        return true;
    }

    /// <summary>A clear result holds only near the tolerance at which it was found.</summary>
    public void Reopen() => settledAt = 0;

    /// <summary>The settings that promise the least work, at tolerances that give about the same error.</summary>
    /// <param name="run">A run that finished or paused.</param>
    /// <param name="rivals">The steppers to try beside its own.</param>
    /// <param name="toleranceOf">Each stepper's tolerance.</param>
    public Stepper Best(RunRecord run, IEnumerable<Stepper> rivals, Func<Stepper, double> toleranceOf)
    {
        var own = run.Settings.Stepper;
        var attempts = run.Clock.Attempts * run.Settings.Duration / run.Clock.Time;

        // The IMEX pairs follow every fast wave, so they are the last resort where an exponential stepper will do.
        List<Stepper> tried = [.. rivals.Where(rival => rival.IsExponential() || !own.IsExponential())];
        var isLong = run.Clock.Attempts > Lengthening * settledAt;
        var isResolved = Roughness.Jump(run.Notes).Size < ResolvedShare * Roughness.Range(run.Notes)
            || run.Clock.Attempts > ManyAttempts;
        if (attempts < LeastWorthwhile / (own == Stepper.Adams5 ? 2 : 6) || tried.Count == 0 || !isLong || !isResolved)
            return own;

        // However badly a trial goes, the run itself shows what its stepper can do.
        var ownCost = WorkModel.OfAttempt(runner.Problem, run.Settings);
        var work = Share * ownCost * Math.Min(attempts, 4 * run.Clock.Attempts);
        var shortening = Math.Pow(Math.Min(1, toleranceOf(own) / run.Settings.Tolerance), 1.0 / LeastOrder);
        var shown = shortening * run.Clock.Time / (run.Clock.Attempts * ownCost);
        var ownPace = Math.Max(shown, Pace(run, own, toleranceOf(own), work));
        var (rival, pace) = tried.Select(rival => (rival, Pace: Pace(run, rival, toleranceOf(rival), work)))
            .MaxBy(entry => entry.Pace);
        var isClear = pace > Margin * ownPace || pace < ownPace / Margin;
        settledAt = isClear ? run.Clock.Attempts : 0;
        return pace > Margin * ownPace ? rival : own;
    }

    /// <summary>The time that a stepper covers for each unit of work, once it has found its step.</summary>
    double Pace(RunRecord run, Stepper stepper, double tolerance, double work)
    {
        var problem = runner.Problem;
        var settings = run.Settings with
        {
            Stepper = stepper,
            Tolerance = tolerance,
            Snapshots = 1,
            Stride = 1,
            LongestStep = Settings.LongestStep(problem),
        };
        var cost = WorkModel.OfAttempt(problem, settings with { Stride = Steppers.StrideOf(settings) });
        var attempts = Math.Max(stepper == Stepper.Adams5 ? LeastMultistepAttempts : LeastAttempts, work / cost);
        var (modes, time) = run.State is { } paused
            ? (paused.Modes, run.Clock.Time)
            : (run.Notes.All["late.modes"], run.Notes["late.time"]);

        using var trial = new Integration(problem.Posed, settings);

        // Adams must work up from a short step, as it has no past.
        var meanStep = run.Clock.Time / run.Clock.Accepted / (stepper == Stepper.Adams5 ? 500 : 2);
        var clock = new StepClock { Start = time, Rms = run.Clock.Rms, PeakRms = run.Clock.PeakRms, Proposal = meanStep };
        trial.Restore(new(clock, modes) { Basis = "none" });

        // Another stepper leaves stiff errors of its own, which one implicit step damps away.
        if (stepper != run.Settings.Stepper && !stepper.IsExponential() && trial.Clock.Planned > 1)
            trial.Force();
        var halfway = trial.Clock;
        while (trial.Clock.Attempts < attempts && !trial.IsFinished)
        {
            runner.Cancellation.ThrowIfCancellationRequested();
            if (trial.Advance() == StepOutcome.Collapsed)
                return 0;
            if (trial.Clock.Attempts <= attempts / 2 && !trial.IsFinished)
                halfway = trial.Clock;
        }

        runner.Charge(WorkModel.OfRun(problem, settings, trial.Clock.Attempts));
        return (trial.Clock.Time - halfway.Time) / ((trial.Clock.Attempts - halfway.Attempts) * cost);
    }
}
