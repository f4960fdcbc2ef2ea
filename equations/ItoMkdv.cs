namespace Undular.Equations;

/// <summary>Ito's fifth-order modified KdV equation.</summary>
[WaveEquation]
public sealed partial class ItoMkdv
{
    /// <summary>α, the nonlinear dispersion.</summary>
    public double Alpha { get; init; } = -1;

    static double F(double u) => 6 * Math.Pow(u, 5);
    static double R(double u) => u * u;
    double G(double q) => 5 * Alpha * q / 2;
    static double H(double l) => l;
}
