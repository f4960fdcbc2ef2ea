namespace Undular.Equations;

/// <summary>KdV with viscosity.</summary>
[WaveEquation]
public sealed partial class KdvBurgers
{
    /// <summary>ε, the nonlinearity.</summary>
    public double Epsilon { get; init; } = 1;

    /// <summary>α, the viscosity.</summary>
    public double Alpha { get; init; } = 1;

    /// <summary>β, the dispersion.</summary>
    public double Beta { get; init; } = 1;

    double F(double u) => Epsilon * u * u / 2;
    double A(double u) => Alpha;
    double G(double q) => Beta * q;
}
