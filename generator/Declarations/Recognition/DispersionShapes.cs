using Undular.Symbolic;

namespace Undular.Generator.Declarations;

/// <summary>Proposes the r, g (third-order) and s, h (fifth-order) terms that a flux may hold.</summary>
internal static class DispersionShapes
{
    /// <summary>
    /// Shapes that are not polynomial, taken from the groups as written: r(u) inside g(r_x), or s(u) inside h(s_xx).
    /// </summary>
    public static IEnumerable<Chain> Written(int length, IReadOnlyList<Expr> groups)
    {
        var middle = length / 2;
        foreach (var r in groups.Where(group => Jet.Order(group) == 0 && !group.Has(Jet.X) && !group.Has(Jet.T)))
        {
            var slope = r.Expand().Derivative(Jet.U).Expand();
            var argument = Enumerable.Range(0, middle).Aggregate(r, (inner, _) => inner.Expand().Dx());
            var top = (Chain.Argument - argument.Substitute(Jet.Of(middle), Expr.Zero)) / slope;
            foreach (var group in groups.Where(group => Jet.Order(group) == middle))
            {
                Expr[] attempts = [group.Substitute(argument, Chain.Argument), group.Substitute(Jet.Of(middle), top).Expand()];
                if (Array.Find(attempts, inner => !inner.Has(Jet.Varies)) is { } inner
                    && (slope.Degree(Jet.U) is null || inner.Degree(Chain.Argument) is null))
                    yield return Chain.Of(length, slope, inner);
            }
        }
    }

    /// <summary>
    /// The flux's highest derivative has the factor ρ(u)² φ'(ρ(u) w), where w is u_x or u_xx. If that factor does not come from one
    /// ρ and φ, each of its monomials may still be a term of its own.
    /// </summary>
    public static IEnumerable<Chain> Within(Expr flux, int length, IReadOnlyList<Expr> groups)
    {
        var (top, w) = (Jet.Of(length - 1), Jet.Of(length / 2));
        var factor = (flux.Where(term => term.Has(top)) / top).Expand()
            .Where(term => term.Symbols.All(name => !Jet.Varies(name) || name == Jet.U.Name || name == w.Name));
        if (!factor.Has(Jet.Varies))
            return [];
        if (Fit(factor, length, groups) is { } whole)
            return [whole];
        var pieces = factor.Collect(Jet.Varies).Select(entry => Fit((entry.Value * entry.Key).Expand(), length, groups))
            .OfType<Chain>();
        return pieces.GroupBy(piece => piece.Slope)
            .Select(alike => Chain.Of(length, alike.Key, Expr.Sum(alike.Select(piece => piece.Coefficient * piece.Inner)).Expand()))
            .Where(chain => !chain.IsLinear);
    }

    static Chain? Fit(Expr factor, int length, IReadOnlyList<Expr> groups)
    {
        var w = Jet.Of(length / 2);
        if (!factor.Has(Jet.U))
            return Antiderivatives.Of(factor, w, groups) is { } inner
                ? Chain.Of(length, Expr.One, inner.Substitute(w, Chain.Argument))
                : null;
        if (factor.Degree(w) is null)
            return null;
        var byPower = factor.Collect(name => name == w.Name)
            .Select(entry => (Power: entry.Key.Degree(w)!.Value, Coefficient: entry.Value)).ToList();
        if (Root(byPower[0].Coefficient, byPower[0].Power + 2) is not { } slope)
            return null;
        var parts = byPower.Select(part =>
            Factoring.Ratio(part.Coefficient, slope.Pow(part.Power + 2).Expand(), Jet.Varies) is { } gain
                ? gain * Chain.Argument.Pow(part.Power + 1) / (part.Power + 1)
                : null).ToList();
        return parts.Contains(null) ? null : Chain.Of(length, slope, Expr.Sum(parts!).Expand());
    }

    /// <summary>A candidate for the root of a function of u, up to a constant. The caller checks it.</summary>
    static Expr? Root(Expr function, int index)
    {
        var collected = function.Collect(Jet.Varies).OrderBy(entry => entry.Key.Degree(Jet.U)).ToList();
        var lowest = collected[0].Key;
        if (lowest != Expr.One && lowest.Factors.Any(factor => (factor.Exponent / index).Integer is null))
            return null;
        var leading = Expr.Product(lowest.Factors.Select(factor => factor.Base.Pow(factor.Exponent / index)));
        if (collected.Count == 1)
            return leading;
        if (function.Degree(Jet.U) is not { } degree || degree % index != 0 || collected[0].Value.Terms.Length > 1)
            return null;

        // The power series of the root, term by term from the lowest.
        var scaled = (function / collected[0].Value / lowest).Expand();
        var series = Expr.One;
        for (var power = 1; power <= scaled.Degree(Jet.U) / index; power++)
            series += (scaled - series.Pow(index)).Expand().Where(term => term.Degree(Jet.U) == power) / index;
        return (leading * series).Expand();
    }
}
