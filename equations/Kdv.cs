namespace Undular.Equations;

/// <summary>The Korteweg-de Vries equation.</summary>
[WaveEquation(Degrees = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9])]
public sealed partial class Kdv
{
    /// <summary>ε, the nonlinearity.</summary>
    public double Epsilon { get; init; } = 6;

    /// <summary>β, the dispersion.</summary>
    public double Beta { get; init; } = 1;

    double F(double u) => Epsilon * u * u / 2;
    double G(double q) => Beta * q;
}
