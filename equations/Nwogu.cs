namespace Undular.Equations;

/// <summary>
/// Nwogu's Boussinesq system, for the elevation eta of waves on water of depth h, and the velocity u at one level below the surface.
/// </summary>
[WaveEquation("eta_t + ((h + eta)*u)_x + (alpha + 1/3)*h^3*u_xxx = 0", "u_t + g*eta_x + u*u_x + alpha*h^2*u_xxt = 0")]
public sealed partial class Nwogu
{
    /// <summary>h, the depth at rest.</summary>
    public double H { get; init; } = 1;

    /// <summary>g, the acceleration of gravity.</summary>
    public double G { get; init; } = 1;

    /// <summary>
    /// α = z²/2 + z, where u is taken at the height z·h.
    /// It must not exceed −1/3, at which this is Peregrine's system.
    /// </summary>
    public double Alpha { get; init; } = -0.39;
}
