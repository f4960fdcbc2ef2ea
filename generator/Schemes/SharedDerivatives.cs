using Undular.Generator.Declarations;
using Undular.Symbolic;

namespace Undular.Generator.Schemes;

/// <summary>
/// The rule that builds every term of a system from the same first derivatives. The scheme is then the PDE's own symbol at real,
/// discrete wave numbers, so it grows only if the PDE does. It is staggered where each field is even or odd under reflection,
/// and central otherwise.
/// </summary>
internal sealed class SharedDerivatives
{
    readonly LinearCouplings couplings;
    readonly Dictionary<Expr, int>? sides;

    SharedDerivatives(LinearCouplings couplings, Dictionary<Expr, int>? sides)
    {
        this.couplings = couplings;
        this.sides = sides;
    }

    public bool IsCentral => sides is null;

    public string Reason => IsCentral
        ? "the mean, so that every term is built from one derivative"
        : "staggered, so that every term is built from one pair of derivatives";

    /// <summary>Null where each term may choose its own fluxes.</summary>
    public static SharedDerivatives? Of(Equation equation)
    {
        // Second derivatives are all one matrix as they stand.
        var hasOddInertia = equation.Rows.Any(row => row.MassOrder % 2 == 1);
        if (!hasOddInertia && !equation.Terms.Any(term => term.IsCoupling && term.Order is not (0 or 2)))
            return null;
        var couplings = new LinearCouplings(equation);

        // A constraint smooths its field as a mass operator does.
        static int Smoothing(Row row) => row.Kind == RowKind.Constraint ? Jet.Order(row.Spatial, row.Field) : row.MassOrder;
        var hasMass = equation.Rows.Any(row => Smoothing(row) > 0);
        var isDispersive = couplings.CrossOrders.Any(order => order > 1 && order % 2 == 1);
        var mixesMatrices = isDispersive
            || (couplings.HasMixedInertia && equation.Terms.Any(term => term.Order > 1 || term.IsCoupling))
            || (hasMass && couplings.CrossOrders.Contains(1))
            || couplings.MutualOrders.Any(order => order > 2);
        if (!mixesMatrices)
            return null;

        // The field whose errors count most takes the left trace, which a Gauss-Radau start makes exact.
        var rows = equation.Rows.OrderByDescending(row => couplings.Gain(row.Field)).ThenByDescending(Smoothing);
        var sides = couplings.Parities(rows.Select(row => row.Field));

        // Upwinding is stable under an energy identity. Beside a mass operator, only staggering keeps a dispersive coupling's order.
        var gainsOrder = sides is not null && hasMass && (isDispersive || !equation.IsExplicit);
        return gainsOrder || couplings.HasMixedInertia || !couplings.HasDiagonalSymmetriser() ? new(couplings, sides) : null;
    }

    /// <summary>The trace that one derivative of a field takes: −1 for the left, 1 for the right, and 0 for their mean.</summary>
    public int SideOf(Expr field, int order = 0) => sides is null ? 0
        : sides.TryGetValue(field, out var side) ? side * (order % 2 == 0 ? 1 : -1)
        : SideOf(Jet.Of(field, 0, -1), order);

    /// <summary>Whether a short wave in a field drives a higher one in another, so that its jumps at the start would cost orders.</summary>
    public bool IsAmplified(Expr field) => couplings.Gain(field) > 0;
}
