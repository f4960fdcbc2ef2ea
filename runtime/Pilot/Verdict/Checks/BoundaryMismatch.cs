using Undular.Engine.Space;
using Undular.Pilot.Survey;
using Undular.Schemes;
using Undular.Symbolic;
using static System.FormattableString;

[assembly: Undular.Pilot.Verdict.Check(typeof(Undular.Pilot.Verdict.Checks.BoundaryMismatch), rank: 50)]

namespace Undular.Pilot.Verdict.Checks;

/// <summary>Initial data that disagree with a boundary condition.</summary>
internal sealed class BoundaryMismatch : Check
{
    /// <summary>For u and for a derivative, as shares of their own ranges.</summary>
    const double AllowedInValue = 1e-3, AllowedInDerivative = 2e-2;

    public override string Code => "boundary-mismatch";

    public override IEnumerable<string> Messages(Evidence evidence) => evidence.Problem.Posed.Ends is { } ends && !evidence.IsCaptured
        ? AtEnd(evidence.Problem, ends, right: false).Concat(AtEnd(evidence.Problem, ends, right: true))
        : [];

    static IEnumerable<string> AtEnd(SurveyedProblem problem, BoundaryData ends, bool right)
    {
        var scheme = problem.Equation.Scheme;
        var x = ends[right].Position;
        var conditions = ends.Exact is { } exact
            ? scheme.Layout.CountedFields.Select(field =>
                new EndCondition(scheme.Unknowns[field], exact.Fields[field].AtPoint(x), Varies: true))
            : ends[right].FollowsWaves ? [] : ends[right].Conditions;
        foreach (var (quantity, value, _) in conditions)
        {
            var variables = problem.Equation.NewVariables();
            variables[ParsedScheme.Time] = problem.StartTime;
            var jets = quantity.Symbols.Where(Jet.Is).Select(Expr.Symbol).ToList();
            int FieldOf(Expr jet) => scheme.FieldOf(Jet.FieldOf(jet.Name).Name);
            foreach (var jet in jets)
                variables[scheme.PlaceOf(jet.Name)] = InitialEnds.At(problem, FieldOf(jet), Jet.Order(jet), right);

            var allowed = jets.Sum(jet =>
                Math.Abs(scheme.Compile(quantity.Derivative(jet)).Evaluate(variables))
                    * Allowed(problem, FieldOf(jet), Jet.Order(jet), right));
            var (initial, given) = (scheme.Compile(quantity).Evaluate(variables), value(problem.StartTime));
            if (!(Math.Abs(initial - given) > allowed))
                continue;
            yield return Invariant($"At t = {problem.StartTime} the {(right ? "right" : "left")} end is given {quantity} ")
                + Invariant($"= {given:G4}, ")
                + Invariant($"but the initial data have {initial:G4} there. The mismatch costs accuracy near x = {x:G4}. ")
                + "Make the two agree.";
        }
    }

    static double Allowed(SurveyedProblem problem, int field, int order, bool right)
    {
        var least = problem.SizeOf(field) / Math.Pow(problem.Posed.Length, order);
        var share = order == 0 ? AllowedInValue : AllowedInDerivative;
        return share * Math.Max(InitialEnds.Spread(problem, field, order), least) + InitialEnds.Noise(problem, field, order, right);
    }
}
