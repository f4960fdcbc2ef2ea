using Undular.Generator.Declarations;
using Undular.Symbolic;

namespace Undular.Generator.Schemes;

/// <summary>Any other term: each derivative of u becomes a rung of a linear chain. It is consistent, and nothing more is proved.</summary>
internal static class PlainRule
{
    /// <param name="scheme">Where the stages go.</param>
    /// <param name="term">The term.</param>
    /// <param name="principal">The ladder of the highest linear term, whose rungs converge at the full order.</param>
    public static void Apply(SchemeBuilder scheme, Plain term, Ladder? principal)
    {
        var leading = term.Leading;
        var direction = Factoring.Direction(leading, Jet.Varies) ?? (Jet.Order(leading) < 1 ? leading : null);
        var ladder = principal?.Length > term.Order ? principal : new Ladder(scheme, new Chain(term.Order, 1), direction);
        List<Expr> rungs = [.. ladder.Rungs];
        if (Jet.Order(term.Rest) == ladder.Length)
            rungs.Add(scheme.Field("w" + ladder.Length, ladder.Top, ladder.TopReason));

        static Expr Put(Expr e, IReadOnlyList<Expr> values) => e.Substitute(name => Jet.Is(name) ? values[Jet.Orders(name).InX] : null);
        var form = new Form(Put(term.Rest, rungs), Put(term.Flux, rungs), Flux.Combine(ladder.Fluxes, traces => Put(term.Flux, traces)));
        scheme.Add(SchemeBuilder.Rate(term, form, "each derivative takes the trace that it has in the chain") with { Direction = direction });
    }
}
