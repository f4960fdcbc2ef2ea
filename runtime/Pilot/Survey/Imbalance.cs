using Undular.Engine.Space;
using Undular.Engine.Space.Galerkin;
using Undular.Numerics;
using Undular.Schemes;
using Undular.Symbolic;
using static System.FormattableString;

namespace Undular.Pilot.Survey;

/// <summary>How far a state is from the condition under which a floating field has a solution, as φ_xx = f needs a mean of zero.</summary>
/// <param name="Row">The equation; or, for an operator with a pole at k = 0, the complement of its index.</param>
/// <param name="Constant">What would have to be added to its equation.</param>
/// <param name="Share">That, over the mean magnitude of the equation's terms.</param>
internal sealed record Imbalance(int Row, double Constant, double Share)
{
    public const string Code = "unsolvable-constraint";
    public const string Remedy = "Subtract the mean, from the data or in the equation, or give a value at an end.";

    static readonly double[] Points = [-0.7, 0, 0.7];

    /// <summary>Null if no field floats.</summary>
    public static Imbalance? Worst(SurveyedProblem problem, GalerkinSystem system, Vec u, Snapshot state)
    {
        Imbalance Of(SteadyOperator floating)
        {
            var constant = system.Imbalance(floating, state.Time - problem.StartTime, u);
            return new(floating.Row, constant, Math.Abs(constant) / (Magnitude(problem, floating.Row, state) + double.Epsilon));
        }

        return problem.Posed.Steady.Where(steady => steady.Floats).Select(Of).MaxBy(imbalance => imbalance.Share);
    }

    /// <summary>Null if no operator has a pole.</summary>
    public static Imbalance? OfOperands(BoundEquation equation, Snapshot state)
    {
        Imbalance Of(ParsedOperand operand)
        {
            var values = NonlocalValues.Project(equation, state, operand);
            var (mean, magnitude) = (NonlocalValues.Mean(values), values.Coefficients.Sum(Math.Abs) / values.Cells);
            return new(~operand.Operators[0], mean, Math.Abs(mean) / (magnitude + double.Epsilon));
        }

        return equation.Symbols?.Parsed.Written.Where(operand => equation.Symbols.Operators[operand.Operators[0]].HasPole)
            .Select(Of).MaxBy(imbalance => imbalance.Share);
    }

    public string Describe(BoundEquation equation) =>
        Requirement(equation) + Invariant($" That mean is {Math.Abs(Constant):G3} in size.");

    string Requirement(BoundEquation equation)
    {
        if (Row < 0)
        {
            return $"the symbol of {equation.Scheme.Nonlocal!.NameOf(~Row)} has a pole at k = 0, "
                + "so it acts only on what has a mean of zero.";
        }

        var name = equation.Layout.Owner(Row).Name + (equation.IsConstraint(Row) ? "" : "_t");
        return $"the equation for {name} fixes it only up to a constant, and holds only if its other terms have a mean of zero.";
    }

    static double Magnitude(SurveyedProblem problem, int row, Snapshot state)
    {
        var (equation, total) = (problem.Equation, 0.0);
        var parts = equation.Terms.Where(term => term.Row == row && !term.IsSource).SelectMany(term => term.Value.Expand().Terms);
        var size = equation.Scheme.Compile(Expr.Sum(parts.Select(part => part.Abs())));
        equation.Visit(state, equation.DeclaredOrder, Points, (variables, cell, _) => total += state.Width(cell)
            * (size.Evaluate(variables) + Math.Abs(problem.Posed.Source.Evaluate(row, variables[ParsedScheme.X], state.Time))));
        return total / (Points.Length * state.Length);
    }
}
