namespace Undular;

/// <summary>
/// Marks a partial class as an equation, for which the generator derives a solver. Give the PDE as text, or declare
/// methods F, A, R, G, S and H, and a value Mu, as the terms of
/// u_t − μ u_xxt + f(u)_x − (a(u) u_x)_x + (r'(u) g(r(u)_x)_x)_x + (s'(u) h(s(u)_xx)_xx)_x = 0.
/// Either kind may add <c>Source(x, t)</c> and <c>Exact(x, t)</c>.
/// </summary>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class WaveEquationAttribute : Attribute
{
    /// <summary>Declares an equation by the class's term methods.</summary>
    public WaveEquationAttribute()
    {
    }

    /// <summary>Declares an equation as text, whose symbols bind to the class's properties and constants.</summary>
    /// <param name="pde">For example <c>u_t + 6*u*u_x + u_xxx = 0</c>.</param>
    public WaveEquationAttribute(string pde) => Pde = pde;

    /// <summary>Declares a system, with one equation for each unknown. An unknown is any name that has a time derivative.</summary>
    /// <param name="pde">The first equation.</param>
    /// <param name="more">The others, and any definitions, such as <c>P(r) = r^1.4</c>.</param>
    public WaveEquationAttribute(string pde, params string[] more) => Pde = string.Join("; ", [pde, .. more]);

    /// <summary>The equation's text, if it is declared as text. The equations of a system are parted by ';'.</summary>
    public string? Pde { get; }

    /// <summary>The name of the variable that the equation evolves in, such as <c>z</c>. The default is <c>t</c>.</summary>
    public string? Time { get; set; }

    /// <summary>The name of the other variable. The default is <c>x</c>.</summary>
    public string? Space { get; set; }

    /// <summary>Whether runs go from the start time down to an earlier end time, as from an option's expiry.</summary>
    public bool Backward { get; set; }

    /// <summary>The unknowns that take complex data, though their equations have real coefficients.</summary>
    public string[]? Complex { get; set; }

    /// <summary>
    /// Unknowns of a first-order law that must not go negative. Those that the equations show, such as a density, need not be named.
    /// </summary>
    public string[]? Positive { get; set; }

    /// <summary>The polynomial degrees, from 0 to 9, that get kernels. The default is 0 to 4, and 7.</summary>
    public int[]? Degrees { get; set; }

    /// <summary>
    /// Overrides the side from which named fluxes take their trace, as in <c>"z+ w-"</c>: <c>-</c> is the left trace and
    /// <c>+</c> the right. A choice that breaks the energy identity is a compile error.
    /// </summary>
    public string? Sides { get; set; }

    /// <summary>
    /// Leaves all damping out of the fluxes between cells, so that the certified integral is kept exactly. The default is to upwind.
    /// </summary>
    public bool ConservativeFlux { get; set; }

    /// <summary>Takes the convective Lax-Friedrichs speed as the maximum over the mesh, not at each interface.</summary>
    public bool GlobalSpeed { get; set; }
}
