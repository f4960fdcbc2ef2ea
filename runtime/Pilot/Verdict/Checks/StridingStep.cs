using static System.FormattableString;

[assembly: Undular.Pilot.Verdict.Check(typeof(Undular.Pilot.Verdict.Checks.StridingStep), rank: 70)]

namespace Undular.Pilot.Verdict.Checks;

/// <summary>A fixed step that strides over a change in the data.</summary>
internal sealed class StridingStep : Check
{
    public override string Code => "large-step";

    public override bool IsIndirect => true;

    public override IEnumerable<string> Messages(Evidence evidence)
    {
        var (problem, settings) = (evidence.Problem, evidence.Run.Settings);
        if (settings.Step is not { } step || Math.Min(step, problem.Duration / settings.Snapshots) <= problem.TimeScale)
            yield break;
        yield return $"The boundary data, the source or a coefficient of {evidence.Names} cross their whole range in about "
            + Invariant($"{problem.TimeScale / 2:G2}, ")
            + Invariant($"which a fixed step of {step:G3} strides over. Use a smaller step, or leave it out.");
    }
}
