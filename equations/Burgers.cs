namespace Undular.Equations;

/// <summary>Burgers' equation, which forms shocks when ν = 0.</summary>
[WaveEquation("u_t + u*u_x - nu*u_xx = 0")]
public sealed partial class Burgers
{
    /// <summary>ν, the viscosity.</summary>
    public double Nu { get; init; } = 1;
}
