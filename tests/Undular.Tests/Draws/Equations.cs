namespace Undular.Tests.Draws;

[WaveEquation("u_t + a*u_x = g*u", Degrees = [7])]
internal sealed partial class Carried
{
    public double A { get; init; }

    public double G { get; init; }
}

[WaveEquation("u_t + a*u_x = d*u_xx + g*u", Degrees = [7])]
internal sealed partial class Diffused
{
    public double A { get; init; }

    public double D { get; init; }

    public double G { get; init; }
}

[WaveEquation("u_t + a*u_x + b*u_xxx = 0", Degrees = [7])]
internal sealed partial class Dispersed
{
    public double A { get; init; }

    public double B { get; init; }
}

[WaveEquation("u_t + b*u_xx + d*u_xxxx = g*u", Degrees = [7])]
internal sealed partial class Patterned
{
    public double B { get; init; }

    public double D { get; init; }

    public double G { get; init; }
}

[WaveEquation("u_t - m*u_xxt + a*u_x = 0", Degrees = [7])]
internal sealed partial class Regularised
{
    public double M { get; init; } = 1;

    public double A { get; init; }
}

[WaveEquation("u_tt + d*u_t = c*u_xx - w*u", Degrees = [7])]
internal sealed partial class Telegraph
{
    public double C { get; init; }

    public double D { get; init; }

    public double W { get; init; }
}

[WaveEquation("u_tt + b*u_xxxx = 0", Degrees = [7])]
internal sealed partial class Bar
{
    public double B { get; init; }
}

[WaveEquation("u_t = i*b*u_xx + i*w*u", Degrees = [7])]
internal sealed partial class Paraxial
{
    public double B { get; init; }

    public double W { get; init; }
}

[WaveEquation("u_t + a*u_x + b*v_x = p*v; v_t + c*u_x + a*v_x = q*u", Degrees = [7])]
internal sealed partial class Acoustic
{
    public double A { get; init; }

    public double B { get; init; }

    public double C { get; init; }

    public double P { get; init; }

    public double Q { get; init; }
}

[WaveEquation("u_t = d*u_xx + a*u + p*v; v_t = f*v_xx + q*u + b*v", Degrees = [7])]
internal sealed partial class Reacting
{
    public double A { get; init; }

    public double B { get; init; }

    public double D { get; init; }

    public double F { get; init; }

    public double P { get; init; }

    public double Q { get; init; }
}

[WaveEquation("u_t = d*u_xx + p*v; v_t + a*v_x = q*u", Degrees = [7])]
internal sealed partial class HalfDiffused
{
    public double A { get; init; }

    public double D { get; init; }

    public double P { get; init; }

    public double Q { get; init; }
}

[WaveEquation("u_t + a*u*u_x + b*u_xxx = 0", Degrees = [7])]
internal sealed partial class ScaledKdv
{
    public double A { get; init; }

    public double B { get; init; }
}

[WaveEquation("u_t + a*u*u_x + b*u_xxx = 0; v_t = d*v_xx", Degrees = [7])]
internal sealed partial class KdvBesideHeat
{
    public double A { get; init; }

    public double B { get; init; }

    public double D { get; init; }
}

[WaveEquation("u_t + a*u*u_x = d*u_xx", Degrees = [7])]
internal sealed partial class ScaledBurgers
{
    public double A { get; init; }

    public double D { get; init; }
}

/// <summary>Fisher's and Nagumo's equations.</summary>
[WaveEquation("u_t = d*u_xx + a*u + b*u^2 + c*u^3", Degrees = [7])]
internal sealed partial class Cubic
{
    public double A { get; init; }

    public double B { get; init; }

    public double C { get; init; }

    public double D { get; init; }
}

[WaveEquation("u_t = d*u_xx + a*u + b*u^2 + c*u^3; v_t = -g*v", Degrees = [7])]
internal sealed partial class CubicBesideDecay
{
    public double A { get; init; }

    public double B { get; init; }

    public double C { get; init; }

    public double D { get; init; }

    public double G { get; init; }
}

[WaveEquation("u_t = i*b*u_xx + i*a*|u|^2*u", Degrees = [7])]
internal sealed partial class ScaledNls
{
    public double A { get; init; }

    public double B { get; init; }
}

[WaveEquation("u_tt = c*u_xx - a*sin(b*u)", Degrees = [7])]
internal sealed partial class ScaledSineGordon
{
    public double A { get; init; }

    public double B { get; init; }

    public double C { get; init; }
}
