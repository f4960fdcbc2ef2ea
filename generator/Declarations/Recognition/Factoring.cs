using Undular.Symbolic;

namespace Undular.Generator.Declarations;

/// <summary>Finds constant factors in sums that have been multiplied out.</summary>
internal static class Factoring
{
    /// <summary>
    /// The c that does not vary and makes <paramref name="e"/> equal to c times <paramref name="unit"/>, if there is one.
    /// </summary>
    public static Expr? Ratio(Expr e, Expr unit, Func<string, bool> varies) =>
        e.IsZero ? e : MultipleWithin(e, unit, varies) is { } multiple && (e - multiple * unit).Expand().IsZero ? multiple : null;

    /// <summary>A c such that each monomial of c times <paramref name="part"/> is in the whole, and at least one in full.</summary>
    public static Expr? MultipleWithin(Expr whole, Expr part, Func<string, bool> varies)
    {
        var (present, wanted) = (whole.Collect(varies), part.Collect(varies));
        if (wanted.Count == 0 || !wanted.Keys.All(present.ContainsKey))
            return null;
        var candidates = wanted.Select(entry => Divide(present[entry.Key], entry.Value)).OfType<Expr>().Distinct();

        // What is left of the highest derivative would have to be undone by a second term of that order.
        var remainders = candidates.Select(multiple => (Multiple: multiple, Left: (whole - multiple * part).Expand().Terms));
        return remainders.OrderBy(remainder => remainder.Left.Count(term => Jet.Order(term) >= Jet.Order(part)))
            .ThenBy(remainder => remainder.Left.Length).Select(remainder => remainder.Multiple).FirstOrDefault();
    }

    /// <summary>Splits off the constant that makes the first monomial's coefficient 1, where it divides the rest simply.</summary>
    public static (Expr Constant, Expr Unit) Content(Expr e, Func<string, bool> varies)
    {
        var collected = e.Collect(varies);
        var first = collected.Values.FirstOrDefault() ?? Expr.Zero;
        var ratios = collected.Select(entry =>
            Divide(entry.Value, first) is { IsNumber: true } ratio ? ratio * entry.Key : null).ToList();
        return ratios.Contains(null) ? (Expr.One, e) : (first, Expr.Sum(ratios!));
    }

    /// <summary>A constant with the sign that the expression has wherever it is not zero; null if its sign may change.</summary>
    public static Expr? Direction(Expr e, Func<string, bool> varies)
    {
        if (!e.Has(varies))
            return e;
        var (constant, unit) = Signs.Of(e) == 0 ? Content(e.Expand(), varies) : (Expr.One, e);
        return Signs.Of(unit) is var sign and not 0 ? (sign * constant).Expand() : null;
    }

    static Expr? Divide(Expr top, Expr bottom) =>
        bottom.Terms.Length == 1 ? (top / bottom).Expand()
        : top.Terms.Select(term => term / bottom.Terms[0]).FirstOrDefault(ratio => (top - ratio * bottom).Expand().IsZero);
}
