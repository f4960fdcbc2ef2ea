using System.Numerics;

namespace Undular;

/// <summary>What to solve: an equation, its domain and its data. It says nothing of how.</summary>
public sealed record Problem
{
    /// <summary>The equation, with its parameter values.</summary>
    public required IWaveEquation Equation { get; init; }

    /// <summary>The interval in x.</summary>
    public required (double Left, double Right) Domain { get; init; }

    /// <summary>The time at which the run begins. The default is 0, and it may be negative.</summary>
    public double StartTime { get; init; }

    /// <summary>The time at which the run ends.</summary>
    public required double EndTime { get; init; }

    /// <summary>A comparison of measures, such as <c>u(10) &gt; 1</c>. The run ends when it first holds.</summary>
    public string? StopWhen { get; init; }

    /// <summary>The one unknown at the start. The default is the exact solution then.</summary>
    public Func<double, double>? Initial { get; init; }

    /// <summary>The same, for a complex unknown.</summary>
    public Func<double, Complex>? ComplexInitial { get; init; }

    /// <summary>The data of the unknowns by name, for a system or for the u_t of an equation that has u_tt.</summary>
    public IReadOnlyList<Unknown> Unknowns { get; init; } = [];

    /// <summary>
    /// The exact solution, which is checked against the PDE. The default is the equation's <c>Exact</c> method, if it has one.
    /// </summary>
    public Formula? Exact { get; init; }

    /// <summary>A function of (x, t) that is added to the right-hand side.</summary>
    public Func<double, double, double>? Source { get; init; }

    /// <summary>Adds the source that makes <see cref="Exact"/> a solution, for a manufactured-solution test.</summary>
    public bool ManufactureSource { get; init; }

    /// <summary>The boundary conditions. The default is periodic.</summary>
    public Boundary Boundary { get; init; } = Boundary.Periodic;

    /// <summary>The names that conditions and measures may use, in place of the equation's own.</summary>
    internal Scope? Scope { get; init; }
}
