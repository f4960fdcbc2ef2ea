namespace Undular.Equations;

/// <summary>A fifth-order KdV equation whose dispersion is all nonlinear, with compactons.</summary>
[WaveEquation]
public sealed partial class CompactonKdv5
{
    /// <summary>δ, the fifth-order dispersion.</summary>
    public double Delta { get; init; } = 0.16;

    static double F(double u) => u * u * u;
    static double R(double u) => u * u;
    static double G(double q) => q / 2;
    static double S(double u) => u * u;
    double H(double l) => Delta * l / 2;
}
