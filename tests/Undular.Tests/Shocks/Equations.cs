namespace Undular.Tests.Shocks;

[WaveEquation("u_t + (a*u + b*u^2 + c*u^3 + d*u^4 + k*u^5)_x = 0", Degrees = [7])]
internal sealed partial class QuinticLaw
{
    public double A { get; init; }

    public double B { get; init; }

    public double C { get; init; }

    public double D { get; init; }

    public double K { get; init; }
}

[WaveEquation("u_t + u*u_x = 0", Degrees = [1, 3, 7])]
internal sealed partial class Hopf;

[WaveEquation("u_t + u_x = 0", Degrees = [3, 7])]
internal sealed partial class Carried;

[WaveEquation("c_t + c_x = 0", Degrees = [2], Positive = ["c"])]
internal sealed partial class Dye;

[WaveEquation("p_t + v_x = 0", "v_t + p_x = 0", Degrees = [3, 7])]
internal sealed partial class Sound;

[WaveEquation("eta_t + (if(x < 0, 1, 0.25)*u)_x = 0", "u_t + eta_x = 0", Degrees = [7])]
internal sealed partial class WaveOverShelf;

[WaveEquation("rho_t + (rho*v)_x = 0", "v_t + v*v_x + p_x/rho = 0", "p_t + v*p_x + 1.4*p*v_x = 0", Degrees = [2])]
internal sealed partial class PrimitiveGas;

/// <summary>A bed with a shelf, a shoal and an island, each of any height.</summary>
[WaveEquation(
    "h_t + m_x = 0",
    "m_t + (m^2/h + g*h^2/2)_x = -g*h*(if(x < -3, shelf, 0) + shoal*exp(-(x - 1)^2) + island*max(0, 1 - (x - 7)^2))_x",
    Degrees = [3])]
internal sealed partial class Lake
{
    public double G { get; init; } = 1;

    public double Shelf { get; init; }

    public double Shoal { get; init; }

    public double Island { get; init; }
}

[WaveEquation("h_t + m_x = 0", "m_t + (m^2/h + h^2/2)_x = -h*(0.9*exp(-x^2))_x", Degrees = [3, 7])]
internal sealed partial class SmoothShoal;

[WaveEquation("h_t + m_x = 0", "m_t + (m^2/h + h^2/2)_x = -h*x", Degrees = [2])]
internal sealed partial class Bowl;

[WaveEquation("h_t + m_x = 0", "m_t + (m^2/h + h^2/2)_x = 9*h - 9*m^2/h^2", Degrees = [2])]
internal sealed partial class Chute;
