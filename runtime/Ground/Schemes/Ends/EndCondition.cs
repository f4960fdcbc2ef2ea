using Undular.Symbolic;

namespace Undular.Schemes;

/// <summary>A real condition at one end: a quantity equals a function of t.</summary>
/// <param name="Quantity">In the fields, their derivatives and t. Every term has a field.</param>
/// <param name="Value">The right side.</param>
/// <param name="Varies">Whether that may depend on t.</param>
internal sealed record EndCondition(Expr Quantity, Func<double, double> Value, bool Varies)
{
    /// <summary>Whether it is linear, with constant coefficients.</summary>
    public bool IsLinear => !Quantity.Has(Jet.T) && Quantity.Degree(Jet.Is) == 1;

    /// <summary>The symbol of a condition's right side.</summary>
    public static Expr Datum(int index) => Expr.Symbol($"#datum{index}");

    public static Expr[] Residuals(IEnumerable<EndCondition> conditions) =>
        [.. conditions.Select((condition, index) => condition.Quantity - Datum(index))];
}
