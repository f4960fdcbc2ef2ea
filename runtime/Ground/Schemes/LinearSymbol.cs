using System.Numerics;
using Undular.Symbolic;

namespace Undular.Schemes;

/// <summary>The rate at which e^(ikx) changes under an equation that is linearised about a uniform state, with frozen coefficients.</summary>
/// <param name="Coefficients">Of u and of each of its x-derivatives, on the same side as u_t.</param>
/// <param name="Mu">The μ of −μ u_xxt.</param>
internal sealed record LinearSymbol(double[] Coefficients, double Mu)
{
    /// <summary>Wave numbers are sampled in steps of this ratio, over so many steps.</summary>
    const double Ratio = 1.25;
    const int Samples = 80;

    /// <summary>The terms with two or more derivatives.</summary>
    public LinearSymbol Stiff => this with { Coefficients = [0, 0, .. Coefficients.AsSpan(2)] };

    public static LinearSymbol Of(BoundEquation equation, double u, double x = 0, double time = 0)
    {
        var variables = equation.NewVariables();
        variables[ParsedScheme.U] = u;
        variables[ParsedScheme.X] = x;
        variables[ParsedScheme.Time] = time;
        var coefficients = new double[Jet.MaxOrder + 1];
        Span<double> ofTerm = stackalloc double[coefficients.Length];
        foreach (var term in equation.Terms)
        {
            term.Linearised.Evaluate(variables, ofTerm[..(term.Order + 1)]);
            for (var order = 0; order <= term.Order; order++)
                coefficients[order] += ofTerm[order];
        }

        return new(coefficients, equation.Mu);
    }

    public Complex At(double waveNumber)
    {
        var sum = Complex.Zero;
        for (var order = Coefficients.Length - 1; order >= 0; order--)
            sum = sum * new Complex(0, waveNumber) + Coefficients[order];
        return -sum / (1 + Mu * waveNumber * waveNumber);
    }

    /// <summary>The size of the terms with at most one derivative.</summary>
    public double LowOrderSize(double waveNumber) => Math.Abs(Coefficients[0]) + Math.Abs(Coefficients[1]) * waveNumber;

    /// <summary>The greatest real part, over wave numbers up to a limit.</summary>
    public double GreatestGrowth(double limit)
    {
        var greatest = At(0).Real;
        for (var sample = 0; sample < Samples; sample++, limit /= Ratio)
            greatest = Math.Max(greatest, At(limit).Real);
        return greatest;
    }
}
