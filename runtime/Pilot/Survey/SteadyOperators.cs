using Undular.CompilerServices;
using Undular.Engine.Space;
using Undular.Schemes;
using Undular.Symbolic;

namespace Undular.Pilot.Survey;

/// <summary>Finds the differential operators that are inverted with no mass to help, and what their ends leave free.</summary>
internal static class SteadyOperators
{
    const int Places = 16;

    public static SteadyOperator[] Of(SurveyedProblem problem, (EndCondition[] Left, EndCondition[] Right) conditions) =>
        [.. Enumerable.Range(0, problem.Equation.Fields).Select(row => Of(problem, row, conditions)).OfType<SteadyOperator>()];

    /// <summary>The value of one of the settings that <see cref="SchemeSymbols.Lean"/> names.</summary>
    public static double Lean(PosedProblem problem, string setting) =>
        Array.Find(problem.Steady, steady => SchemeSymbols.Lean + steady.Row == setting)?.Stiffness < 0 ? -1 : 1;

    static SteadyOperator? Of(SurveyedProblem problem, int row, (EndCondition[] Left, EndCondition[] Right) conditions)
    {
        var (equation, u) = (problem.Equation, problem.Equation.Scheme.Unknowns[row]);
        var kind = equation.Masses[row].Kind;
        bool Holds(int other, int order) => equation.Masses[other].Kind == kind && !equation.Vanishes(Slope(equation, other, row, order));
        var order = Enumerable.Range(0, ParsedScheme.JetsPerField).LastOrDefault(each => Holds(row, each));
        if (order == 0 || !(kind == RowKind.Constraint || (kind == RowKind.Implicit && !Holds(row, 0))))
            return null;

        var leading = equation.Scheme.Compile(Slope(equation, row, row, order));
        var samples = States.OfData(problem, Places).Select(state => leading.Evaluate(state));
        var typical = samples.Where(double.IsNormal).DefaultIfEmpty(1).Average();

        // An odd order carries its waves away from the end that has more conditions on it.
        int CountOn(EndCondition[] end) => end.Count(condition => Jet.Order(condition.Quantity, u) >= 0);
        var isMirrored = order % 2 == 1 && CountOn(conditions.Right) > CountOn(conditions.Left);
        var signOfOrder = order / 2 % 2 == 0 ? 1 : -1;
        var sign = isMirrored ? -signOfOrder : signOfOrder;

        var isExact = problem.Given.Boundary.Kind == BoundaryKind.Exact;
        bool IsLoose(EndCondition[] end) => !isExact
            && !Enumerable.Range(0, order / 2).All(low => Array.Exists(end, condition => condition.Quantity == Jet.Of(u, low)));
        var isGiven = isExact || conditions.Left.Concat(conditions.Right).Any(condition => condition.Quantity.Has(u));
        return new(row, order, sign * typical)
        {
            IsLoose = (IsLoose(conditions.Left), IsLoose(conditions.Right)),
            Floats = !isGiven && !Enumerable.Range(0, equation.Fields).Any(other => Holds(other, 0)),
        };
    }

    static Expr Slope(BoundEquation equation, int row, int field, int order) => equation.Masses[row].Kind switch
    {
        RowKind.Implicit => equation.Scheme.Inertias[row]!.SlopeOn(field, order),
        RowKind.Constraint => Expr.Sum(equation.Terms.Where(term => term.Row == row)
            .Select(term => term.Value.Derivative(Jet.Of(equation.Scheme.Unknowns[field], order)))),
        _ => Expr.Zero,
    };
}
