namespace Undular.Equations;

/// <summary>Buckley and Leverett's law for the saturation u of water that drives oil through rock. Its flux is not convex.</summary>
[WaveEquation("u_t + (u^2/(u^2 + a*(1 - u)^2))_x = 0")]
public sealed partial class BuckleyLeverett
{
    /// <summary>a, the viscosity of the water over that of the oil.</summary>
    public double A { get; init; } = 0.5;
}
