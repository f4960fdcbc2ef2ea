namespace Undular.Equations;

/// <summary>The Kaup-Kupershmidt equation.</summary>
[WaveEquation("u_t + 20*u^2*u_x + 25*u_x*u_xx + 10*u*u_xxx + u_xxxxx = 0")]
public sealed partial class KaupKupershmidt;
