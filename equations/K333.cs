namespace Undular.Equations;

/// <summary>The K(3,3,3) compacton equation.</summary>
[WaveEquation("u_t + alpha*(u^3)_x + beta*(u^3)_xxx + gamma*(u^3)_xxxxx = 0")]
public sealed partial class K333
{
    /// <summary>α, the convection.</summary>
    public double Alpha { get; init; } = 1;

    /// <summary>β, the third-order dispersion.</summary>
    public double Beta { get; init; } = 1;

    /// <summary>γ, the fifth-order dispersion.</summary>
    public double Gamma { get; init; } = 36.0 / 169;
}
