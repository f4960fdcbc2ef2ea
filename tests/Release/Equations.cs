namespace Release;

[WaveEquation("u_t + 6*u^n*u_x + u_xxx = 0", Degrees = [4])]
internal sealed partial class FocusingKdv
{
    const int N = 2;
}

/// <summary>u_t + c u_x + u_xxx − u_xxxxx = 0, with both options of the attribute.</summary>
[WaveEquation(Degrees = [3], Sides = "z+ w-", GlobalSpeed = true)]
internal sealed partial class LinearWave
{
    public double Speed { get; init; }

    static double G(double q) => q;

    static double H(double l) => -l;

    double F(double u) => Speed * u;
}

/// <summary>u_t + u_x − μ u_xxt = 0.</summary>
[WaveEquation(Degrees = [2, 3])]
internal sealed partial class LongWave
{
    public double Mu { get; init; }

    static double F(double u) => u;
}

/// <summary>u_t = (u u_x)_x.</summary>
[WaveEquation(Degrees = [2])]
internal sealed partial class PorousMedium
{
    static double A(double u) => u;
}

[WaveEquation("u_t = (t*x^2*u_x)_x", Degrees = [4])]
internal sealed partial class UnevenHeat;

[WaveEquation("u_t + x*u_x = 0", Degrees = [4])]
internal sealed partial class Stretching;

[WaveEquation(Degrees = [3])]
internal sealed partial class ForcedHeat
{
    public double Rate { get; init; }

    static double A(double u) => 1;

    double Exact(double x, double t) => Math.Cos(Rate * t) * Math.Exp(x);

    double Source(double x, double t) => -Rate * Math.Sin(Rate * t) * Math.Exp(x) - Exact(x, t);
}

[WaveEquation("u_t = u^2", Degrees = [4])]
internal sealed partial class Explosion;
