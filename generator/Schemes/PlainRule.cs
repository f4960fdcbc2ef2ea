using Undular.Generator.Declarations;
using Undular.Symbolic;

namespace Undular.Generator.Schemes;

/// <summary>Any other term: each derivative becomes a rung of a linear chain. It is consistent, and nothing more is proved.</summary>
internal static class PlainRule
{
    public static void Apply(SchemeBuilder scheme, Plain term)
    {
        var leading = term.Leading;
        var direction = Factoring.Direction(leading, Jet.Varies) ?? (Jet.Order(leading) < 1 ? leading : null);
        var values = new Dictionary<string, Expr>();
        var traces = new Dictionary<string, Flux>();
        foreach (var field in term.Fields)
        {
            var ladder = LadderOf(scheme, term, field, direction);
            for (var rung = 0; rung < (ladder?.Length ?? 1); rung++)
            {
                var jet = Jet.Of(field, rung).Name;
                values[jet] = ladder?.Rungs[rung] ?? field;
                traces[jet] = ladder?.Fluxes[rung] ?? Mean(scheme.Fields, field);
            }

            if (Jet.Order(term.Rest, field) == ladder?.Length)
                values[Jet.Of(field, ladder.Length).Name] = scheme.Field("w" + ladder.Length, field, ladder.Top, ladder.TopReason);
        }

        var jets = traces.Keys.ToList();
        Expr InCells(Expr e) => e.Substitute(name => Jet.Is(name) ? values[name] : null);
        var flux = Flux.Combine(
            jets.ConvertAll(jet => traces[jet]),
            sides => term.Flux.Substitute(name => Jet.Is(name) ? sides[jets.IndexOf(name)] : null));
        var form = new Form(InCells(term.Rest), InCells(term.Flux), flux);
        scheme.Add(
            SchemeBuilder.Rate(term, form, "each derivative takes the trace that it has in the chain") with
            {
                Direction = direction,
            });
    }

    static Flux Mean(FieldSet fields, Expr field) =>
        new(fields.Mean(field), fields.Mean(field), fields.Minus(field), fields.Plus(field));

    /// <summary>Null for a field that a coupling does not differentiate.</summary>
    static Ladder? LadderOf(SchemeBuilder scheme, Plain term, Expr field, Expr? direction)
    {
        if (term.IsCoupling && Math.Max(Jet.Order(term.Flux, field), Jet.Order(term.Rest, field)) < 1)
            return null;
        if (scheme.Principals.TryGetValue(field, out var principal) && principal.Length > term.Order)
            return principal;
        var isUpwinded = field == term.Row && (!term.IsCoupling || term.Order % 2 == 1);
        return isUpwinded
            ? new(scheme, (Chain)new Chain(term.Order, 1).On(field), direction)
            : Ladder.Neutral(scheme, field, term.Order);
    }
}
