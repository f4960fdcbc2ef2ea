using Undular.Symbolic;

namespace Undular.Generator.Declarations;

/// <summary>An expression in u and its derivatives, as (flux)_x + rest. The rest has no part that is a derivative.</summary>
internal sealed record ConservationForm(Expr Flux, Expr Rest)
{
    /// <param name="expanded">The expression, multiplied out.</param>
    /// <param name="groups">What the writer differentiated; these supply the antiderivatives that no rule finds.</param>
    public static ConservationForm Of(Expr expanded, IReadOnlyList<Expr> groups)
    {
        var (flux, rest) = (Expr.Zero, expanded);

        // Polynomials are left to the peeling below, whose result does not depend on how they were spelt.
        var written = Enumerable.Reverse(groups).SelectMany(group => group.Expand().Collect(Jet.Varies).Keys)
            .Where(monomial => !Jumps.ArePossible(monomial));
        foreach (var monomial in written.Where(monomial =>
                monomial.Has(Jet.Is) && (monomial.Has(Jet.X) || monomial.Degree(Jet.Is) is null)))
        {
            var slope = monomial.Dx().Expand();
            if (Factoring.MultipleWithin(rest, slope, Jet.Varies) is { } multiple)
                (flux, rest) = (flux + multiple * monomial, (rest - multiple * slope).Expand());
        }

        for (var order = Jet.Order(rest); order > 0; order--)
        {
            var (top, below) = (Jet.Of(order), Jet.Of(order - 1));
            var linear = rest.Where(term => term.Has(top) && Jet.Order(term / top) < order && !term.Has(Jet.X));

            // Integrating by parts across a jump would add a delta function to the equation.
            var peeled = Antiderivatives.Partly((linear / top).Expand(), below, groups).Where(term => !Jumps.ArePossible(term));
            (flux, rest) = (flux + peeled, (rest - peeled.Dx()).Expand());
        }

        return new(flux.Expand(), rest);
    }
}
