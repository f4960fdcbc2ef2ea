namespace Undular.Equations;

/// <summary>Peregrine's Boussinesq system, for the elevation eta and mean velocity u of long waves on water of depth h.</summary>
[WaveEquation("eta_t + ((h + eta)*u)_x = 0", "u_t + g*eta_x + u*u_x - h^2/3*u_xxt = 0")]
public sealed partial class Peregrine
{
    /// <summary>h, the depth at rest.</summary>
    public double H { get; init; } = 1;

    /// <summary>g, the acceleration of gravity.</summary>
    public double G { get; init; } = 1;
}
