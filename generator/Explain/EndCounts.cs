using Undular.Generator.Declarations;
using Undular.Generator.Schemes;
using Undular.Symbolic;

namespace Undular.Generator.Explain;

/// <summary>Says how many conditions each end takes, as far as that is known without the parameters and the data.</summary>
/// <param name="scheme">The scheme.</param>
/// <param name="math">Sets a formula.</param>
internal sealed class EndCounts(Scheme scheme, Func<Expr, string> math)
{
    const string AnySet = "Any other independent set of that size will do if it makes the problem well-posed, which a run checks.";

    Equation Equation => scheme.Equation;

    public IEnumerable<string> Sentences() => Equation.Rows is [var row] && row.Inertia.All(term => term.Order % 2 == 0)
        ? OfOne(row)
        : OfSystem();

    static string Counted(int count) => count == 1 ? "1 condition" : $"{count} conditions";

    string Takes(Expr u, int count) => count == 0
        ? "nothing"
        : $"{Counted(count)}, such as {string.Join(", ", Enumerable.Range(0, count).Select(order => math(Jet.Of(u, order))))}";

    IEnumerable<string> OfOne(Row row)
    {
        var order = row.Terms.Select(term => term.Order).Append(row.MassOrder).Max();
        var top = scheme.Parts.Where(part => part.Term?.Order == order).ToList();
        var direction = top.Count == 0 || top.Exists(part => part.Direction is null)
            ? null
            : Expr.Sum(top.Select(part => part.Direction!));
        var (u, half) = (row.Field, order / 2);
        if (order % 2 == 0)
        {
            yield return order == 0 ? "None." : $"Each end takes {Takes(u, half)}.";
        }
        else if (direction is null)
        {
            yield return "Which end takes the extra condition depends on the solution, "
                + "so only periodic and exact boundaries are supported.";
        }
        else if (Signs.Of(direction) * (half % 2 == 0 ? 1 : -1) is var side and not 0)
        {
            yield return $"The left end takes {Takes(u, half + (side > 0 ? 1 : 0))}; "
                + $"the right end takes {Takes(u, half + (side < 0 ? 1 : 0))}.";
        }
        else
        {
            var (positive, negative) = half % 2 == 0 ? ("left", "right") : ("right", "left");
            yield return $"{(half == 0 ? "One condition" : $"Each end takes {Takes(u, half)}. One more")}, "
                + $"such as {math(Jet.Of(u, half))}, "
                + $"is given at the {positive} end if {math(direction)} is positive there, "
                + $"and at the {negative} end if it is negative.";
        }

        if (order > 1 && (order % 2 == 0 || direction is not null))
            yield return AnySet;
        if (top.Exists(part => part.Term!.Leading.Has(name => !Jet.Varies(name))))
            yield return "If the highest term's coefficient is zero, the next highest decides.";
    }

    IEnumerable<string> OfSystem()
    {
        var (total, isEven) = HighestOrder(0, [], []);
        var isComplex = Equation.Declaration.Text!.Unknowns.All(unknown => unknown.IsComplex);
        var (count, kind) = isComplex ? (total / 2, "complex") : (total, "real");
        yield return total <= 0 ? "None."
            : isEven ? $"Each end takes {Counted(count / 2)}, {kind} and independent."
            : $"The two ends take up to {Counted(count)} between them, {kind} and independent. "
                + "Each takes one for each wave that decays "
                + "into the domain from it, which a run counts from the parameters and the data.";
    }

    /// <summary>
    /// The degree in k of the symbol's determinant, over the rows from one on, and whether even orders alone reach it.
    /// </summary>
    (int Total, bool IsEven) HighestOrder(int index, HashSet<Expr> used, Dictionary<int, (int, bool)> known)
    {
        var key = Equation.Rows.Select((row, place) => used.Contains(row.Field) ? 1 << place : 0).Sum();
        if (index == Equation.Rows.Count)
            return (0, true);
        if (known.TryGetValue(key, out var found))
            return found;

        var row = Equation.Rows[index];
        var best = (Total: int.MinValue / 2, IsEven: true);
        foreach (var field in row.Terms.SelectMany(term => term.Fields).Append(row.Field).Distinct()
            .Where(field => !used.Contains(field)))
        {
            var order = Math.Max(Jet.Order(row.Spatial.Expand(), field), field == row.Field ? row.MassOrder : 0);
            var (total, isEven) = HighestOrder(index + 1, [.. used, field], known);
            (total, isEven) = (total + order, isEven && order % 2 == 0);
            if (total > best.Total)
                best = (total, isEven);
            else if (total == best.Total)
                best = (total, isEven && best.IsEven);
        }

        return known[key] = best;
    }
}
