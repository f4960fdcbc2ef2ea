using Undular.Symbolic;

namespace Undular.Generator.Declarations;

/// <summary>An equation as (quantity)_t + rest = 0, where the rest has no highest time derivative.</summary>
/// <param name="Quantity">What is conserved.</param>
/// <param name="Rest">The other terms.</param>
/// <param name="Written">The monomials of the quantity that no rule could find, which the writer put under a time derivative.</param>
internal sealed record Balance(Expr Quantity, Expr Rest, List<Expr> Written)
{
    /// <summary>Null if the equation's time derivatives are not those of one quantity.</summary>
    public static Balance? Of(Expr residual, PdeText text, TimeOrders orders)
    {
        var (re, im) = Complexes.Parts(residual);
        if (OfReal(re.Expand(), text, orders) is not { } real || OfReal(im.Expand(), text, orders) is not { } imaginary)
            return null;
        return new(
            real.Quantity + Complexes.Unit * imaginary.Quantity,
            real.Rest + Complexes.Unit * imaginary.Rest,
            [.. real.Written, .. imaginary.Written]);
    }

    /// <summary>Those that are not linear with steady coefficients, outermost first.</summary>
    public static IEnumerable<Expr> Monomials(PdeText text) => Enumerable.Reverse(text.TimeGroups)
        .SelectMany(group => group.Expand().Collect(Changes).Keys)
        .Where(monomial => monomial.Has(Jet.Is) && !IsSteadyAndLinear(monomial, Jet.Is))
        .Distinct();

    /// <summary>With one time derivative fewer on each of the highest.</summary>
    public static Expr Integrated(Expr linear, TimeOrders orders) =>
        linear.Substitute(name => orders.IsHighest(name) ? Jet.Of(Expr.Symbol(name), 0, -1) : null);

    static bool Changes(string name) => name == "t" || Jet.Is(name);

    static bool IsSteadyAndLinear(Expr e, Func<string, bool> isVariable) =>
        !e.Has(name => Changes(name) && !isVariable(name)) && Jumps.Between(e).Degree(isVariable) <= 1;

    static Balance? OfReal(Expr rest, PdeText text, TimeOrders orders)
    {
        Expr Timed(Expr e) => e.Where(term => term.Has(orders.IsHighest));
        var (quantity, written) = (Expr.Zero, new List<Expr>());
        foreach (var monomial in Monomials(text))
        {
            var slope = monomial.Dt().Expand();
            if (Factoring.MultipleWithin(Timed(rest), Timed(slope), Changes) is not { } multiple)
                continue;
            quantity += multiple * monomial;
            rest = (rest - multiple * slope).Expand();
            written.Add(monomial);
        }

        var left = Timed(rest);
        return IsSteadyAndLinear(left, orders.IsHighest) ? new((quantity + Integrated(left, orders)).Expand(), rest - left, written) : null;
    }
}
