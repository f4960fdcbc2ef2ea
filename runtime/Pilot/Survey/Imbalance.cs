using Undular.Engine.Space;
using Undular.Engine.Space.Galerkin;
using Undular.Numerics;
using Undular.Schemes;
using Undular.Symbolic;
using static System.FormattableString;

namespace Undular.Pilot.Survey;

/// <summary>How far a state is from the condition under which a floating field has a solution, as φ_xx = f needs a mean of zero.</summary>
/// <param name="Row">The equation.</param>
/// <param name="Constant">What would have to be added to its equation.</param>
/// <param name="Share">That, over the mean magnitude of the equation's terms.</param>
internal sealed record Imbalance(int Row, double Constant, double Share)
{
    public const string Code = "unsolvable-constraint";
    public const string Remedy = "Subtract the mean from its right side, or give its value at an end.";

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

    public string Describe(BoundEquation equation) =>
        $"the equation for {equation.Layout.Owner(Row).Name}{(equation.IsConstraint(Row) ? "" : "_t")} fixes it only up to a constant, "
        + Invariant($"and holds only if its other terms have a mean of zero. That mean is {Math.Abs(Constant):G3} in size.");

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
