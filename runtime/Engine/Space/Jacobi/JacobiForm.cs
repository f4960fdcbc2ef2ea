using Undular.Formulas;
using Undular.Pilot.Survey;
using Undular.Symbolic;

namespace Undular.Engine.Space.Jacobi;

/// <summary>An equation as u_t + F(u)_x + c u_xxx = f, which is all that the Jacobi method takes from the generator.</summary>
internal sealed record JacobiForm(double Dispersion, Tape Flux, Tape FluxSlope, Tape Forcing)
{
    const string Remedy = "Use the dg method, which covers it.";

    public static JacobiForm Of(PreparedProblem problem)
    {
        var equation = problem.Equation;
        const string covered = "The Jacobi method solves u_t + F(u)_x + c u_xxx = f(x, t) with a constant c that is not zero";
        Require.That(!problem.IsPeriodic, "Boundary", "The Jacobi method needs a bounded domain. Give exact boundaries or conditions at each end, or use the dg method for a periodic one.");
        Require.That(equation.Mu == 0, "Space", $"{covered}, and this equation has u_xxt. {Remedy}");
        Expr flux = Expr.Zero, forcing = Expr.Zero, dispersion = Expr.Zero;
        foreach (var term in equation.Scheme.Terms)
        {
            if (term.Order <= 1 && !term.Rest.Has(Jet.Is))
            {
                (flux, forcing) = (flux + term.Flux, forcing - term.Rest);
                continue;
            }

            var isLinear = !term.Leading.Has(Jet.Varies) && !term.Leading.Has(Jet.T) && (term.Value - term.Leading * Jet.Of(3)).Expand().IsZero;
            if (isLinear && !equation.Terms.Contains(term))
                continue;
            Require.That(isLinear && term.Order == 3, "Space", $"{covered}, and this equation has the term {term.Text}. {Remedy}");
            dispersion += term.Leading;
        }

        var scheme = equation.Scheme;
        var c = equation.Evaluate(scheme.Compile(dispersion));
        Require.That(c != 0, "Space", $"{covered}, and this equation has no u_xxx. {Remedy}");
        return new(c, scheme.Compile(flux), scheme.Compile(flux.Derivative(Jet.U)), scheme.Compile(forcing));
    }
}
