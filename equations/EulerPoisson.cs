namespace Undular.Equations;

/// <summary>Ion-acoustic waves: ions of density n and velocity v, in the potential phi of electrons that follow Boltzmann's law.</summary>
[WaveEquation("n_t + (n*v)_x = 0", "v_t + v*v_x + phi_x = 0", "lambda^2*phi_xx = exp(phi) - n")]
public sealed partial class EulerPoisson
{
    /// <summary>λ, the Debye length.</summary>
    public double Lambda { get; init; } = 1;
}
