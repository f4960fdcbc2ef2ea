using Undular.Engine.Runs;

namespace Undular.Pilot.Search;

/// <summary>
/// Estimates a run's errors in space and in time apart, goes to the settings that their orders predict, and checks that run
/// against a finer one.
/// </summary>
internal sealed class AccuracySearch
{
    const int MostRounds = 16;

    /// <summary>
    /// The error in time is measured against a run that leaves this share of it, or down to the next if more must go.
    /// </summary>
    const double ProbeShare = 0.12, LeastProbeShare = 0.02;

    /// <summary>
    /// An estimate is raised by this factor, since the largest difference may fall between samples, and orders are rough.
    /// </summary>
    const double Margin = 1.1;

    /// <summary>
    /// A run whose predicted error is below this share of the aim is checked as it is, and one above the next is not checked.
    /// </summary>
    const double LikelyMet = 0.85, LikelyMissed = 2;

    /// <summary>
    /// A run that misses the aim by less than this factor is followed by its check, with no more runs to find the cause.
    /// </summary>
    const double NearMiss = 3.5;

    /// <summary>Below this share of the solution's size, an error that refining does not halve is round-off.</summary>
    const double RoundOffShare = 1e-9;

    /// <summary>The likely shares of the progress that is left.</summary>
    const double ProbeProgress = 0.1, AnswerProgress = 0.3, CheckProgress = 0.8;

    readonly Runner runner;
    readonly SolverOptions given;
    readonly Goal goal;
    readonly Spaces spaces;
    readonly Convergence convergence;
    readonly FirstRun firstRun;
    readonly Refiner refiner;
    readonly Parting parting;
    readonly StepNoise stepNoise;

    /// <summary>The run that is in hand, and its error in time if that is known.</summary>
    RunRecord current = null!;
    double? timeError;

    /// <summary>What is predicted of an error in time that is still to be measured.</summary>
    double? timeForecast;

    /// <summary>The best run that has been checked.</summary>
    Findings? best;
    RunRecord? breakdown;
    bool hasForeseenSpaceError;

    public AccuracySearch(Runner runner, SolverOptions given)
    {
        this.runner = runner;
        this.given = given;
        goal = new(runner, given);
        spaces = new(runner.Problem, given, goal.Share);
        convergence = new(runner, goal);
        parting = new(runner, goal);
        stepNoise = new(runner, goal);
        firstRun = new(runner, SteppersOn, stepper => goal.IsTimeOpen ? Steppers.Tolerance(stepper, goal.Share) : 1);
        refiner = new(runner.Problem, given, goal, spaces, convergence, firstRun);
    }

    public Findings Solve()
    {
        current = new Scouting(runner, goal, spaces, firstRun, convergence).Scout(given, out breakdown);
        if (!current.IsFinished)
            return new(current) { Accuracy = goal.Accuracy };

        Limit? limit = null;
        for (var round = 0; limit is null; round++)
            limit = breakdown is not null || round == MostRounds ? Limit.Work : Improve();
        if (limit != Limit.None && best?.Run != current && limit != Limit.Chaos)
            Check(out _);
        var findings = best ?? new(current);
        limit = findings.Estimate <= goal.Accuracy ? Limit.None : limit;
        return findings with
        {
            Accuracy = goal.Accuracy,
            Limit = limit.Value,
            Breakdown = breakdown,
            Divergence = parting.Chaos,
            Meshes = convergence.Meshes,
            CloseUps = limit == Limit.Work && breakdown is null ? Outgrowth.Study(runner, spaces, given, findings.Run) : [],
        };
    }

    Stepper[] SteppersOn(Discretisation space) =>
        given.Stepper != Stepper.Auto ? [given.Stepper]
        : goal.IsTimeOpen ? Steppers.For(runner.Problem, space, goal.Share, given.Snapshots)
        : [Choices.ForGivenSteps(runner.Problem, space, given)];

    /// <returns>Why the search ends, or null if it goes on.</returns>
    Limit? Improve()
    {
        if (timeError is null && MeasureTimeError() is { } limit)
            return limit;
        if (timeError is null)
            return null;

        var predicted = convergence.SpaceError(current) + timeError.Value;
        if (predicted > LikelyMet * goal.Aim && refiner.Toward(current, timeError.Value) is { } next)
        {
            var workToReach = convergence.WorkToReach(current, next.Stepper, refiner.TimeShare(current, timeError.Value));
            if (!spaces.Fits(next.Space) || !goal.Allows(current, next, workToReach))
                return Reconsider(predicted);
            if (!MoveTo(next))
                return Limit.Work;
            var isNear = convergence.SpaceError(current) + timeError < LikelyMissed * goal.Aim;
            if (!isNear && !IsRoundOff(convergence.SpaceError(current) + timeError ?? double.PositiveInfinity))
                return null;
        }

        return CheckAndLearn();
    }

