namespace Undular.Tests.Stability;

[WaveEquation("eta_t + ((1 + eta)*u)_x - 0.057*u_xxx = 0", "u_t + eta_x + u*u_x - 0.39*u_xxt = 0", Degrees = [2, 3, 7])]
internal sealed partial class NwoguWaves;

[WaveEquation("eta_t + q_x = 0", "q_t + (q^2/(1 + eta))_x + (1 + eta)*eta_x - 0.4*q_xxt - eta_xxx/15 = 0", Degrees = [2, 3, 7])]
internal sealed partial class MadsenSorensen;

[WaveEquation("u_t + (u^3)_x + u_xxx - u_xxxxx/10 = 0", ConservativeFlux = true, Degrees = [2, 3])]
internal sealed partial class ConservativeKawahara;

[WaveEquation("u_t + u*u_x = 0", ConservativeFlux = true, Degrees = [2, 7])]
internal sealed partial class ConservativeBurgers;

[WaveEquation("u_t + u_x + u_xxx = 0", ConservativeFlux = true, Degrees = [2])]
internal sealed partial class ConservativeAiry;

/// <summary>Both couplings change sign at k = 1, so every wave keeps its height.</summary>
[WaveEquation("u_t = v + v_xx", "v_t = u_xxxx - u", Degrees = [1])]
internal sealed partial class ChangingSigns;

/// <summary>The restoring force (1 + ∂²)² just touches zero, and the scheme's falls below it on a coarse mesh.</summary>
[WaveEquation("u_t = v", "v_t + u + 2*u_xx + u_xxxx = 0", Degrees = [1])]
internal sealed partial class Marginal;
