namespace Undular.Equations;

/// <summary>The modified KdV equation.</summary>
[WaveEquation("u_t + epsilon*u^2*u_x + beta*u_xxx = 0")]
public sealed partial class Mkdv
{
    /// <summary>ε, the nonlinearity.</summary>
    public double Epsilon { get; init; } = 6;

    /// <summary>β, the dispersion.</summary>
    public double Beta { get; init; } = 1;
}
