using Undular.Symbolic;

namespace Undular.Generator.Declarations;

/// <summary>Finds the shapes in the terms of a row that hold other fields than its own.</summary>
internal static class Couplings
{
    /// <param name="row">The row's field.</param>
    /// <param name="form">The terms, in conservation form.</param>
    public static IEnumerable<Term> Read(Expr row, ConservationForm form)
    {
        var (flux, rest) = form;
        List<Term> terms = [];
        foreach (var linear in flux.Collect(Jet.Varies).Where(term => term.Key.Kind == ExprKind.Symbol && Jet.Order(term.Key) > 0))
        {
            terms.Add(new Chain(Jet.Order(linear.Key) + 1, linear.Value).On(Jet.FieldOf(linear.Key.Name)) with { Row = row });
            flux = (flux - linear.Value * linear.Key).Expand();
        }

        // Under u_tt, a u_x is of lower order than the wave, and carries nothing along.
        bool IsCarried(Expr term) => term.Symbols.Where(name => Jet.Is(name) && Jet.Orders(name).InX == 1).ToList() is [var slope]
            && Jet.Order(term / Expr.Symbol(slope)) < 1
            && Jet.Of(Jet.FieldOf(slope), 0, 1) != row;
        var carried = rest.Where(IsCarried);
        Term[] others =
        [
            new Reaction(rest.Where(term => Jet.Order(term) < 1)),
            new Transport(flux.Where(term => Jet.Order(term) < 1), carried),
            new CrossFlux(flux.Where(term => Jet.Order(term) == 1)),
            new Plain(Expr.Zero, rest.Where(term => Jet.Order(term) == 1) - carried),
            new Plain(flux.Where(term => Jet.Order(term) > 1), rest.Where(term => Jet.Order(term) > 1)),
        ];
        return [.. terms, .. others.Select(term => term with { Row = row, U = row })];
    }

    /// <summary>
    /// The conservation form of an expression in several fields. A term is integrated by parts only where that leaves less behind,
    /// since u v_x would otherwise turn into −v u_x and back.
    /// </summary>
    public static ConservationForm FormOf(Expr expanded, IReadOnlyList<Expr> groups)
    {
        var (flux, rest) = (Expr.Zero, expanded);
        bool Take(Expr part)
        {
            var left = (rest - part.Dx()).Expand();
            if (Jumps.ArePossible(part) || left.Collect(Jet.Varies).Count >= rest.Collect(Jet.Varies).Count)
                return false;
            (flux, rest) = (flux + part, left);
            return true;
        }

        foreach (var monomial in Enumerable.Reverse(groups).SelectMany(group => group.Expand().Collect(Jet.Varies).Keys)
            .Where(key => key.Has(Jet.Is)))
        {
            if (Factoring.MultipleWithin(rest, monomial.Dx().Expand(), Jet.Varies) is { } multiple)
                Take(multiple * monomial);
        }

        while (Peelings(rest, groups).Any(Take))
            continue;
        return new(flux.Expand(), rest);
    }

    /// <summary>Each flux whose derivative would cancel a term that is linear in a highest derivative.</summary>
    static IEnumerable<Expr> Peelings(Expr rest, IReadOnlyList<Expr> groups) =>
        from term in rest.Collect(Jet.Varies).OrderByDescending(term => Jet.Order(term.Key))
        let order = Jet.Order(term.Key)
        from field in Jet.Fields(term.Key)
        where order > 0 && term.Key.Has(Jet.Of(field, order))
        let factor = term.Key / Jet.Of(field, order)
        where Jet.Order(factor) < order
        select Antiderivatives.Partly((term.Value * factor).Expand(), Jet.Of(field, order - 1), groups);
}
