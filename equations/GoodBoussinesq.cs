namespace Undular.Equations;

/// <summary>The good, or well-posed, Boussinesq equation.</summary>
[WaveEquation("u_tt = u_xx - beta*u_xxxx + epsilon*(u^2)_xx")]
public sealed partial class GoodBoussinesq
{
    /// <summary>β, the dispersion, which must be positive.</summary>
    public double Beta { get; init; } = 1;

    /// <summary>ε, the nonlinearity.</summary>
    public double Epsilon { get; init; } = 1;
}
