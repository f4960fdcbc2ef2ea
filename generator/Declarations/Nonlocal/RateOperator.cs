using Undular.Symbolic;

namespace Undular.Generator.Declarations;

/// <summary>Turns m(∂) u_t + rest = 0 into u_t + m⁻¹ rest = 0, where m is nonlocal, or is a derivative as in (u_t + …)_x = u.</summary>
internal sealed class RateOperator
{
    readonly Lifting lifting;
    readonly TimeOrders orders;
    readonly Expr residual, timed, rest;

    public RateOperator(Lifting lifting, TimeOrders orders, Expr residual)
    {
        (this.lifting, this.orders, this.residual) = (lifting, orders, residual);
        var expanded = residual.Expand();
        timed = expanded.Where(term => RateIn(MonomialOf(term)) is not null);
        rest = expanded - timed;
    }

    /// <summary>Whether an equation may have such an operator though its text names none.</summary>
    public static bool MayStandIn(Expr residual) =>
        residual.Symbols.Where(name => Jet.Is(name) && Jet.IsRate(name)).ToList() is { Count: > 0 } rates
        && rates.Exists(name => Jet.Orders(name).InX > 0 && !residual.Has(Jet.FieldOf(name)));

    /// <summary>The equation solved for its time derivative, or else as it was.</summary>
    public Expr Solved(IReadOnlyList<Expr> groups)
    {
        var parts = timed.Terms.Select(MonomialOf).ToList();
        bool IsDerivativeWithWaves() => parts.TrueForAll(part => Jet.Order(part) > 0) && HasWaves();
        if (parts.Count == 0 || !(parts.Exists(Nonlocals.IsField) || IsDerivativeWithWaves()))
            return residual;

        var firstRate = RateIn(parts[0])!.Name;
        var owner = orders.UnknownOf(firstRate);
        var inT = Jet.Orders(firstRate).InT;
        Expr[] rates = [.. owner.Parts.Select(part => Jet.Of(part, 0, inT))];
        var phase = Complexes.Parts(On(rates[0])).Re.IsZero ? Complexes.Unit : Expr.One;
        var mass = Complexes.Normal(On(rates[0]) / phase);
        var isOwn = parts.TrueForAll(part => rates.Contains(RateIn(part))) && !rest.Has(orders.IsHighest)
            && (!owner.IsComplex || Complexes.Normal(On(rates[1]) - Complexes.Unit * phase * mass).IsZero);
        if (!isOwn || mass.Has(Complexes.Unit) || mass.Has(Jet.T))
            return residual;

        var (local, left) = Integrated(Complexes.Normal(rest / phase).Expand(), mass, groups);
        return rates[0] + (owner.IsComplex ? Complexes.Unit * rates[1] : 0) + local + lifting.Inverted(mass, left);
    }

    static Expr MonomialOf(Expr term) => term.Split(Jet.VariesInXOrT).Monomial;

    /// <summary>Under c ∂ⁿ, what has n + 1 derivatives has a local antiderivative with no mean, and keeps its usual fluxes.</summary>
    static (Expr Local, Expr Left) Integrated(Expr terms, Expr mass, IReadOnlyList<Expr> groups)
    {
        var order = mass.Degree(Nonlocals.Derivative)!.Value;
        var coefficient = (mass / Nonlocals.Derivative.Pow(order)).Expand();
        if (coefficient.Has(Nonlocals.IsOperatorSymbol))
            return (Expr.Zero, terms);
        var flux = terms.Where(term => Nonlocals.In(term).Count == 0);
        for (var peeled = 0; peeled <= order; peeled++)
            flux = Couplings.FormOf(flux, groups).Flux;
        var whole = Enumerable.Range(0, order + 1).Aggregate(flux, (inner, _) => inner.Dx().Expand());
        return (flux.Dx() / coefficient, (terms - whole).Expand());
    }

    /// <summary>
    /// Whether it has linear waves of high order, which only exponential steps carry well. Any other, as u_xt = sin u, is left
    /// as an implicit equation, which may have ends too.
    /// </summary>
    bool HasWaves() => lifting.Transforms || (Jet.Order(rest) > 1 && rest.Terms.Select(MonomialOf).Any(Jet.IsSymbol));

    Expr? RateIn(Expr part)
    {
        if (part.IsCall(Nonlocals.Field))
            return RateIn(lifting.FieldOf(part).Operand);
        return part.Kind == ExprKind.Symbol && orders.IsHighest(part.Name) ? Jet.FieldOf(part.Name) : null;
    }

    /// <summary>The operator on one rate, as a polynomial in ∂ and the symbols.</summary>
    Expr On(Expr rate) => Expr.Sum(
        from term in timed.Terms
        let part = MonomialOf(term)
        where RateIn(part) == rate
        select term / part * (part.IsCall(Nonlocals.Field)
            ? lifting.FieldOf(part).Symbol * Nonlocals.Derivative.Pow(Nonlocals.OrderOf(part))
            : Nonlocals.Derivative.Pow(Jet.Order(part))));
}
