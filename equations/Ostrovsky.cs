namespace Undular.Equations;

/// <summary>Long waves in a rotating ocean. The data must have a mean of zero.</summary>
[WaveEquation("(u_t + u*u_x + beta*u_xxx)_x = gamma*u")]
public sealed partial class Ostrovsky
{
    /// <summary>β, the dispersion of short waves.</summary>
    public double Beta { get; init; } = 1;

    /// <summary>γ, the rotation.</summary>
    public double Gamma { get; init; } = 0.1;
}
