namespace Undular.Tests.Constraints;

[WaveEquation("u_t = u_xx + phi", "phi_xx = u", Degrees = [2, 3, 7])]
internal sealed partial class Screened;

[WaveEquation("u_t = u_xx + E", "E_x = u", Degrees = [2, 3])]
internal sealed partial class Gauss;

[WaveEquation("u_t = u_xx + w", "w_xxxx = u", Degrees = [2, 3])]
internal sealed partial class Plate;

[WaveEquation("u_t = u_xx - v", "v^3 + v = u", Degrees = [2, 3])]
internal sealed partial class Adsorbed;

[WaveEquation("u_t = u_xx + phi", "phi_xx = exp(phi) - u", Degrees = [2, 3])]
internal sealed partial class Boltzmann;

[WaveEquation("n_t + v_x = 0", "v_t + phi_x = 0", "phi_xx = phi - n", Degrees = [2, 3, 7])]
internal sealed partial class IonWaves;

[WaveEquation("i*psi_t = -psi_xx/2 + V*psi", "V_xx = |psi|^2 - 1", Degrees = [7])]
internal sealed partial class SchrodingerPoisson;

[WaveEquation("(u + u^3)_t = ((2 + u)*u_x)_x", Degrees = [2, 3])]
internal sealed partial class Stored;

[WaveEquation("(1 + u^2)*u_t = u_xx", Degrees = [2, 3])]
internal sealed partial class Capacity;

[WaveEquation("u_t + u_t^3 = u_xx", Degrees = [2, 3])]
internal sealed partial class Viscous;

[WaveEquation("u_t + u_xt + u_x = 0", Degrees = [2, 3])]
internal sealed partial class Skewed;

[WaveEquation("u_xt = u", Degrees = [2, 3])]
internal sealed partial class Rotating;

[WaveEquation("u_t - (1 + t)*u_xxt + u_x = 0", Degrees = [2, 3])]
internal sealed partial class Stiffening;

[WaveEquation("u_t - 0.3*v_xxt = u_xx", "v_t + 0.2*u_xxt = v_xx", Degrees = [2, 3])]
internal sealed partial class CrossMass;

[WaveEquation("p_tt - p_xx = (p^2)_tt/10", Degrees = [2, 3])]
internal sealed partial class Westervelt;

[WaveEquation("u_tt + 0.8*u_xt + 0.16*u_xx = u_xx", Degrees = [2, 3])]
internal sealed partial class MovingString;

[WaveEquation("-(u + u^3)_t = u_x", Degrees = [2, 3])]
internal sealed partial class Negated;

[WaveEquation("eta_t + ((h + eta)*u)_x = 0", "u_t + eta_x + u*u_x = h/2*(h*u_t)_xx - h^2/6*u_xxt", "h = 1 + cos(x)/4", Degrees = [2, 3])]
internal sealed partial class OverABed;

[WaveEquation("h_t + (h*u)_x = 0", "(h*u)_t + (h*u^2 + h^2/2)_x = 0", Degrees = [2, 3])]
internal sealed partial class TextbookWater;

[WaveEquation("if(x < 0, 1, 4)*u_t = (if(x < 0, 1, 9)*u_x)_x", Degrees = [2, 3, 7])]
internal sealed partial class Layers;

[WaveEquation("(if(t < 1, 1, 4)*E)_t + H_x = 0", "H_t + E_x = 0", Degrees = [7])]
internal sealed partial class TimeRefraction;

[WaveEquation("(1/(1 + h^2))_t = (h_x/(1 + h^2)^2)_x", Degrees = [7])]
internal sealed partial class Soil;

[WaveEquation("(u + u^3)_t = -u_xx", Degrees = [2])]
internal sealed partial class Unmixing;

[WaveEquation("u_t = u_xx", Degrees = [7])]
internal sealed partial class Rod;

[WaveEquation("eta_t + u_x = 0", "u_t + eta_x - u_xxt/3 = 0", Degrees = [2, 3])]
internal sealed partial class LongWaves;

[WaveEquation("h_t + (h*u)_x = 0", "u_t + u*u_x + h_x = u_xxt/3", Degrees = [7])]
internal sealed partial class Flume;

[WaveEquation("n_t + v_x = 0", "v_t = -E", "E_x = 1 - n", Degrees = [7])]
internal sealed partial class ColdPlasma;

[WaveEquation("H_t = (min(H, 0) + max(H - 1, 0))_xx", Degrees = [1])]
internal sealed partial class Enthalpy;

[WaveEquation("(u_t + u*u_x)_x = u_x^2/2", Degrees = [2])]
internal sealed partial class HunterSaxton;
