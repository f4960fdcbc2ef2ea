using Undular.Engine.Runs;
using Undular.Pilot.Control;
using Undular.Pilot.Search;
using static System.FormattableString;

[assembly: Undular.Pilot.Verdict.Check(typeof(Undular.Pilot.Verdict.Checks.AccuracyNotMet), rank: 120)]

namespace Undular.Pilot.Verdict.Checks;

/// <summary>An accuracy that the search did not reach. A cause is named only when the runs show it.</summary>
internal sealed class AccuracyNotMet : Check
{
    public const string Name = "accuracy-not-met";

    /// <summary>
    /// A peak is unbounded when it rises as at least this power of the cells' narrowness, to so many times its first size.
    /// </summary>
    const double LeastPeakOrder = 0.15, LeastPeakGrowth = 1.6;

    /// <summary>An oscillation sets the steps if it turns so many radians, and there are within so many times as many steps.</summary>
    const double ManyTurns = 1e4, StepsInTurn = 30;

    public override string Code => Name;

    public override IEnumerable<string> Messages(Evidence evidence)
    {
        var findings = evidence.Findings;
        if (findings.Goals.Length == 0 || findings.IsMet || !evidence.Run.IsFinished)
            yield break;

        var worst = findings.Goals.Index().MaxBy(goal => findings.Errors?[goal.Index] / goal.Item.Accuracy ?? 0);
        var whose = $" of {worst.Item.Unknown.Name}";
        var estimate = findings.Errors is { } errors
            ? Invariant($"the estimated error is {errors[worst.Index]:G2}")
            : "the error is unknown";
        var cause = Cause(evidence, worst.Item);

        // With no cause but the work, the answer may well be right: the estimate is then the error of the run before it.
        var verdict = cause is null ? "could not be confirmed" : "was not reached";
        yield return Invariant($"The accuracy {worst.Item.Accuracy:G3}{whose} {verdict}: {estimate}. {cause ?? Work(evidence)}");
    }

    static string? Cause(Evidence evidence, Goal goal) => evidence.Findings.Limit switch
    {
        Limit.RoundOff => "Round-off limits it. Ask for less.",
        Limit.Fixed => "What the options fix limits it. Leave the cells, the degree, the step and the tolerances open.",
        Limit.NotStored => "The checkpoint's format does not say why. Remove the checkpoint to search afresh.",
        Limit.Chaos => Chaos(evidence, goal),
        _ when evidence.IsCaptured => Captured(evidence),
        _ => BlowUp(evidence, goal.Unknown) ?? Oscillation(evidence, goal.Unknown) ?? Corner(evidence) ?? FastWaves(evidence),
    };

    static string Chaos(Evidence evidence, Goal goal)
    {
        var divergence = evidence.Findings.Divergence!;
        var horizon = evidence.Problem.StartTime + divergence.Horizon(goal.Aim / goal.Scale);
        return Invariant($"The difference between runs grows tenfold in each {Math.Log(10) / divergence.Rate:G2} of time, ")
            + "however small it starts, as in chaos. "
            + Invariant($"Round-off alone reaches the accuracy near t = {horizon:G3}, so no resolution will help. ")
            + "Ask for an earlier end time.";
    }

    static string Captured(Evidence evidence) => (evidence.Norm, ShockSigns.HoldsJump(evidence.Run)) switch
    {
        (AccuracyNorm.Max, true) =>
            "The solution holds a shock or a moving jump, where the largest error never falls. Ask for the mean norm.",
        (not AccuracyNorm.Mean, false) => "At a corner, such as the edge of a fan or a shore, the largest error falls only as the cells' "
            + "width, which puts the request beyond the work allowed. Ask for less, or for the mean norm.",
        _ => "At a shock the error falls only as the cells' width, which puts the request beyond the work allowed. Ask for less.",
    };

    static string Work(Evidence evidence) => evidence.Findings.Errors is null
        ? "No other run to check it against could be finished within the work allowed. Give the resolution yourself, and compare two runs."
        : "The work allowed for the search limits it. Ask for less, or give space.tolerance, with which a run has no such bound.";

    /// <summary>The narrowest that a run's cells were, as a share of the domain.</summary>
    static double Narrowest(Evidence evidence, RunRecord run) =>
        1 / Math.Max(MeshControl.Finest(run.Notes).Ever.Size * evidence.Problem.Posed.Length, run.Settings.Space.Cells);

    static string? BlowUp(Evidence evidence, NamedUnknown unknown)
    {
        var runs = evidence.Findings.Rungs.Select(rung => rung.Run).OrderBy(run => Roughness.Peak(run.Notes, unknown).Size).ToList();

        // A first-order equation carries values along, so its peaks are only the overshoots at a shock.
        if (runs is not [var lowest, .., var highest] || evidence.Problem.Equation is { Order: < 2, MassOrder: 0, HasMultipliers: false })
            return null;
        var (first, peak) = (Roughness.Peak(lowest.Notes, unknown), Roughness.Peak(highest.Notes, unknown));
        var narrowing = Narrowest(evidence, lowest) / Narrowest(evidence, highest);
        var rises = narrowing > 2 && Math.Log(peak.Size / first.Size, narrowing) > LeastPeakOrder;
        if (!rises || peak.Size < LeastPeakGrowth * evidence.Problem.SizeOf(unknown.Field))
            return null;
        return Invariant($"Near t = {peak.Time:G3} and x = {peak.Position:G4}, {unknown.Name} outgrows every mesh, ")
            + Invariant($"and its peak rises as the cells narrow, from {first.Size:G3} to {peak.Size:G3}, as in blow-up. ")
            + "What comes after that means nothing: stop before it.";
    }

    static string? Corner(Evidence evidence)
    {
        List<Rung> finished = [.. evidence.Findings.Rungs.Where(rung => rung.Run.IsFinished)];
        if (finished.Count == 0 || Singularity.In(evidence.Problem, finished) is not { } found)
            return null;
        var rate = found.Order switch
        {
            null => "is more than the narrowest cells can hold",
            < 0.25 => "hardly falls as the cells narrow",
            var order => Invariant($"falls only as the cells' width to the power {order:0.#}"),
        };
        return Invariant($"The error {rate}, most near x = {found.Position:G4}, as at a corner, a shock or a very thin layer, ")
            + "which puts the request beyond the work allowed. Ask for less, or smooth the data.";
    }

    /// <summary>Steps that barely follow an oscillation stir up noise, which would pass for a corner.</summary>
    static string? Oscillation(Evidence evidence, NamedUnknown unknown)
    {
        var turns = evidence.Problem.Waves.FrequencyUpTo(0) * evidence.Problem.Duration;
        var steps = evidence.Run.Clock.Accepted;
        return turns > ManyTurns && steps > turns / StepsInTurn && steps < StepsInTurn * turns
            ? Invariant($"Even its longest waves make {unknown.Name} oscillate {turns / Math.Tau:G2} times in the run, ")
                + "which is too often to follow within the work allowed. Ask for an earlier end time."
            : null;
    }

    static string? FastWaves(Evidence evidence) => evidence.Findings.LosesWaves
        ? "The solution holds short waves of that size, which turn too fast to follow and are damped away. "
            + "Smooth the data, or ask for less."
        : null;
}
