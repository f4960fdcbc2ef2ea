namespace Undular.Equations;

/// <summary>The Sawada-Kotera equation.</summary>
[WaveEquation("u_t + 45*u^2*u_x + 15*u_x*u_xx + 15*u*u_xxx + u_xxxxx = 0")]
public sealed partial class SawadaKotera;
