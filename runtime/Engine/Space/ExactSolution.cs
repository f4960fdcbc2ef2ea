using Undular.Formulas;
using Undular.Schemes;

namespace Undular.Engine.Space;

/// <summary>A supposed solution with its derivatives, and what is left when it is put into the PDE.</summary>
internal sealed class ExactSolution
{
    readonly BoundEquation equation;
    readonly Tape derivatives;
    readonly int order;
    readonly double[] variables;

    public ExactSolution(Formula formula, BoundEquation equation)
    {
        (Formula, this.equation, order, variables) = (formula, equation, Math.Max(1, equation.DeclaredOrder), equation.NewVariables());
        derivatives = formula.Derivatives(order);
    }

    public Formula Formula { get; }

    /// <summary>Adds a multiple of u, u_x, u_xx, … to the given values.</summary>
    public void AddJets(double x, double t, double weight, Span<double> jets)
    {
        Span<double> values = stackalloc double[order + 1];
        Formula.Evaluate(derivatives, x, t, values);
        for (var i = 0; i <= order; i++)
            jets[i] += weight * values[i];
    }

    /// <summary>The PDE's left side, and the sum of the magnitudes of its terms.</summary>
    public (double Residual, double Size) Residual(double x, double t)
    {
        Span<double> values = stackalloc double[order + 3];
        Formula.Evaluate(derivatives, x, t, values);
        (variables[ParsedScheme.X], variables[ParsedScheme.Time]) = (x, t);
        values[..(order + 1)].CopyTo(variables.AsSpan(ParsedScheme.U));
        var mass = equation.Mu == 0 ? 0 : -equation.Mu * values[^1];
        var (residual, size) = (values[^2] + mass, Math.Abs(values[^2]) + Math.Abs(mass));
        foreach (var term in equation.Scheme.Terms)
        {
            var value = term.ValueTape.Evaluate(variables);
            (residual, size) = (residual + value, size + Math.Abs(value));
        }

        return (residual, size);
    }
}
