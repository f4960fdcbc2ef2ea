namespace Undular.Equations;

/// <summary>The nonlinear Schrödinger equation, which focuses when beta and gamma have the same sign.</summary>
[WaveEquation("i*u_t + beta*u_xx + gamma*|u|^2*u = 0")]
public sealed partial class Nls
{
    /// <summary>β, the dispersion.</summary>
    public double Beta { get; init; } = 0.5;

    /// <summary>γ, the nonlinearity.</summary>
    public double Gamma { get; init; } = 1;
}
