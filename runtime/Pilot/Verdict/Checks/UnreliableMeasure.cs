using Undular.Engine.Runs;
using static System.FormattableString;

[assembly: Undular.Pilot.Verdict.Check(typeof(Undular.Pilot.Verdict.Checks.UnreliableMeasure), rank: 140)]

namespace Undular.Pilot.Verdict.Checks;

/// <summary>Faults of a measure that two runs would share, so that their difference does not show them.</summary>
internal sealed class UnreliableMeasure : Check
{
    public override string Code => "unreliable-measure";

    public override IEnumerable<string> Messages(Evidence evidence)
    {
        var (settings, rows) = (evidence.Run.Settings, Sampler.RowsOf(evidence.Run));
        string TooHigh(string subject, int order) => $"{subject} takes derivative {order} of {evidence.Names}, "
            + $"which polynomials of degree {settings.Degree} lack. Give a higher degree.";
        foreach (var (index, (name, measure)) in (settings.Sampling?.Measures ?? []).Index())
        {
            if (measure.Order > settings.Degree)
                yield return TooHigh($"The measure '{name}'", measure.Order);
            if (Array.Find(rows, row => !double.IsFinite(row[1 + index])) is { } undefined)
            {
                yield return Invariant($"The measure '{name}' of {evidence.Names} has no value at t = {undefined[0]:G4}. ")
                    + "Look for a division by zero, a root of a negative number, or a place outside the domain.";
            }
        }

        if (settings.StopCondition?.Margin.Order > settings.Degree)
            yield return TooHigh("The condition to stop on", settings.StopCondition.Margin.Order);
    }
}