    /// <summary>
    /// The run in hand must be checked before it is returned. If it is far better than predicted, the request may be in reach.
    /// </summary>
    Limit? Reconsider(double predicted)
    {
        const double farBetter = 0.1;
        if (parting.IsUnrelated(Roughness.Of(current)) && convergence.Coarser(current) is { } coarser)
        {
            // A finer run would cost much, only to show that this one has lost the solution.
            best = new(current) { Estimate = Math.Max(Gap.Between(coarser, current).Size, Roughness.Of(current)) };
        }

        return best?.Run == current ? Limit.Work : CheckAndLearn(worthLearning: farBetter * Math.Min(predicted, goal.Scale));
    }

    /// <summary>Solves again with shorter steps, and goes on from that run.</summary>
    Limit? MeasureTimeError()
    {
        if (!goal.IsTimeOpen || Steppers.IsExact(runner.Problem, current.Settings.Stepper))
        {
            timeError = 0;
            return null;
        }

        var share = timeForecast is { } forecast
            ? Math.Clamp(refiner.TimeShare(current, forecast), LeastProbeShare, ProbeShare)
            : ProbeShare;
        var next = refiner.Pacing.Leaving(current, share);
        if (Run(next, ProbeProgress) is not { } probe)
            return Limit.Work;
        var gap = Gap.Between(current, probe).Size;
        var unseen = Pacing.Unseen(current, probe);
        refiner.Pacing.Measure(current, probe);
        timeError = parting.Unsaturated(current, probe, gap) * unseen / (1 - unseen);
        current = probe;
        if (parting.Chaos is not null)
        {
            best = new(current) { Estimate = gap };
            return Limit.Chaos;
        }

        if (parting.HaveParted(probe, gap))
            ForeseeSpaceError(timeError.Value);
        return null;
    }

    /// <summary>
    /// Where the error in time builds up, so does that in space. Short runs show it before long ones are spent on a poor mesh.
    /// </summary>
    void ForeseeSpaceError(double inTime)
    {
        const double finerBy = 1.5;
        if (hasForeseenSpaceError || !spaces.IsOpen || parting.IsUnrelated(Roughness.Of(current)))
            return;
        hasForeseenSpaceError = true;
        var coarse = refiner.Pacing.Leaving(current, Math.Min(1, 0.01 * goal.Scale / inTime));
        var fine = refiner.Suited(coarse.On(spaces.Finer(coarse.Space, finerBy), given));
        if (spaces.Fits(fine.Space) && parting.Foreseen(coarse, fine, Roughness.Range(current.Notes)) is { } error
            && parting.IsUnrelated(error))
            convergence.Calibrate(current, error);
    }

    /// <summary>
    /// Makes a finer run the one in hand. The difference is mostly the error of the last one, which corrects the predictions.
    /// </summary>
    bool MoveTo(RunSettings next)
    {
        if (Run(next, AnswerProgress) is not { } run)
            return false;
        if (run.Settings.Space != current.Settings.Space && timeError is { } known)
        {
            var gap = Gap.Between(current, run).Size;
            var smoothing = Math.Min(0.5, Roughness.Of(run) / Roughness.Of(current));
            if (gap > 3 * known && !parting.IsUnrelated(gap))
                convergence.Calibrate(current, (gap - known) / (1 - smoothing));
            if (gap < convergence.SpaceError(run))
                convergence.Calibrate(run, gap);
        }

        // A move that had to be cut short, or that changed the stepper, leaves the error in time to be measured again.
        timeError *= Pacing.ShareLeft(current, run);
        if (run.Settings.Stepper != current.Settings.Stepper)
            (timeForecast, timeError) = (null, null);
        else if (timeError > LikelyMissed * goal.Aim)
            (timeForecast, timeError) = (timeError, null);
        current = run;
        return true;
    }

