namespace Undular.Equations;

/// <summary>The Kawahara equation: KdV with fifth-order dispersion.</summary>
[WaveEquation(Degrees = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9])]
public sealed partial class Kawahara
{
    /// <summary>δ, the fifth-order dispersion.</summary>
    public double Delta { get; init; } = 1;

    static double F(double u) => u * u / 2;
    static double G(double q) => q;
    double H(double l) => -Delta * l;
}
