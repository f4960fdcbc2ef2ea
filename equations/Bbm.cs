namespace Undular.Equations;

/// <summary>The Benjamin-Bona-Mahony, or regularised long wave, equation.</summary>
[WaveEquation("u_t + u_x + epsilon*u*u_x - mu*u_xxt = 0")]
public sealed partial class Bbm
{
    /// <summary>ε, the nonlinearity.</summary>
    public double Epsilon { get; init; } = 1;

    /// <summary>μ, the coefficient of −u_xxt.</summary>
    public double Mu { get; init; } = 1;
}
