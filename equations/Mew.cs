namespace Undular.Equations;

/// <summary>The modified equal width equation.</summary>
[WaveEquation]
public sealed partial class Mew
{
    /// <summary>ε, the nonlinearity.</summary>
    public double Epsilon { get; init; } = 3;

    /// <summary>μ, the coefficient of −u_xxt.</summary>
    public double Mu { get; init; } = 1;

    double F(double u) => Epsilon * u * u * u / 3;
}