    /// <summary>Estimates the error of the run in hand, and keeps it if it is the best.</summary>
    /// <param name="lost">The size of the waves that both runs damp away.</param>
    /// <returns>The finer run, or null if none could be finished.</returns>
    RunRecord? Check(out double lost)
    {
        lost = 0;
        var (finer, unseen) = refiner.ToCheck(current);
        if (!spaces.Fits(finer.Space) || Run(finer, CheckProgress) is not { } check)
            return null;
        var gap = Gap.Between(current, check).Size;

        // A difference that the orders did not predict says that they are lower than they seemed.
        var isAsPredicted = gap <= 2 * (convergence.SpaceError(current) + timeError) || gap < 0.1 * goal.Aim;
        unseen = Math.Max(unseen, timeError > convergence.SpaceError(current) / 3 ? Pacing.Unseen(current, check) : 0);
        var estimate = Margin * gap / (1 - (isAsPredicted ? unseen : Math.Sqrt(unseen)));
        lost = gap <= goal.Aim ? FastWaves.LostByBoth(runner.Problem, current, check, estimate) : 0;
        estimate = Math.Max(estimate, lost);
        best = new(current) { Estimate = estimate };

        // A near miss that the orders did predict confirms them. The finer run is then within the request if it even
        // halves the error.
        var mayBeReturned = spaces.IsOpen && goal.IsTimeOpen && isAsPredicted && !convergence.IsSlow && lost == 0;
        if (estimate > goal.Accuracy && mayBeReturned && unseen < 0.5 && Margin * gap <= goal.Accuracy)
            best = new(check) { Estimate = Margin * gap };
        return check;
    }

    Limit? CheckAndLearn(double worthLearning = double.PositiveInfinity)
    {
        var before = best?.Estimate;
        if (Check(out var lost) is not { } check)
            return Limit.Work;
        var estimate = best!.Estimate!.Value;
        if (estimate <= goal.Accuracy)
            return Limit.None;
        if (estimate <= goal.Aim || (IsRoundOff(estimate) && estimate > before / 2))
            return Limit.RoundOff;
        if (lost > goal.Aim)
            return FollowFastWaves(check);
        if (before is null && estimate < NearMiss * goal.Aim && spaces.IsOpen && goal.IsTimeOpen && !convergence.IsSlow)
        {
            // The finer run is likely to do, whichever error was the larger, so it is the next to be checked.
            timeError *= Pacing.Unseen(current, check);
            current = check;
            return CheckAndLearn();
        }

        return estimate < worthLearning ? Apportion(check, estimate) : Limit.Work;
    }

    /// <summary>A wave that is damped away shows no order to go by. Exponential steps keep it once the mesh is fine enough.</summary>
    Limit? FollowFastWaves(RunRecord check)
    {
        var next = current.Settings.On(spaces.Finer(check.Settings.Space, 1.25), given);
        next = current.Settings.Stepper.IsExponential() ? next : next with { Tolerance = check.Settings.Tolerance };
        var mayHelp = spaces.IsOpen && FastWaves.NeedCells(runner.Problem, check, goal.Aim) && spaces.Fits(next.Space);
        if (!mayHelp || !goal.Allows(current, next, double.PositiveInfinity)
            || Run(firstRun.Suited(next), AnswerProgress) is not { } run)
            return Limit.FastWaves;
        current = run;
        return null;
    }

    /// <summary>
    /// Finds how much of an error is due to space and how much to time, by a run that has the check's steps on the
    /// coarser mesh.
    /// </summary>
    Limit? Apportion(RunRecord check, double estimate)
    {
        var checkedRun = current;
        var isAllOpen = spaces.IsOpen && goal.IsTimeOpen;
        var isExact = Steppers.IsExact(runner.Problem, current.Settings.Stepper);
        var mixed = isExact ? checkedRun : Run(check.Settings.On(checkedRun.Settings.Space, given), ProbeProgress);
        if (mixed is null)
            return Limit.Work;
        var (inTime, inSpace) = (Gap.Between(checkedRun, mixed).Size, Gap.Between(mixed, check).Size);
        var scale = estimate / Math.Max(inTime, inSpace);
        inTime = scale * parting.Unsaturated(checkedRun, mixed, inTime);
        inSpace = scale * parting.Unsaturated(mixed, check, inSpace);
        if (parting.Chaos is not null)
            return Limit.Chaos;
        convergence.Calibrate(checkedRun, inSpace);

        var spaceIsFixed = !spaces.IsOpen && spaces.Higher(checkedRun.Settings.Space) is null;
        if ((spaceIsFixed && inSpace > goal.Aim) || (!goal.IsTimeOpen && inTime > goal.Aim) || (spaceIsFixed && !goal.IsTimeOpen))
            return Limit.Fixed;
        current = isAllOpen ? check : goal.IsTimeOpen ? mixed : checkedRun;
        timeError = inTime * (current == checkedRun ? 1 : Pacing.Unseen(checkedRun, current));
        return null;
    }

    bool IsRoundOff(double error) => error < RoundOffShare * goal.Size;

    RunRecord? Run(RunSettings settings, double progressShare)
    {
        var run = stepNoise.Run(settings, current, progressShare);
        if (run.IsFinished)
            convergence.See(run);
        else if (run.End != RunEnd.Paused)
            breakdown = run;
        return run.IsFinished ? run : null;
    }
}
