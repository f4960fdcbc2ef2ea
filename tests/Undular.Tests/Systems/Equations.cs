namespace Undular.Tests.Systems;

[WaveEquation("i*u_t + u_xx/2 + |u|^2*u = 0", Degrees = [1, 2, 3, 7])]
internal sealed partial class Schrodinger;

[WaveEquation("psi_t = I*psi_xx", Degrees = [3, 7])]
internal sealed partial class FreeParticle;

[WaveEquation("u_tt = c^2*u_xx", Degrees = [1, 2, 3, 7])]
internal sealed partial class Wave
{
    public double C { get; init; } = 1;
}

[WaveEquation("u_tt - u_xx + sin(u) = 0", Degrees = [2, 7])]
internal sealed partial class Pendula;

[WaveEquation("u_tt + u_xxxx = 0", Degrees = [2, 3, 7])]
internal sealed partial class Beam;

[WaveEquation("u_tt = u_xx - s*u_xxxx + (u^2)_xx", Degrees = [2, 7])]
internal sealed partial class Boussinesq
{
    public double S { get; init; } = 1;
}

[WaveEquation("u_tt - u_xxtt = u_xx + (u^2)_xx", Degrees = [2, 7])]
internal sealed partial class ImprovedBoussinesq;

[WaveEquation("u_t = u_xxx/2 + 3*u*u_x - 6*v*v_x", "v_t = -v_xxx - 3*u*v_x", Degrees = [2, 7])]
internal sealed partial class CoupledKdv;

[WaveEquation("eta_t + ((1 + eta)*u)_x = 0", "u_t + eta_x + u*u_x - mu*u_xxt = 0", Degrees = [2, 7])]
internal sealed partial class WaterWaves
{
    public double Mu { get; init; } = 1.0 / 3;
}

[WaveEquation("p_t + a*p_x + v_x = 0; v_t + a*v_x + b*p_x = 0", Degrees = [1, 2, 3, 7])]
internal sealed partial class Acoustics
{
    public double A { get; init; }

    public double B { get; init; } = 1;
}

[WaveEquation(
    "u_t = 0.024*u_xx - (exp(5.73*(u - v)) - exp(-11.46*(u - v)))",
    "v_t = 0.17*v_xx + exp(5.73*(u - v)) - exp(-11.46*(u - v))",
    Degrees = [7])]
internal sealed partial class Reactants;

[WaveEquation("u_tt = u_xx + n*u_x/x", Degrees = [2, 3, 7])]
internal sealed partial class RadialWave
{
    public double N { get; init; } = 1;
}

[WaveEquation("H_t + H_x = C - H; C_t - C_x = H - C", Degrees = [2])]
internal sealed partial class Counterflow;

[WaveEquation("i*psi_t + psi_xx + psi_x/x = 0", Degrees = [7])]
internal sealed partial class RadialBeam;

[WaveEquation("E_t + E_x = P; P_t = E*N; N_t = -E*P", Degrees = [7])]
internal sealed partial class MaxwellBloch;

[WaveEquation("u_t = v_x; v_t = u_x - u_xxx + (u^2)_x", Degrees = [7])]
internal sealed partial class BoussinesqPair;
