[assembly: Undular.Pilot.Verdict.Check(typeof(Undular.Pilot.Verdict.Checks.DampedShock), rank: 53)]

namespace Undular.Pilot.Verdict.Checks;

/// <summary>Conservative fluxes were asked for, and the run had to capture shocks, which takes damping.</summary>
internal sealed class DampedShock : Check
{
    public override string Code => "damped-shock";

    public override IEnumerable<string> Messages(Evidence evidence)
    {
        if (evidence.IsCaptured && evidence.Problem.Equation.Info.HasConservativeFlux)
        {
            yield return $"The run captured shocks in {evidence.Names}, so it took upwind fluxes in place of the conservative ones. "
                + "A shock itself takes energy away, and no flux that keeps it could be right.";
        }
    }
}
