using Undular.Pilot.Survey;
using Undular.Symbolic;
using static System.FormattableString;

[assembly: Undular.Pilot.Verdict.Check(typeof(Undular.Pilot.Verdict.Checks.NotPeriodic), rank: 40)]

namespace Undular.Pilot.Verdict.Checks;

/// <summary>Initial data that do not join up.</summary>
internal sealed class NotPeriodic : Check
{
    /// <summary>For u and for u_x, as shares of their own ranges.</summary>
    static readonly double[] Allowed = [1e-3, 0.1];

    public override string Code => "not-periodic";

    public override IEnumerable<string> Messages(Evidence evidence) =>
        Enumerable.Range(0, evidence.Problem.Equation.Fields).SelectMany(field => InField(evidence.Problem, field)).Take(1);

    static IEnumerable<string> InField(SurveyedProblem problem, int field)
    {
        for (var order = 0; order < Allowed.Length && problem.Posed.IsPeriodic; order++)
        {
            var (left, right) =
                (InitialEnds.At(problem, field, order, right: false), InitialEnds.At(problem, field, order, right: true));
            var mismatch = Math.Abs(left - right)
                - InitialEnds.Noise(problem, field, order, right: false) - InitialEnds.Noise(problem, field, order, right: true);
            if (mismatch <= 0 || mismatch <= Allowed[order] * InitialEnds.Spread(problem, field, order))
                continue;
            var (domain, jet) = (problem.Posed.Domain, Jet.Of(problem.Equation.Scheme.Unknowns[field], order));

            // The tail of one part counts against the size of the whole, as a complex wave's imaginary part may be all but zero.
            if (problem.Equation.Fields > 1 && mismatch <= Allowed[order] * problem.SizeOf(field) / Math.Pow(problem.Posed.Length, order))
                continue;
            yield return Invariant($"The domain is periodic but the initial data are not: at t = {problem.StartTime}, ")
                + Invariant($"{jet} is {left:G4} ")
                + Invariant($"at x = {domain.Left:G4} and {right:G4} at x = {domain.Right:G4}. ")
                + "The mismatch will radiate short waves. Widen the domain, or give boundary conditions.";
        }
    }
}
