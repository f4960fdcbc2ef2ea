namespace Undular.Equations;

/// <summary>Shallow-water steepening with the full linear dispersion of water waves, in units of the depth and of gravity.</summary>
[WaveEquation("u_t + 3/2*u*u_x + multiplier(sqrt(tanh(k)/k), u_x) = 0")]
public sealed partial class Whitham;
