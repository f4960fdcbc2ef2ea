namespace Undular.Equations;

/// <summary>The Serre-Green-Naghdi equations, for the depth h and mean velocity u of long waves of any height on a flat bed.</summary>
[WaveEquation("h_t + (h*u)_x = 0", "u_t + u*u_x + g*h_x = (h^3*(u_xt + u*u_xx - u_x^2))_x/(3*h)")]
public sealed partial class SerreGreenNaghdi
{
    /// <summary>g, the acceleration of gravity.</summary>
    public double G { get; init; } = 1;
}
