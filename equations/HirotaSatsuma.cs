namespace Undular.Equations;

/// <summary>The Hirota-Satsuma system of two coupled KdV equations.</summary>
[WaveEquation("u_t = a*(u_xxx + 6*u*u_x) + 2*b*v*v_x", "v_t = -v_xxx - 3*u*v_x")]
public sealed partial class HirotaSatsuma
{
    /// <summary>a, the dispersion of u. The system is integrable at 1/2.</summary>
    public double A { get; init; } = 0.5;

    /// <summary>b, the coupling.</summary>
    public double B { get; init; } = -3;
}
