namespace Undular.Equations;

/// <summary>The sine-Gordon equation.</summary>
[WaveEquation("u_tt - c^2*u_xx + m^2*sin(u) = 0")]
public sealed partial class SineGordon
{
    /// <summary>c, the speed of short waves.</summary>
    public double C { get; init; } = 1;

    /// <summary>m, the frequency of small uniform oscillations.</summary>
    public double M { get; init; } = 1;
}
