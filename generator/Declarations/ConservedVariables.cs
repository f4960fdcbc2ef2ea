using Undular.Symbolic;

namespace Undular.Generator.Declarations;

/// <summary>An unknown that has given way to the quantity that its equation conserves.</summary>
/// <param name="Unknown">The unknown as it was typed.</param>
/// <param name="Value">The same, in the fields that are stepped.</param>
/// <param name="Quantity">The field that takes its place, in the unknowns as they were typed.</param>
internal sealed record Recast(Expr Unknown, Expr Value, Expr Quantity);

/// <summary>
/// Writes a first-order law in the quantities that it conserves, where they give the unknowns in closed form: (h u)_t becomes m_t,
/// with u = m/h. The law is then explicit, and has its shocks captured as any other does.
/// </summary>
internal static class ConservedVariables
{
    /// <summary>The same rows and declaration, if they are not such a law.</summary>
    public static (List<Row> Rows, Declaration Declaration) Of(List<Row> rows, Declaration declaration)
    {
        if (!rows.TrueForAll(IsOfLaw) || declaration.Text!.Unknowns.Any(unknown => unknown.IsComplex))
            return (rows, declaration);

        Dictionary<Expr, (Expr Field, Recast Recast)> solved = [];
        Expr InFields(Expr e) => e.Substitute(name => Jet.Is(name) && solved.TryGetValue(Jet.FieldOf(name), out var known)
            ? Enumerable.Range(0, Jet.Orders(name).InX).Aggregate(known.Recast.Value, (value, _) => value.Dx())
            : null);

        var pending = rows.FindAll(row => row.Kind == RowKind.Conserved);
        while (pending.Find(row => !pending.Exists(other => other != row && row.InertiaValue.Has(other.Field))) is { } next)
        {
            var field = FreshField(declaration, solved.Values.Select(known => known.Field));
            if (Solve(InFields(next.InertiaValue), next.Field, field) is not { } value)
                return (rows, declaration);
            solved[next.Field] = (field, new(next.Field, value, next.InertiaValue));
            pending.Remove(next);
        }

        if (pending.Count > 0 || solved.Count == 0)
            return (rows, declaration);
        var text = declaration.Text.Map(InFields);
        text = text with { Uses = new(text.Uses.Concat(solved.Values.Select(known => (known.Recast.Unknown, known.Recast.Value)))) };
        Row Rewritten(Row row) => solved.TryGetValue(row.Field, out var known)
            ? RowReader.Substituted(row, known.Field, InFields, text.Groups) with { Recast = known.Recast }
            : RowReader.Substituted(row, row.Field, InFields, text.Groups);
        return (RowReader.JoinTransport(rows.ConvertAll(Rewritten)), declaration with { Text = text });
    }

    /// <summary>Across a jump in x or t, only a flux may hold the quotient, and the unknown's own slope could not be taken.</summary>
    static bool IsOfLaw(Row row) => row is { Kind: RowKind.Explicit or RowKind.Conserved, MassOrder: 0 }
        && !Jet.IsRate(row.Field.Name)
        && row.Terms.All(term => term is Reaction or Convection or Advection or Transport)
        && (row.Kind == RowKind.Explicit || (row.InertiaValue.Degree(Jet.Is) != 1 && !row.InertiaValue.Has(Jet.T)
            && Jumps.InX(row.InertiaValue).Count == 0));

    /// <summary>The unknown for which a quantity has some value, if the quantity is linear in it or in its inverse.</summary>
    static Expr? Solve(Expr quantity, Expr unknown, Expr value)
    {
        foreach (var power in (int[])[1, -1])
        {
            var linear = quantity.Substitute(unknown, unknown.Pow(power));
            if (linear.Degree(unknown) == 1)
                return ((value - linear.Substitute(unknown, Expr.Zero)) / linear.Derivative(unknown)).Pow(power);
        }

        return null;
    }

    static Expr FreshField(Declaration declaration, IEnumerable<Expr> taken) => Enumerable.Range(1, int.MaxValue - 1)
        .Select(index => index == 1 ? "m" : $"m{index}")
        .Where(name => !declaration.Takes(name) && declaration.Text!.Unknowns.All(unknown => unknown.Name != name))
        .Select(Jet.Unknown)
        .First(field => !taken.Contains(field));
}
