using Undular.Symbolic;

namespace Undular.Generator.Declarations;

/// <summary>How an equation determines its unknown.</summary>
internal enum RowKind
{
    /// <summary>u_t − μ u_xxt + ν u_xxxxt + terms = 0.</summary>
    Explicit,

    /// <summary>(inertia)_t + terms = 0.</summary>
    Conserved,

    /// <summary>inertia + terms = 0, where the inertia is any function of the time derivatives.</summary>
    Implicit,

    /// <summary>terms = 0.</summary>
    Constraint,
}

/// <summary>An equation, with the unknown that it determines. Where that has u_tt, it is u_t that stands for u.</summary>
/// <param name="Unknown">The unknown.</param>
/// <param name="TimeOrder">The order of its highest time derivative.</param>
/// <param name="Spatial">The terms beside those derivatives, which may be complex.</param>
internal sealed record Law(WrittenUnknown Unknown, int TimeOrder, Expr Spatial)
{
    public RowKind Kind { get; init; }

    public Expr Inertia { get; init; } = Expr.Zero;

    public Expr Mu { get; init; } = Expr.Zero;

    public Expr Nu { get; init; } = Expr.Zero;

    /// <summary>What the equation as written was divided by.</summary>
    public Expr Divisor { get; init; } = Expr.One;

    public bool HasImaginaryPart => !Complexes.Parts(Spatial).Im.Expand().IsZero || !Complexes.Parts(Inertia).Im.Expand().IsZero;
}
