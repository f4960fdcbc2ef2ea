using Undular.Formulas;
using Undular.Schemes;
using Undular.Symbolic;
using static System.FormattableString;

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
        try
        {
            derivatives = formula.Derivatives(order);
        }
        catch (TooLargeException large)
        {
            throw new InvalidProblemException("Exact", $"The exact solution is too large to differentiate {order} times: {large.Message}. Simplify it.");
        }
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

    /// <summary>Samples fall at irrational fractions, so they miss the corners of a solution that is only piecewise smooth.</summary>
    public SolverWarning? Check(Problem problem, double amplitude)
    {
        const int samples = 600;
        var (left, right) = problem.Domain;
        double worst = 0, largest = 0, worstX = 0, worstT = 0;
        for (var i = 0; i < samples; i++)
        {
            var (x, t) = (left + (right - left) * (i + Math.Sqrt(0.5)) / samples, problem.EndTime * (i * Math.Sqrt(0.3) % 1));
            var (residual, size) = Residual(x, t);
            residual = Math.Abs(residual - (problem.Source?.Invoke(x, t) ?? 0));
            if (!double.IsFinite(residual))
                continue;
            largest = Math.Max(largest, size);
            if (residual > worst)
                (worst, worstX, worstT) = (residual, x, t);
        }

        // A steady solution of a single term cancels within that term, and leaves only round-off to compare with.
        return worst <= 1e-6 * largest || worst * problem.EndTime <= 1e-11 * amplitude ? null : new(
            "exact-residual",
            Invariant($"The exact solution does not satisfy the PDE: the residual is {worst:G3} at x = {worstX:G4}, t = {worstT:G4}, where the PDE's terms reach {largest:G3}. ")
            + "Errors measured against it mean little. Check it for a misprint, or ask for a manufactured source.");
    }
}
