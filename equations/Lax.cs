namespace Undular.Equations;

/// <summary>Lax's fifth-order KdV equation.</summary>
[WaveEquation("u_t + alpha*u*u_xxx + 2*alpha*u_x*u_xx + 0.3*alpha^2*u^2*u_x + u_xxxxx = 0")]
public sealed partial class Lax
{
    /// <summary>α, which scales u.</summary>
    public double Alpha { get; init; } = 10;
}
