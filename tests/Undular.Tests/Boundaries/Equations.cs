namespace Undular.Tests.Boundaries;

[WaveEquation("u_t + a*u_x = d*u_xx", Degrees = [2, 3, 7])]
internal sealed partial class Drift
{
    public double A { get; init; }

    public double D { get; init; } = 1;
}

[WaveEquation("u_t = 1/x^2*(x^2*u_x)_x", Degrees = [7])]
internal sealed partial class Ball;

[WaveEquation("u_t = u_xx + u_x/x - u/x^2", Degrees = [7])]
internal sealed partial class Swirl;

[WaveEquation("u_t - u_xxt = u_xx", Degrees = [2, 3, 7])]
internal sealed partial class Sobolev;

[WaveEquation("u_t = (u^3 - u - 0.01*u_xx)_xx", Degrees = [3, 7])]
internal sealed partial class CahnHilliard;

[WaveEquation("u_t + u_xxx + u/(2*t) = 0", Degrees = [7])]
internal sealed partial class Cylindrical;

[WaveEquation("u_t + u_xxxxt + u_x + u*u_x + u_xxx = 0", Degrees = [2, 3, 7])]
internal sealed partial class RosenauKdv;

[WaveEquation("u_t + c2*u_xx + c3*u_xxx + c4*u_xxxx = 0", Degrees = [7])]
internal sealed partial class Linear(double c2, double c3, double c4)
{
    public double C2 => c2;

    public double C3 => c3;

    public double C4 => c4;
}

[WaveEquation("u_t = u_xx; v_t = 2*v_xx", Degrees = [2, 3, 7])]
internal sealed partial class TwoRods;

[WaveEquation("u_tt = (x*u_x)_x", Degrees = [7])]
internal sealed partial class HangingChain;

[WaveEquation("V_t = x^2*V_xx/50 + x*V_x/20 - V/20", Degrees = [7])]
internal sealed partial class OptionPrice;
