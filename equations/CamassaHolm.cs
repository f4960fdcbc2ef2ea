namespace Undular.Equations;

/// <summary>The Camassa-Holm equation, for the velocity u and its momentum m. Give either at the start, and the other follows.</summary>
[WaveEquation("m_t + 2*kappa*u_x + (u*m)_x + m*u_x = 0", "m = u - u_xx")]
public sealed partial class CamassaHolm
{
    /// <summary>κ. Its solitary waves are smooth if this is positive, and peaked if it is zero.</summary>
    public double Kappa { get; init; } = 1;
}
