namespace Undular.Equations;

/// <summary>The Gardner equation: KdV and modified KdV together.</summary>
[WaveEquation("u_t + epsilon*u*u_x + sigma*u^2*u_x + beta*u_xxx = 0")]
public sealed partial class Gardner
{
    /// <summary>ε, the quadratic nonlinearity.</summary>
    public double Epsilon { get; init; } = 6;

    /// <summary>σ, the cubic nonlinearity.</summary>
    public double Sigma { get; init; } = 6;

    /// <summary>β, the dispersion.</summary>
    public double Beta { get; init; } = 1;
}
