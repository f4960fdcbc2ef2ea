using static System.FormattableString;

[assembly: Undular.Pilot.Verdict.Check(typeof(Undular.Pilot.Verdict.Checks.ExactMissed), rank: 121)]

namespace Undular.Pilot.Verdict.Checks;

/// <summary>Runs that agree with each other, and yet miss the exact solution by more than the accuracy.</summary>
internal sealed class ExactMissed : Check
{
    public override string Code => AccuracyNotMet.Name;

    public override IEnumerable<string> Messages(Evidence evidence)
    {
        var findings = evidence.Findings;
        if (!findings.IsMet || evidence.Problem.Data.TypedExact is not { } exact)
            yield break;

        var final = evidence.Problem.Typed(evidence.Run.Snapshots[^1]);
        foreach (var (goal, estimate) in findings.Goals.Zip(findings.Errors!))
        {
            var parts = exact.Skip(goal.Unknown.Field).Take(goal.Unknown.Width).Select(part => part.AtTime(final.Time));
            var norms = findings.Goals.Length == 1 ? evidence.ExactErrors!.Value : Distance.From(final[goal.Unknown.Name], [.. parts]);
            var error = evidence.Norm == AccuracyNorm.Mean ? norms.L1 / final.Length : norms.LInfinity;
            if (!(error > goal.Accuracy))
                continue;

            var example = evidence.Problem.Posed.IsPeriodic ? ": a periodic domain cuts off a wave's tails" : "";
            yield return Invariant($"Finer runs agree to {estimate:G2}, yet {goal.Unknown.Name} is {error:G2} from the exact solution, ")
                + Invariant($"which misses the accuracy {goal.Accuracy:G3}. ")
                + $"The exact solution may not fit the initial or boundary data{example}.";
            yield break;
        }
    }
}
