namespace Undular.Equations;

/// <summary>
/// Internal waves over a layer of finite depth. It tends to KdV's as that falls, and to a mirrored Benjamin-Ono as it grows.
/// </summary>
[WaveEquation("u_t + u*u_x - multiplier(k/tanh(delta*k) - 1/delta, u_x) = 0")]
public sealed partial class IntermediateLongWave
{
    /// <summary>δ, the depth.</summary>
    public double Delta { get; init; } = 1;
}
