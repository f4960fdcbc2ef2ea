using Undular.Pilot.Control;
using static System.FormattableString;

[assembly: Undular.Pilot.Verdict.Check(typeof(Undular.Pilot.Verdict.Checks.UndeterminedShock), rank: 54)]

namespace Undular.Pilot.Verdict.Checks;

/// <summary>A shock in equations that are not in conservation form. Runs may well agree on its speed, which is the scheme's own.</summary>
internal sealed class UndeterminedShock : Check
{
    public override string Code => "undetermined-shock";

    public override IEnumerable<string> Messages(Evidence evidence)
    {
        if (ShockSigns.WorstUndetermined(evidence.Run) is not { Size: > 0 } shock)
            yield break;
        yield return Invariant($"At t = {shock.Time:G4} there is a shock near x = {shock.Position:G4}, ")
            + $"and the equations for {evidence.Names} are not in conservation form, so its speed is not determined by them. "
            + "What follows it is the scheme's own choice, whatever the estimate says. "
            + "Write the equations for the quantities that are conserved, each as q_t + (flux)_x = 0.";
    }
}
