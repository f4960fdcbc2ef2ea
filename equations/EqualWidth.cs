namespace Undular.Equations;

/// <summary>The equal width equation.</summary>
[WaveEquation("u_t + epsilon*u*u_x - mu*u_xxt = 0")]
public sealed partial class EqualWidth
{
    /// <summary>ε, the nonlinearity.</summary>
    public double Epsilon { get; init; } = 1;

    /// <summary>μ, the coefficient of −u_xxt.</summary>
    public double Mu { get; init; } = 1;
}
