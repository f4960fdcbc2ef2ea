[assembly: Undular.Pilot.Verdict.Check(typeof(Undular.Pilot.Verdict.Checks.DividedSource), rank: 35)]

namespace Undular.Pilot.Verdict.Checks;

/// <summary>
/// A source beside an equation whose time derivative has a coefficient, where "the right-hand side" could mean two things.
/// </summary>
internal sealed class DividedSource : Check
{
    public override string Code => "divided-source";

    public override IEnumerable<string> Messages(Evidence evidence)
    {
        var (scheme, sources) = (evidence.Problem.Equation.Scheme, evidence.Problem.Data.Sources);
        return
            from unknown in scheme.Layout.All
            let divisor = scheme.Rows[unknown.Field].Divisor
            where divisor is not null && sources[unknown.Field] is not null
            let derivative = unknown.Name + (unknown.IsRate ? "t" : "_t")
            select $"The source was added to {derivative} itself, after the equation was divided by {divisor}. "
                + "If it belongs on the right of the equation as typed, write it there instead.";
    }
}
