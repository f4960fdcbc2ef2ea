using Undular.Engine.Runs;

namespace Undular.Pilot.Search;

/// <summary>Finds a mesh that is near the one wanted, and the stepper that suits it, by cheap runs at a loose tolerance.</summary>
internal sealed class Scouting(Runner runner, Goal goal, Spaces spaces, FirstRun firstRun, Convergence convergence)
{
    /// <summary>Scouts take steps about twice as long as the answer will.</summary>
    const double Looseness = 60;

    /// <summary>
    /// A mesh is near when it is within this factor of the one wanted, and the next scout aims at the factor after it.
    /// </summary>
    const double Near = 1.9, Aim = 1.45;

    /// <summary>
    /// A run may break down only because it is too coarse, so that is believed once it survives so many refinements.
    /// </summary>
    const int MostBreakdowns = 2;

    const double ProgressShare = 0.08;

    /// <summary>The attempts of the last run whose roughness was shown not to be noise.</summary>
    long calmAttempts;

    /// <summary>The last scout that finished. If none did, the run that broke down or was given up.</summary>
    public RunRecord Scout(SolverOptions given, out RunRecord? breakdown)
    {
        var run = First(given);
        breakdown = null;
        while (run.IsFinished && spaces.IsOpen && convergence.SpaceFactor(run) is > Near and var wanted)
        {
            if (Quieter(run) is { } quieter)
            {
                run = quieter;
                continue;
            }

            var factor = Math.Clamp(wanted / Aim, Aim, Convergence.MostSpaceFactor);
            var next = run.Settings.On(spaces.Refine(run, factor, convergence), given);
            if (!spaces.Fits(next.Space) || !goal.Allows(run, next, convergence.WorkToReach(run, next.Stepper)))
                break;
            next = goal.IsTimeOpen ? next with { Stride = Pacing.StrideAfter(run) } : next;
            var finer = Attempt(next, goal.WorkLeft);
            if (!finer.IsFinished)
            {
                breakdown = finer;
                return run;
            }

            run = finer;
        }

        if (!run.IsFinished || !goal.IsTimeOpen || firstRun.Best(run) is var best && best == run.Settings.Stepper)
            return run;
        var better = runner.Run(
            firstRun.With(run.Settings, best), ProgressShare, goal.MostAttempts(firstRun.With(run.Settings, best)));
        return better.IsFinished ? better : run;
    }

    /// <summary>
    /// Steps at their stability limit leave noise that looks like roughness, which no mesh removes. A tighter tolerance does, at
    /// little cost. Null if the run shows no such thing, or is as rough with shorter steps.
    /// </summary>
    RunRecord? Quieter(RunRecord run)
    {
        const double rejectedShare = 0.05, noisePerTolerance = 100, tighter = 1.0 / 25, tightest = 0.1, moreSteps = 1.3;
        var (settings, roughness) = (run.Settings, Roughness.Of(run));
        var isAtLimit = run.Clock.Rejected > rejectedShare * run.Clock.Accepted && !settings.Stepper.UsesJacobian();
        var mayBeNoise = roughness < noisePerTolerance * settings.Tolerance * goal.Size;
        var least = Steppers.Clamp(tightest * Steppers.Tolerance(settings.Stepper, goal.Share));

        // At a stability limit, a finer mesh takes more steps.
        var isNew = run.Clock.Attempts > moreSteps * calmAttempts;
        if (!goal.IsTimeOpen || !isAtLimit || !mayBeNoise || !isNew || settings.Tolerance <= least)
            return null;

        var quiet = settings with { Tolerance = Math.Max(least, tighter * settings.Tolerance) };
        var calm = runner.Run(quiet, ProgressShare, goal.MostAttempts(quiet));
        if (!calm.IsFinished || Roughness.Of(calm) > roughness / 2)
        {
            calmAttempts = run.Clock.Attempts;
            return null;
        }

        convergence.See(calm);
        return calm;
    }

    RunRecord First(SolverOptions given)
    {
        var space = spaces.First();
        var stepper = given.Stepper != Stepper.Auto ? given.Stepper
            : goal.IsTimeOpen ? Steppers.For(runner.Problem, space, goal.Share, given.Snapshots)[0]
            : Choices.ForGivenSteps(runner.Problem, space, given);
        var tolerance = goal.IsTimeOpen ? Steppers.Clamp(Looseness * Steppers.Tolerance(stepper, goal.Share)) : given.Tolerance;
        var settings = Settings.Of(runner.Problem, given with { Space = space, Stepper = stepper, Tolerance = tolerance });
        for (var breakdowns = 0; ; breakdowns++)
        {
            var run = Attempt(settings, goal.FirstWork(settings));
            if (run.IsFinished)
                goal.AllowFor(run);
            if (run.End is RunEnd.Finished or RunEnd.Paused || breakdowns == MostBreakdowns || !spaces.IsOpen)
                return run;

            // A loose tolerance can break a run too.
            var finer = spaces.Finer(settings.Space, 2);
            settings = run.Settings.On(finer, given) with
            {
                Tolerance = goal.IsTimeOpen ? Steppers.Clamp(run.Settings.Tolerance / 10) : settings.Tolerance,
            };
            if (!spaces.Fits(finer))
                return run;
        }
    }

    RunRecord Attempt(RunSettings settings, double mostWork)
    {
        var run = firstRun.Run(settings, ProgressShare, mostWork);
        if (run.IsFinished)
            convergence.See(run);
        return run;
    }
}
