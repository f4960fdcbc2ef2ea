namespace Undular;

/// <summary>How space is discretised: <see cref="DiscontinuousGalerkin"/> or <see cref="JacobiSpectral"/>.</summary>
public abstract record Discretisation
{
    private protected Discretisation()
    {
    }

    /// <summary>The polynomial degree. When it is left open, the solver chooses.</summary>
    public int? Degree { get; init; }
}

/// <summary>Piecewise polynomials: the local discontinuous Galerkin method, with an interior penalty for u_xxt.</summary>
public sealed record DiscontinuousGalerkin : Discretisation
{
    /// <summary>The number of cells. When it is left open, the mesh follows the solution.</summary>
    public int? Cells { get; init; }

    /// <summary>How the cells are laid out. The default is uniform.</summary>
    public Mesh Mesh { get; init; } = Mesh.Uniform;

    /// <summary>For u_xxt equations: a degree for each cell, in place of <see cref="Discretisation.Degree"/>.</summary>
    public IReadOnlyList<int>? CellDegrees { get; init; }

    /// <summary>For u_xxt equations: Θ, which is −1 (symmetric, the default), 0 (incomplete) or 1 (non-symmetric).</summary>
    public int? Theta { get; init; }

    /// <summary>For u_xxt equations: the penalty constant C_W. The default is 10.</summary>
    public double? Penalty { get; init; }

    /// <summary>
    /// With the cells left open: the error allowed in a cell, as a share of each unknown's own scale.
    /// Left open, it follows from the accuracy.
    /// </summary>
    public double? Tolerance { get; init; }

    /// <summary>In a solution's options: the count that a mesh which the run chose ended with.</summary>
    internal int? ReportedCells { get; init; }
}

/// <summary>
/// One polynomial over the whole interval: the Jacobi dual-Petrov-Galerkin method, for u_t + F(u)_x + c u_xxx = f with boundary data.
/// </summary>
public sealed record JacobiSpectral : Discretisation
{
    /// <summary>The indices α and β of the weight (1 − y)^α (1 + y)^β.</summary>
    public (double Alpha, double Beta) Weight { get; init; }

    /// <summary>The indices θ and ϑ of the Gauss-Lobatto points at which the nonlinear term is interpolated.</summary>
    public (double Alpha, double Beta) Collocation { get; init; }
}
