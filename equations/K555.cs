namespace Undular.Equations;

/// <summary>The K(5,5,5) compacton equation.</summary>
[WaveEquation("u_t + alpha*(u^5)_x + beta*(u^5)_xxx + gamma*(u^5)_xxxxx = 0")]
public sealed partial class K555
{
    /// <summary>α, the convection.</summary>
    public double Alpha { get; init; } = 1;

    /// <summary>β, the third-order dispersion.</summary>
    public double Beta { get; init; } = 1;

    /// <summary>γ, the fifth-order dispersion.</summary>
    public double Gamma { get; init; } = 225.0 / 1156;
}
