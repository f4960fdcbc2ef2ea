using Undular.Pilot.Control;
using Undular.Pilot.Search;
using static System.FormattableString;

[assembly: Undular.Pilot.Verdict.Check(typeof(Undular.Pilot.Verdict.Checks.Discontinuous), rank: 55)]

namespace Undular.Pilot.Verdict.Checks;

/// <summary>A first-order law's solution holds a shock or a jump that moves.</summary>
internal sealed class Discontinuous : Check
{
    const int MostNamed = 4;

    public override string Code => "discontinuous";

    public override IEnumerable<string> Messages(Evidence evidence)
    {
        var run = evidence.Run;
        if (ShockSigns.HoldsJump(run) && evidence.Norm is null)
        {
            var (time, positions) = ShockSigns.LastJumps(run);
            var places = string.Join(", ", positions.Take(MostNamed).Order().Select(x => Invariant($"{x:G4}")));
            var norm = evidence.Findings.Goals.Length > 0 ? ", so the accuracy and its estimate are of the mean error over x" : "";
            yield return Invariant($"At t = {time:G4} the solution for {evidence.Names} holds a shock or a moving jump, ")
                + $"near x = {places}. Any mesh smears it over a few cells{norm}.";
        }
        else if (run.Settings.Stepper != Stepper.SspRk3Oe && !evidence.Findings.IsMet
            && (ShockSigns.WereMetBy(run) || Capture.IsCalledForByData(evidence.Problem)))
        {
            yield return $"The solution for {evidence.Names} jumps or dries out, and {run.Settings.Stepper.Name()} does not capture that: "
                + "it rings, and may settle on a false shock. Leave out the stepper, and any alternating mesh with no count of cells.";
        }
    }
}
