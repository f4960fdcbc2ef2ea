using Undular.Engine.Runs;
using Undular.Pilot.Control;
using Undular.Pilot.Planning;

namespace Undular.Pilot.Search;

/// <summary>What some finished runs say of the error of the tightest.</summary>
/// <param name="Goals">What is asked of each unknown.</param>
/// <param name="Errors">A cautious estimate for each.</param>
/// <param name="Likely">The likeliest error of the worst, as a share of its aim. It says how much tighter a run must be.</param>
/// <param name="Power">The error goes as the tolerance to this power.</param>
internal sealed record Estimate(Goal[] Goals, double[] Errors, double Likely, double Power)
{
    /// <summary>Three runs fall as predicted if they show a power between these. None is taken as less than the last.</summary>
    const double LeastProportional = 0.6, MostProportional = 1.5, LeastPower = 0.25;

    /// <summary>The error that a power predicts is raised by this factor, and is at least the next share of the last difference.</summary>
    const double Margin = 2, LeastShareOfGap = 0.2;

    /// <summary>A run that did not take this many times the steps of the last one has much the same error in time.</summary>
    const double LeastShortening = 1.1;

    /// <summary>Set if the last two runs end up unrelated.</summary>
    public Divergence? Divergence { get; init; }

    /// <summary>The worst error, as a share of its aim.</summary>
    public double Excess => Errors.Zip(Goals, (error, goal) => error / goal.Aim).Max();

    /// <param name="plan">What the runs were.</param>
    /// <param name="given">What the user asked.</param>
    /// <param name="rungs">At least two, loosest first.</param>
    public static Estimate Of(Plan plan, SolverOptions given, IReadOnlyList<Rung> rungs)
    {
        var (coarse, fine) = (rungs[^2], rungs[^1]);
        var goals = Goal.Of(plan.Problem, given, fine.Run);
        var gaps = Gaps(fine, goals);
        var haveParted = gaps.Zip(goals).Any(pair => pair.First > Math.Max(pair.Second.Aim, Divergence.Unrelated * pair.Second.Scale));

        // The finer run keeps a share of the coarser one's error, which their difference does not show.
        var measured = rungs.Count > 2 && !haveParted ? MeasuredPower(rungs, goals) : null;
        var power = Math.Clamp(measured ?? 1, LeastPower, 1);
        var kept = Math.Max(Math.Pow(fine.Level.Time / coarse.Level.Time, power), KeptOnEvenMesh(coarse.Run, fine.Run, goals));
        var unseen = kept / (1 - kept);
        var isAsPredicted = measured is > LeastProportional and < MostProportional;
        var share = Math.Max(Margin * unseen, isAsPredicted ? LeastShareOfGap : 1);

        var floors = Array.ConvertAll(goals, goal => Floor(plan, given, coarse.Run, fine.Run, goal));
        double Worst(Func<int, double> error) => goals.Select((goal, unknown) => error(unknown) / goal.Aim).Max();
        var likely = Worst(unknown => Math.Max(unseen * gaps[unknown], floors[unknown]));
        var divergence = haveParted ? Divergence.Of(fine.Gap!, goals, plan.Problem.StartTime) : null;
        if (haveParted)
            likely = Math.Max(Worst(unknown => gaps[unknown]), Worst(unknown => unseen * goals[unknown].Scale * divergence?.At(plan.Problem.Duration) ?? 0));
        return new(goals, [.. gaps.Zip(floors, (gap, floor) => Math.Max(share * gap, floor))], likely, power) { Divergence = divergence };
    }

    /// <summary>
    /// The differences at the output times. Runs that were unrelated on the way may agree there by chance, as when a front
    /// has reached a wall too early in both. Only a jump, which no two meshes smear alike, is excused.
    /// </summary>
    static double[] Gaps(Rung fine, Goal[] goals) =>
    [
        .. goals.Select((goal, unknown) =>
        {
            var anywhere = fine.Gap!.Largest(unknown, onlyOutputs: false);
            var counts = anywhere > Divergence.Unrelated * goal.Scale && SpaceControl.AtFloor(fine.Run.Notes).Size == 0;
            return counts ? anywhere : fine.Gap.Largest(unknown, onlyOutputs: true);
        }),
    ];

    /// <summary>A count of cells is rounded, so its error may have fallen less than its tolerance. That matters unless it is tiny.</summary>
    static double KeptOnEvenMesh(RunRecord coarse, RunRecord fine, Goal[] goals)
    {
        const double negligible = 0.03, mostKept = 0.7;
        static double Error(RunRecord run) => UniformControl.Excess(run) * run.Settings.SpaceTolerance ?? 0;
        var matters = Error(coarse) > 0 && Array.Exists(goals, goal => Error(fine) * goal.Scale > negligible * goal.Aim);
        return matters ? Math.Min(Error(fine) / Error(coarse), mostKept) : 0;
    }

    /// <summary>The power at which the last two differences would be as they are.</summary>
    static double? MeasuredPower(IReadOnlyList<Rung> rungs, Goal[] goals)
    {
        double Size(Rung rung) => Gaps(rung, goals).Zip(goals, (gap, goal) => gap / goal.Aim).Max();
        var (looser, tighter) = (rungs[^3].Level.Time / rungs[^2].Level.Time, rungs[^1].Level.Time / rungs[^2].Level.Time);
        var fall = Size(rungs[^2]) / Size(rungs[^1]);
        var isComparable = rungs[^3].Run.Settings.Stepper == rungs[^1].Run.Settings.Stepper && Gaps(rungs[^2], goals)
            .Zip(goals).All(pair => pair.First < Divergence.Unrelated * pair.Second.Scale);

        var power = LeastPower;
        while (power < MostProportional && (Math.Pow(looser, power) - 1) / (1 - Math.Pow(tighter, power)) < fall)
            power += 0.01;
        return isComparable && double.IsFinite(fall) ? power : null;
    }

    /// <summary>The error that the finer run may have, though it agrees with the coarser.</summary>
    static double Floor(Plan plan, SolverOptions given, RunRecord coarse, RunRecord fine, Goal goal)
    {
        var inCells = given.Norm == AccuracyNorm.Mean ? 0 : SpaceControl.AtOutputs(fine).Skip(goal.Unknown.Field).Take(goal.Unknown.Width).Max();

        // What is smaller than the tolerance may have been lost by both runs, which matters if it is more than the aim.
        var tolerated = plan.IsSpaceOpen ? fine.Settings.SpaceTolerance!.Value * goal.Scale : 0;

        // Steps that outputs or stability hold back do not answer to the tolerance. Their own estimates then bound their error.
        var haveShortened = fine.Clock.Accepted > LeastShortening * coarse.Clock.Accepted;
        var inSteps = plan.IsTimeOpen && !haveShortened ? fine.Clock.ErrorSum * fine.Settings.Tolerance * goal.Scale : 0;

        // Waves that both runs damp away leave no difference. What the scheme damps of its own error would have fallen.
        var damped = UniformControl.Damped(fine) > UniformControl.Damped(coarse) / 2 ? UniformControl.Damped(fine) * goal.Scale : 0;
        return ((double[])[inCells, inSteps, damped, tolerated > goal.Aim ? tolerated : 0]).Max();
    }
}
