using Undular.Symbolic;

namespace Undular.Generator.Declarations;

/// <summary>Finds the terms whose order does not tell whether they are stiff.</summary>
internal static class StiffSplit
{
    public static IEnumerable<Row> Apply(IReadOnlyList<Row> rows)
    {
        var marked = rows.Select(row => row with { Terms = new(row.Terms.SelectMany(term => Mark(term, row, rows))) }).ToList();
        static bool IsSettled(Row row) => row.Kind == RowKind.Constraint || row.Terms.Any(term => term.IsStiff);
        return marked.Select(row => IsSettled(row) ? row : WithStiffHalves(row, marked));
    }

    /// <summary>In u_t = v_x, v_t = u_xxx, the first equation is half of the stiff wave, and cannot be stepped apart from it.</summary>
    static Row WithStiffHalves(Row row, List<Row> rows)
    {
        var partners = rows.Where(other => other.Terms.Any(term => term.IsStiff && Jet.Order(term.Value.Expand(), row.Field) > 1))
            .Select(other => other.Field).ToList();
        var rate = rows.Find(other => other.Field == Jet.Of(row.Field, 0, 1));
        if (rate?.Terms.Any(term => term.IsStiff) == true)
            partners.Add(rate.Field);

        IEnumerable<Term> Split(Term term)
        {
            if (!term.Fields.Intersect(partners).Any())
                return [term];
            if (term is not Reaction reaction)
                return [term with { Stiffness = true }];
            var half = reaction.Rate.Where(part => IsLinear(part) && !part.Has(Jet.T) && partners.Exists(part.Has));
            Reaction[] parts = [reaction with { Rate = reaction.Rate - half }, reaction with { Rate = half, Stiffness = true }];
            return parts.Where(part => !part.Rate.IsZero);
        }

        return row with { Terms = new(row.Terms.SelectMany(Split)) };
    }

    /// <summary>
    /// Whether an odd derivative of a field makes waves no faster than convection does, because that field's mass operator slows
    /// their other half. So it is in Nwogu's model.
    /// </summary>
    static bool IsSlowedByMass(Row row, Row other)
    {
        var (forth, back) = (Jet.Order(row.Spatial.Expand(), other.Field), Jet.Order(other.Spatial.Expand(), row.Field));
        return forth % 2 == 1 && back >= 0 && forth - row.MassOrder + back - other.MassOrder <= 2;
    }

    /// <summary>Whether a general mass operator, or a constraint that smooths a field, leaves a term no stiffer than convection.</summary>
    static bool IsTamed(Term term, Row row, IReadOnlyList<Row> rows)
    {
        var constraints = rows.Where(other => other.Kind == RowKind.Constraint && term.Fields.Contains(other.Field)).ToList();
        int Smoothing(Expr field) => constraints.Where(other => other.Field == field).Sum(other => Jet.Order(other.Spatial, field));
        return (row.Kind != RowKind.Explicit || constraints.Count > 0)
            && term.Fields.All(field => Jet.Order(term.Value, field) - Smoothing(field) - row.MassOrder <= 1);
    }

    static bool IsNoStifferThanConvection(Term term, Row row, IReadOnlyList<Row> rows)
    {
        if (IsTamed(term, row, rows))
            return true;

        // Under u_tt a second derivative is no stiffer than convection, so only a linear one is worth solving for.
        var isWave = term.Order == 2 && Jet.IsRate(row.Field.Name) && !term.Fields.Any(field => Jet.IsRate(field.Name));
        if (isWave && !term.Value.Expand().Terms.All(IsLinear))
            return true;

        // Under u_xxt, another field's third derivative is no stiffer than convection either.
        if (term is Chain { IsCoupling: true } && term.Order % 2 == 1 && term.Order == row.MassOrder + 1)
            return true;

        bool Slows(Row other) =>
            other.MassOrder > 0 && other != row && term.Fields.SequenceEqual([other.Field]) && IsSlowedByMass(row, other);
        return term.Order > 1 && rows.Any(Slows);
    }

    static IEnumerable<Term> Mark(Term term, Row row, IReadOnlyList<Row> rows)
    {
        if (row.Kind == RowKind.Constraint || IsNoStifferThanConvection(term, row, rows))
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
