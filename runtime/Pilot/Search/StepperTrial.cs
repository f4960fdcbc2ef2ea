using Undular.Engine.Runs;
using Undular.Engine.Time;

namespace Undular.Pilot.Search;

/// <summary>Chooses a stepper by letting each take some steps from a state late in a run, and seeing how far it gets for the work.</summary>
internal sealed class StepperTrial(Runner runner) : IProbe
{
    /// <summary>A run with fewer evaluations than this is over before a trial could pay for itself.</summary>
    const double LeastWorthwhile = 500;

    /// <summary>Each stepper gets this share of the run's work, and at least so many steps.</summary>
    const double Share = 0.02;
    const int LeastAttempts = 8, LeastMultistepAttempts = 40;

    /// <summary>A short trial may not meet a stability limit, so a newcomer must win by this much.</summary>
    const double Margin = 1.3;

    /// <summary>A state is kept for trials from the last look before this share of the run.</summary>
    const double LateShare = 0.8;

    public bool Look(Sight sight)
    {
        if (sight.State.Time < LateShare * sight.Run.Settings.EndTime)
        {
            sight.Notes.All["late.modes"] = sight.State.Coefficients;
            sight.Notes["late.time"] = sight.State.Time;
        }

        return true;
    }

    /// <summary>The settings that promise the least work, at tolerances that give about the same error.</summary>
    /// <param name="run">A run that finished or paused.</param>
    /// <param name="rivals">The steppers to try beside its own.</param>
    /// <param name="toleranceOf">Each stepper's tolerance.</param>
    public Stepper Best(RunRecord run, IEnumerable<Stepper> rivals, Func<Stepper, double> toleranceOf)
    {
        var own = run.Settings.Stepper;
        var attempts = run.Clock.Attempts * run.Settings.EndTime / run.Clock.Time;
        if (attempts < LeastWorthwhile / (own == Stepper.Adams5 ? 2 : 6) || !rivals.Any())
            return own;

        var work = Share * WorkModel.OfAttempt(runner.Problem, run.Settings) * Math.Min(attempts, 4 * run.Clock.Attempts);
        var best = (Stepper: own, Pace: Margin * Pace(run, own, toleranceOf(own), work));
        foreach (var rival in rivals)
        {
            // The IMEX pairs follow every fast wave, so they are the last resort where an exponential stepper will do.
            if (own.IsExponential() && !rival.IsExponential())
                continue;
            if (Pace(run, rival, toleranceOf(rival), work) is var pace && pace > best.Pace)
                best = (rival, pace);
        }

        return best.Stepper;
    }

    /// <summary>The time that a stepper covers for each unit of work, once it has found its step.</summary>
    double Pace(RunRecord run, Stepper stepper, double tolerance, double work)
    {
        var problem = runner.Problem;
        var settings = run.Settings with { Stepper = stepper, Tolerance = tolerance, Snapshots = 1, LongestStep = Settings.LongestStep(problem) };
        var cost = WorkModel.OfAttempt(problem, settings);
        var attempts = Math.Max(stepper == Stepper.Adams5 ? LeastMultistepAttempts : LeastAttempts, work / cost);
        var (modes, time) = run.State is { } paused ? (paused.Modes, run.Clock.Time) : (run.Notes.All["late.modes"], run.Notes["late.time"]);

        using var trial = new Integration(problem.Posed, settings);
        var meanStep = run.Clock.Time / run.Clock.Accepted;
        var clock = new StepClock { Start = time, Rms = run.Clock.Rms, PeakRms = run.Clock.PeakRms, Proposal = meanStep };
        trial.Restore(new(clock, modes) { Basis = "none" });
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
