namespace Undular.Equations;

/// <summary>The complex Ginzburg-Landau equation. Its plane waves are all unstable when 1 + bc &lt; 0.</summary>
[WaveEquation("A_t = A + (1 + i*b)*A_xx - (1 + i*c)*|A|^2*A")]
public sealed partial class GinzburgLandau
{
    /// <summary>b, the linear dispersion.</summary>
    public double B { get; init; } = 2;

    /// <summary>c, the nonlinear dispersion.</summary>
    public double C { get; init; } = -1;
}
