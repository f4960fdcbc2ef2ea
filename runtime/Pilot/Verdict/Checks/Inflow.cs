using Undular.Pilot.Control;
using Undular.Schemes;
using static System.FormattableString;

[assembly: Undular.Pilot.Verdict.Check(typeof(Undular.Pilot.Verdict.Checks.Inflow), rank: 90)]

namespace Undular.Pilot.Verdict.Checks;

/// <summary>A wave of a first-order equation turns inward at an end that has no condition for it.</summary>
internal sealed class Inflow : Check
{
    /// <summary>The share of the domain that the flow may fill over the run.</summary>
    const double Allowed = 1e-3;

    public override string Code => "inflow";

    public override bool Look(Sight sight)
    {
        var equation = sight.Problem.Equation;
        if (equation is not { Order: 1, MassOrder: 0, ConstraintOrder: 0 } || sight.Problem.Posed.Ends is not { IsExact: false } ends)
            return true;
        foreach (var right in (ReadOnlySpan<bool>)[false, true])
        {
            var symbol = LinearSymbol.Of(equation, equation.AtEnd(sight.State, right));
            if (ends[right].FollowsWaves || ends[right].Wall is not null || !symbol.IsFinite)
                continue;
            var speed = symbol.Speeds()
                .Select(speed => right ? -speed : speed)
                .OrderDescending()
                .ElementAtOrDefault(ends[right].Conditions.Length);
            sight.Notes.Note("inflow", new(speed, sight.State.Time, ends[right].Position));
        }

        return true;
    }

    public override IEnumerable<string> Messages(Evidence evidence)
    {
        var inflow = evidence.Notes.Worst("inflow");
        if (!(inflow.Size * evidence.Problem.Duration > Allowed * evidence.Problem.Posed.Length))
            yield break;
        yield return Invariant($"At t = {inflow.Time:G4} the flow enters at x = {inflow.Position:G4}, ")
            + "where no condition is given for it, "
            + $"so the problem no longer determines {evidence.Names}. Move that end further away.";
    }
}
