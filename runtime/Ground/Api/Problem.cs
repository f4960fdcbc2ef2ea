namespace Undular;

/// <summary>What to solve: an equation, its domain and its data. It says nothing of how.</summary>
public sealed record Problem
{
    /// <summary>The equation, with its parameter values.</summary>
    public required IWaveEquation Equation { get; init; }

    /// <summary>The interval in x.</summary>
    public required (double Left, double Right) Domain { get; init; }

    /// <summary>The run goes from t = 0 to this time.</summary>
    public required double EndTime { get; init; }

    /// <summary>u(x, 0). The default is the exact solution at t = 0.</summary>
    public Func<double, double>? Initial { get; init; }

    /// <summary>The exact solution, which is checked against the PDE. The default is the equation's <c>Exact</c> method, if it has one.</summary>
    public Formula? Exact { get; init; }

    /// <summary>A function of (x, t) that is added to the right-hand side.</summary>
    public Func<double, double, double>? Source { get; init; }

    /// <summary>Adds the source that makes <see cref="Exact"/> a solution, for a manufactured-solution test.</summary>
    public bool ManufactureSource { get; init; }

    /// <summary>The boundary conditions. The default is periodic.</summary>
    public Boundary Boundary { get; init; } = Boundary.Periodic;
}
