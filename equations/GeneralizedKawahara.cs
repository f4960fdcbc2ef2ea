namespace Undular.Equations;

/// <summary>The Kawahara equation with quadratic and cubic nonlinearity.</summary>
[WaveEquation]
public sealed partial class GeneralizedKawahara
{
    /// <summary>σ, the quadratic nonlinearity.</summary>
    public double Sigma { get; init; } = 2 / Math.Sqrt(90);

    double F(double u) => Sigma * u * u / 2 + u * u * u / 3;
    static double G(double q) => q;
    static double H(double l) => -l;
}
