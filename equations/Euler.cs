namespace Undular.Equations;

/// <summary>Euler's equations of an ideal gas, for the density rho, the momentum m and the total energy E.</summary>
[WaveEquation(
    "rho_t + m_x = 0",
    "m_t + (m^2/rho + (gamma - 1)*(E - m^2/(2*rho)))_x = 0",
    "E_t + (m/rho*(E + (gamma - 1)*(E - m^2/(2*rho))))_x = 0")]
public sealed partial class Euler
{
    /// <summary>γ, the ratio of the specific heats.</summary>
    public double Gamma { get; init; } = 1.4;
}
