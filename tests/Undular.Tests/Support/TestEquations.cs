namespace Undular.Tests.Support;

[WaveEquation("u_t + c1*u_x + c2*u_xx + c3*u_xxx + c4*u_xxxx + c5*u_xxxxx + c6*u_xxxxxx + c7*u_xxxxxxx = 0", Degrees = [0, 1, 2, 3])]
internal sealed partial class AnyOrder(params double[] c)
{
    double C1 => Coefficient(1);

    double C2 => Coefficient(2);

    double C3 => Coefficient(3);

    double C4 => Coefficient(4);

    double C5 => Coefficient(5);

    double C6 => Coefficient(6);

    double C7 => Coefficient(7);

    /// <summary>The solution that starts as sin(x + 0.4), or its derivative: each term turns or damps it.</summary>
    public string Wave(int derivative = 0) =>
        FormattableString.Invariant($"exp({C2 - C4 + C6}*t)*sin(x + 0.4 + {derivative}*pi/2 - ({C1 - C3 + C5 - C7})*t)");

    double Coefficient(int order) => c.ElementAtOrDefault(order - 1);
}

[WaveEquation(Degrees = [3, 7])]
internal sealed partial class FifthOrder
{
    static double H(double l) => l;
}

/// <summary>All six terms are nonlinear.</summary>
[WaveEquation(Degrees = [1, 2, 3])]
internal sealed partial class FullyNonlinear
{
    static double F(double u) => u * u * u / 3;

    static double A(double u) => 1 + u * u;

    static double R(double u) => u + u * u / 8;

    static double G(double q) => q + q * q * q / 6;

    static double S(double u) => u + u * u * u / 24;

    static double H(double l) => -l / 10 - l * l * l / 100;
}

[WaveEquation(Degrees = [2])]
internal sealed partial class NotPolynomial
{
    static double F(double u) => Math.Sin(u);

    static double A(double u) => Math.Exp(u / 2);

    static double R(double u) => Math.Sinh(u);

    static double G(double q) => q + Math.Tanh(q) / 2;
}

/// <summary>A forced heat equation that declares its own source and solution.</summary>
[WaveEquation(Degrees = [3])]
internal sealed partial class ForcedHeat
{
    public double Rate { get; init; } = 2;

    static double A(double u) => 1;

    double Exact(double x, double t) => Math.Cos(Rate * t) * Math.Exp(x);

    double Source(double x, double t) => -Rate * Math.Sin(Rate * t) * Math.Exp(x) - Exact(x, t);
}

[WaveEquation("u_t + u*u_x - nu*u_xx + beta*u_xxx - mu*u_xxt = 0", Degrees = [1, 2, 3, 4, 7])]
internal sealed partial class BbmBurgersKdv
{
    public double Nu { get; init; }

    public double Beta { get; init; }

    public double Mu { get; init; } = 1;
}

[WaveEquation("u_t = u^2", Degrees = [2, 4])]
internal sealed partial class Explosion;

[WaveEquation("u_t + (sqrt(u))_x = -1", Degrees = [2])]
internal sealed partial class Draining;

[WaveEquation("u_t = (u*u_x)_x - sink", Degrees = [2])]
internal sealed partial class PorousMedium
{
    public double Sink { get; init; }
}

[WaveEquation("u_t + (u^2)_x + (u^2)_xxx = 0", Degrees = [2])]
internal sealed partial class K22;

/// <summary>The nonlinearity is a reaction, since a local Lax-Friedrichs speed has kinks that would hide a stepper's order.</summary>
[WaveEquation("u_t + u_x - u_xx/20 + u_xxx/20 = -u^2", Degrees = [1])]
internal sealed partial class SmoothInTime;

[WaveEquation("u_t + u_x - u_xx/20 + u_xxx/20 - u_xxt/10 = -u^2", Degrees = [1])]
internal sealed partial class SmoothInTimeWithMass;
