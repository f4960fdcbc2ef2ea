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
        if (!findings.IsMet || evidence.ExactErrors?.Value.LInfinity is not { } error || !(error > findings.Accuracy))
            yield break;
        var example = evidence.Problem.Posed.IsPeriodic ? ": a periodic domain cuts off a wave's tails" : "";
        yield return Invariant($"Finer runs agree to {findings.Estimate:G2}, yet the result is {error:G2} from the exact solution, ")
            + Invariant($"which misses the accuracy {findings.Accuracy:G3}. ")
            + Invariant($"The exact solution may not fit the initial or boundary data{example}.");
    }
}
