namespace Undular.Equations;

/// <summary>The shallow-water equations over a flat bed, for the depth h and the discharge m.</summary>
[WaveEquation("h_t + m_x = 0", "m_t + (m^2/h + g*h^2/2)_x = 0")]
public sealed partial class ShallowWater
{
    /// <summary>g, the acceleration of gravity.</summary>
    public double G { get; init; } = 1;
}
