using Undular.Pilot.Control;
using Undular.Pilot.Survey;
using static System.FormattableString;

[assembly: Undular.Pilot.Verdict.Check(typeof(Undular.Pilot.Verdict.Checks.Underflow), rank: 110)]

namespace Undular.Pilot.Verdict.Checks;

/// <summary>Values that are too small for a double, in an equation that could have magnified them back.</summary>
internal sealed class Underflow : Check
{
    /// <summary>Within this factor of the smallest number that is kept, a value has lost digits that may matter.</summary>
    const double Margin = 1e10;

    /// <summary>The logarithm of the least magnification that could bring such a value back to a millionth of a millionth.</summary>
    const double LeastAmplification = 600;

    public override string Code => AccuracyNotMet.Name;

    public override bool Look(Sight sight)
    {
        var state = sight.State;
        if (sight.Problem.Amplification < LeastAmplification || sight.Elapsed == 0 || sight.Run.Clock.PeakRms == 0
            || sight.Notes["underflow"] > 0)
            return true;
        for (var cell = 0; cell < state.Cells; cell++)
        {
            if (state.Counted.Sum(field => Math.Abs(field.Modes(cell)[0]) + Math.Abs(field.Modes(cell)[^1])) < Margin
                    * SolverLimits.Smallest)
                sight.Notes.Note("underflow", new(1, state.Time, state.Position(cell, 0)));
        }

        return true;
    }

    public override IEnumerable<string> Messages(Evidence evidence)
    {
        var loss = evidence.Notes.Worst("underflow");
        if (loss.Size == 0 || Amplification.Of(evidence.Problem, loss.Time) < LeastAmplification)
            yield break;
        yield return Invariant($"By t = {loss.Time:G4} near x = {loss.Position:G4}, ")
            + $"the solution for {evidence.Names} is too small for a double to hold, and is lost. "
            + "The equation can magnify so small a value back to the size of the solution, so the result may be wrong. "
            + "Solve for a scaled unknown, or stop earlier.";
    }
}
