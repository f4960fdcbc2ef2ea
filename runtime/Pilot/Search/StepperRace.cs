using Undular.Engine.Runs;

namespace Undular.Pilot.Search;

/// <summary>
/// Adams steps can slowly stir up fast waves, and must then follow them. A short trial from such a state makes every rival follow
/// them too. So where its steps have shrunk, the other exponential steppers race it from the start.
/// </summary>
internal sealed class StepperRace(Runner runner)
{
    /// <summary>Steps have shrunk when their mean is below this share of the longest.</summary>
    const double ShrunkShare = 0.6;

    /// <summary>A rival must get as far with this share of the work.</summary>
    const double WinningShare = 0.7;

    /// <summary>It is given up if, after the first share of that work, it has not come the second share of the way.</summary>
    const double EarlyWork = 0.25, EarlyWay = 0.125;

    /// <summary>A race pays only after so many steps, and again after so many times the steps of the last one.</summary>
    const double LeastAttempts = 1000, Lengthening = 2;

    long racedAt;

    /// <param name="run">A run that finished or paused.</param>
    /// <param name="rivals">The same run with each of the other steppers.</param>
    public Stepper? Winner(RunRecord run, IEnumerable<RunSettings> rivals)
    {
        var clock = run.Clock;
        var hasShrunk = clock.Time < ShrunkShare * clock.LargestStep * clock.Accepted;
        if (run.Settings.Stepper != Stepper.Adams5 || !hasShrunk || clock.Attempts < Math.Max(LeastAttempts, Lengthening * racedAt))
            return null;

        racedAt = clock.Attempts;
        var work = WinningShare * clock.Attempts * WorkModel.OfAttempt(runner.Problem, run.Settings);
        return rivals.FirstOrDefault(rival => rival.Stepper.IsExponential() && Reaches(rival, clock.Time, work))?.Stepper;
    }

    bool Reaches(RunSettings rival, double time, double work)
    {
        var settings = rival with { LongestStep = Settings.LongestStep(runner.Problem) };
        var attempts = Math.Ceiling(work / WorkModel.OfAttempt(runner.Problem, settings));
        var run = runner.Run(settings, share: 0, Math.Ceiling(EarlyWork * attempts));
        if (run.End == RunEnd.Paused && run.Clock.Time >= EarlyWay * time && run.Clock.Time < time)
            run = runner.Run(settings, share: 0, attempts, run);
        return run.IsFinished || (run.End == RunEnd.Paused && run.Clock.Time >= time);
    }
}
