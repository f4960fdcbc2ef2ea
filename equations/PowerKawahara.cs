namespace Undular.Equations;

/// <summary>The Kawahara equation with any power of u.</summary>
[WaveEquation("u_t + u^p*u_x + u_xxx - delta*u_xxxxx = 0")]
public sealed partial class PowerKawahara
{
    /// <summary>The power: a whole number, fixed at compile time because it sets the quadrature.</summary>
    public const int P = 4;

    /// <summary>δ, the fifth-order dispersion.</summary>
    public double Delta { get; init; } = 1;
}
