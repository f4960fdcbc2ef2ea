using System.Numerics;

namespace Undular;

/// <summary>The data of one unknown of a system.</summary>
/// <param name="Name">Its name in the equations. Where they have u_tt, <c>u_t</c> is an unknown too.</param>
public sealed record Unknown(string Name)
{
    /// <summary>Its value at the start. The default is the exact solution then.</summary>
    public Func<double, double>? Initial { get; init; }

    /// <summary>The same, for complex values.</summary>
    public Func<double, Complex>? ComplexInitial { get; init; }

    /// <summary>Its exact solution, which may be complex.</summary>
    public Formula? Exact { get; init; }

    /// <summary>
    /// A function of (x, t) that is added to the right-hand side of its equation, as solved for its time derivative.
    /// </summary>
    public Func<double, double, double>? Source { get; init; }

    /// <summary>The same, for complex values.</summary>
    public Func<double, double, Complex>? ComplexSource { get; init; }
}
