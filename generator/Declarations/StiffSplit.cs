using Undular.Symbolic;

namespace Undular.Generator.Declarations;

/// <summary>Finds the terms whose order does not tell whether they are stiff.</summary>
internal static class StiffSplit
{
    public static IEnumerable<Row> Apply(IReadOnlyList<Row> rows)
    {
        var marked = rows.Select(row => row with { Terms = new(row.Terms.SelectMany(term => Mark(term, row))) }).ToList();

        // In u_t = v, v_t = u_xx, the first is half of the stiff wave.
        return marked.Select(
            row => marked.Find(rate => rate.Field == Jet.Of(row.Field, 0, 1))?.Terms.Any(term => term.IsStiff) == true
            ? row with { Terms = new(row.Terms.Select(term => term with { Stiffness = true })) }
            : row);
    }

    static IEnumerable<Term> Mark(Term term, Row row)
    {
        // Under u_tt a second derivative is no stiffer than convection, so only a linear one is worth solving for.
        var isWave = term.Order == 2 && Jet.IsRate(row.Field.Name) && !term.Fields.Any(field => Jet.IsRate(field.Name));
        if (isWave && !term.Value.Expand().Terms.All(IsLinear))
            return [term with { Stiffness = false }];
        if (term.Order > 1 || !row.Terms.Any(other => other.Order > 1))
            return [term];

        // Near the centre of a disc, u_x/x and u/x² are as large as u_xx.
        var singular = term.Rest.Where(part => IsLinear(part) && !part.Has(Jet.T) && part.Nodes().Exists(MayBePole));
        return term switch
        {
            _ when singular.IsZero => [term],
            Reaction reaction =>
                [reaction with { Rate = reaction.Rate - singular }, reaction with { Rate = singular, Stiffness = true }],
            _ => [term with { Stiffness = term.Value.Expand().Terms.All(IsLinear) }],
        };
    }

    static bool IsLinear(Expr term) => term.Degree(Jet.Is) == 1;

    static bool MayBePole(Expr node)
    {
        if (node.Kind != ExprKind.Power || Signs.Of(node.Exponent) >= 0 || !node.Base.Has(Jet.X))
            return false;
        var staysPositive = Signs.Of(node.Base) > 0 && node.Base.Terms.Any(term => term.IsNumber);
        return node.Base.Degree(Jet.X) is null ? node.Base.Name is "sin" or "cos" or "tan" or "sinh" or "tanh" : !staysPositive;
    }
}
