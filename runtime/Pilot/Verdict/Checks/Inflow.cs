using Undular.Pilot.Search;
using Undular.Pilot.Survey;
using static System.FormattableString;

[assembly: Undular.Pilot.Verdict.Check(typeof(Undular.Pilot.Verdict.Checks.Inflow), rank: 90)]

namespace Undular.Pilot.Verdict.Checks;

/// <summary>The flow of a first-order equation turns inward at an end that has no condition.</summary>
internal sealed class Inflow : Check
{
    /// <summary>The share of the domain that the flow may fill over the run.</summary>
    const double Allowed = 1e-3;

    public override string Code => "inflow";

    public override bool Look(Sight sight)
    {
        var equation = sight.Problem.Equation;
        if (equation is not { Order: 1, Mu: 0 } || sight.Problem.Posed.Ends is not { } ends)
            return true;
        foreach (var right in (ReadOnlySpan<bool>)[false, true])
        {
            var speed = ends.GivesU(right) ? 0 : BoundaryNeeds.Inflow(equation, equation.AtEnd(sight.State, right), right);
            sight.Notes.Note("inflow", new(speed, sight.State.Time, ends.Position(right)));
        }

        return true;
    }

    public override IEnumerable<string> Messages(Evidence evidence)
    {
        var inflow = evidence.Notes.Worst("inflow");
        if (!(inflow.Size * evidence.Problem.EndTime > Allowed * evidence.Problem.Posed.Length))
            yield break;
        yield return Invariant($"At t = {inflow.Time:G4} the flow enters at x = {inflow.Position:G4}, where no condition is given, ")
            + "so the problem no longer determines the solution. Move that end further away.";
    }
}
