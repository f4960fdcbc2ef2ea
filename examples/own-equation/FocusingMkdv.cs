using Undular;

/// <summary>u_t + 6 u² u_x + β u_xxx = 0</summary>
[WaveEquation(Degrees = [3])]
public sealed partial class FocusingMkdv
{
    public double Beta { get; init; } = 1;

    static double F(double u) => 2 * u * u * u;
    double G(double q) => Beta * q;
}
