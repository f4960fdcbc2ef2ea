using Undular.CompilerServices;
using Undular.Schemes;
using Undular.Symbolic;

namespace Undular.Pilot.Survey;

/// <summary>
/// A Boussinesq wave maker that gives the elevation. The mass operator on the velocity needs a condition of its own, and the equation
/// for the elevation, η_t + (h u)_x = 0, gives its slope.
/// </summary>
internal static class Elevation
{
    /// <summary>The conditions that follow from those given.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="given">The conditions at an end.</param>
    /// <param name="x">That end.</param>
    /// <param name="rateOf">The time derivative of a condition's value.</param>
    public static EndCondition[] Implied(
        SurveyedProblem problem, EndCondition[] given, double x, Func<EndCondition, Func<double, double>> rateOf)
    {
        var (equation, fields) = (problem.Equation, problem.Equation.Scheme.Unknowns);
        bool LacksCondition(Expr field, int index) =>
            equation.Masses[index] is { Kind: not RowKind.Implicit, Order: 2 }
            && !Array.Exists(given, condition => Jet.Order(condition.Quantity, field) >= 0);
        bool IsContinuity(int row) => row >= 0
            && equation.Masses[row] is { Kind: RowKind.Explicit, Order: 0 }
            && equation.OrderOf(row) == 1
            && problem.Data.Sources[row] is null
            && !problem.Given.ManufactureSource;

        List<EndCondition> implied = [];
        foreach (var condition in given.Where(condition => IsContinuity(Array.IndexOf(fields, condition.Quantity))))
        {
            var terms = Expr.Sum(equation.Terms.Where(term => term.U == condition.Quantity).Select(term => term.Value));
            if (!fields.Where(LacksCondition).Any(field => Jet.Order(terms, field) == 1))
                continue;
            terms = equation.WithValues(terms).Substitute(Jet.X, Rational.From(x)).Expand();
            var rate = rateOf(condition);
            var quantity = terms.Where(term => term.Has(Jet.Is));
            var forcing = equation.FormulaOf(terms.Where(term => !term.Has(Jet.Is)));
            implied.Add(new(quantity, t => -rate(t) - forcing.Evaluate(x, t), condition.Varies || forcing.UsesT));
        }

        return [.. implied];
    }
}
