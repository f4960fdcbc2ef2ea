namespace Undular.Equations;

/// <summary>Internal waves in deep water. With hilbert(cos x) = sin x, its solitons are troughs that travel to the left.</summary>
[WaveEquation("u_t + u*u_x + hilbert(u_xx) = 0")]
public sealed partial class BenjaminOno;
