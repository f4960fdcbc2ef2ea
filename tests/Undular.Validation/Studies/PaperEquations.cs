namespace Undular.Validation.Studies;

// Xu and Shu's equations with the fluxes that their tables were computed with: a global Lax-Friedrichs speed, and z⁺ and w⁻.

[WaveEquation("u_t + u*u_x - u_xx + u_xxx = 0", GlobalSpeed = true, Degrees = [0, 1, 2, 3])]
internal sealed partial class PaperKdvBurgers;

[WaveEquation("u_t + u*u_x + u_xxx - u_xxxxx = 0", Sides = "z+ w-", GlobalSpeed = true, Degrees = [0, 1, 2])]
internal sealed partial class PaperKawahara;

[WaveEquation("u_t + 2/sqrt(90)*u*u_x + u^2*u_x + u_xxx - u_xxxxx = 0", Sides = "z+ w-", GlobalSpeed = true, Degrees = [0, 1, 2])]
internal sealed partial class PaperGeneralizedKawahara;

[WaveEquation("u_t + (6*u^5 - 5*u*(u^2)_xx + u_xxxx)_x = 0", Sides = "z+ w-", GlobalSpeed = true, Degrees = [0, 1, 2])]
internal sealed partial class PaperItoMkdv;

[WaveEquation("u_t + (u^3)_x + (u*(u^2)_xx)_x + 0.16*(u*(u^2)_xxxx)_x = 0", Sides = "z+ w-", GlobalSpeed = true, Degrees = [0, 1])]
internal sealed partial class PaperCompactonKdv5;

/// <summary>Ito's member of the Lax family, which the catalogue lacks.</summary>
[WaveEquation("u_t + 2*u^2*u_x + 6*u_x*u_xx + 3*u*u_xxx + u_xxxxx = 0", Degrees = [1, 2, 3])]
internal sealed partial class Ito;
