namespace Undular.Equations;

/// <summary>Zakharov's system, for the envelope E of Langmuir waves and the ion density n.</summary>
[WaveEquation("i*E_t + E_xx = n*E", "n_tt = c^2*(n + |E|^2)_xx")]
public sealed partial class Zakharov
{
    /// <summary>c, the speed of ion sound.</summary>
    public double C { get; init; } = 1;
}
