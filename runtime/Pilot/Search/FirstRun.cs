using Undular.Engine.Runs;

namespace Undular.Pilot.Search;

/// <summary>Makes a run whose stepper is still open. It pauses now and then to see whether another would do better.</summary>
/// <param name="runner">Makes the runs.</param>
/// <param name="rivalsOn">The steppers that suit a resolution, likeliest first.</param>
/// <param name="toleranceOf">The tolerance at which to compare each.</param>
internal sealed class FirstRun(Runner runner, Func<Discretisation, Stepper[]> rivalsOn, Func<Stepper, double> toleranceOf)
{
    /// <summary>The first pause comes after this much work for each unknown, and each later one after so many times more.</summary>
    const double FirstPause = 6000, PauseGrowth = 6;

    /// <summary>Adams steps must be cautious if a first run takes more than this many, since later ones take several times more.</summary>
    const double ManySteps = 8000;

    /// <summary>The steppers that have been given up on this mesh, and those that have broken down or been outrun on any.</summary>
    readonly HashSet<Stepper> retired = [], brokeDown = [];
    readonly StepperTrial trial = new(runner);
    readonly StepperRace race = new(runner);

    /// <summary>The same run with another stepper, at the tolerance that suits it.</summary>
    public RunSettings With(RunSettings settings, Stepper stepper) => settings with
    {
        Stepper = stepper,
        Tolerance = Steppers.Clamp(settings.Tolerance * toleranceOf(stepper) / toleranceOf(settings.Stepper)),
        Stride = 1,
    };

    /// <summary>The settings, with their stepper replaced if it does not suit their resolution.</summary>
    public RunSettings Suited(RunSettings settings) => rivalsOn(settings.Space) is var rivals && rivals.Contains(settings.Stepper)
        ? settings
        : With(settings, rivals.FirstOrDefault(rival => !retired.Contains(rival), rivals[^1]));

    /// <param name="settings">Where to begin.</param>
    /// <param name="share">The share of the progress that it is likely to be.</param>
    /// <param name="mostWork">It is given up when it has taken this much, or is sure to.</param>
    public RunRecord Run(RunSettings settings, double share, double mostWork)
    {
        retired.RemoveWhere(stepper => !brokeDown.Contains(stepper));
        settings = Suited(settings);
        var limit = runner.Spent + mostWork;
        RunRecord? paused = null;
        for (var pause = FirstPause * settings.Unknowns; ;)
        {
            var cost = WorkModel.OfAttempt(runner.Problem, settings);
            var before = paused?.Clock.Attempts ?? 0;
            var allowed = before
                + Math.Ceiling(Math.Min(Rivals(settings).Any() ? pause : limit / PauseGrowth, limit - runner.Spent) / cost);
            var run = runner.Run(settings, share, allowed, paused);
            if (NeedsCaution(run))
            {
                settings = settings with { IsCautious = true };
                paused = null;
                continue;
            }

            if (run.IsFinished || (run.End == RunEnd.Paused && runner.Spent >= limit))
                return run;

            var next = run.End == RunEnd.Paused ? Best(run) : Fallback(settings);
            if (next == settings.Stepper && (run.End != RunEnd.Paused || IsHopeless(run, paused, limit)))
                return run;
            paused = next == settings.Stepper ? run : null;
            if (paused is null)
                retired.Add(settings.Stepper);
            if (run.End != RunEnd.Paused)
                brokeDown.Add(settings.Stepper);
            settings = With(settings, next);
            pause *= PauseGrowth;
        }
    }

    /// <summary>The stepper that a trial on a run's solution favours.</summary>
    public Stepper Best(RunRecord run) =>
        run.Clock.Time > 0 ? Outrunning(run) ?? trial.Best(run, Rivals(run.Settings), toleranceOf) : run.Settings.Stepper;

    /// <summary>Steppers differ in order, so another may suit a far tighter tolerance than a run had.</summary>
    public RunSettings Retried(RunRecord run, RunSettings tighter)
    {
        const double farTighter = 0.05;
        var own = run.Settings.Stepper;
        if (own == tighter.Stepper && Outrunning(run) is { } winner)
            return With(tighter, winner) with { LongestStep = Settings.LongestStep(runner.Problem) };
        if (own == Stepper.Adams5 || own != tighter.Stepper || tighter.Tolerance > farTighter * run.Settings.Tolerance)
            return tighter;
        trial.Reopen();
        var rivals = rivalsOn(tighter.Space)
            .Where(rival => rival != own && rival.IsExponential() == own.IsExponential() && !brokeDown.Contains(rival));
        var best = trial.Best(run, rivals, stepper => With(tighter, stepper).Tolerance);
        return best == own ? tighter : With(tighter, best) with { LongestStep = Settings.LongestStep(runner.Problem) };
    }

    static bool NeedsCaution(RunRecord run) =>
        run is { End: RunEnd.Paused or RunEnd.Finished, Settings: { Stepper: Stepper.Adams5, Step: null, IsCautious: false } }
        && run.Clock.Accepted * run.Settings.Duration > ManySteps * run.Clock.Time;

    /// <summary>
    /// An exponential stepper that goes unstable gives way to the implicit one, which then shows whether the problem is
    /// at fault.
    /// </summary>
    Stepper Fallback(RunSettings settings) =>
        settings.Stepper.IsExponential()
            ? Rivals(settings).LastOrDefault(rival => !rival.IsExponential(), settings.Stepper)
            : settings.Stepper;

    Stepper? Outrunning(RunRecord run)
    {
        var winner = race.Winner(run, Rivals(run.Settings).Select(rival => With(run.Settings, rival)));
        if (winner is not null)
        {
            retired.Add(run.Settings.Stepper);
            brokeDown.Add(run.Settings.Stepper);
        }

        return winner;
    }

    IEnumerable<Stepper> Rivals(RunSettings settings) =>
        rivalsOn(settings.Space).Where(rival => rival != settings.Stepper && !retired.Contains(rival));

    /// <summary>
    /// Steps may lengthen as a solution settles, so a run is given up only if its pace is not improving, and far too slow.
    /// </summary>
    bool IsHopeless(RunRecord run, RunRecord? earlier, double limit)
    {
        const double farTooSlow = 10;
        if (earlier is null || runner.Spent < limit / (PauseGrowth * PauseGrowth * PauseGrowth))
            return false;
        var pace = (run.Clock.Time - earlier.Clock.Time) / (run.Clock.Attempts - earlier.Clock.Attempts);
        var workLeft = (run.Settings.Duration - run.Clock.Time) / pace * WorkModel.OfAttempt(runner.Problem, run.Settings);
        return pace < 1.5 * earlier.Clock.Time / earlier.Clock.Attempts && workLeft > farTooSlow * limit;
    }
}
