using Undular.Symbolic;

namespace Undular.Schemes;

/// <summary>
/// Solves conditions, each for its highest derivative in terms of lower ones. That is the order in which the stages need them.
/// Where a condition is not linear in that derivative, it takes one Newton step from the value inside the domain, whose error is
/// the square of a mismatch that is itself of the scheme's order.
/// </summary>
internal sealed class Elimination
{
    /// <summary>Begins a symbol for a jet's value inside the domain, where the jet itself is solved for.</summary>
    const string Inside = "#inside";

    /// <param name="residuals">Expressions that are zero.</param>
    /// <param name="isOpen">Which symbols may be solved for.</param>
    public Elimination(IEnumerable<Expr> residuals, Func<string, bool> isOpen)
    {
        var pending = residuals.ToList();
        while (pending.Count > 0)
        {
            if (Pivot(pending, isOpen) is not var (residual, pivot))
                return;
            pending.Remove(residual);
            Echelon.Add(residual);
            var value = SolveFor(pivot, residual);
            foreach (var known in Values.Keys.ToList())
                Values[known] = Values[known].Substitute(pivot, value);
            Values[pivot] = value;
            pending = pending.ConvertAll(other => other.Has(pivot) ? other.Substitute(pivot, value).Expand() : other);
        }

        IsIndependent = true;
    }

    public bool IsIndependent { get; }

    /// <summary>The value of each symbol that was solved for. Any jet that is left in one stands for its value inside.</summary>
    public Dictionary<Expr, Expr> Values { get; } = [];

    /// <summary>Equivalent conditions, no two of which lead with the same derivative.</summary>
    public List<Expr> Echelon { get; } = [];

    public static Expr InsideOf(Expr jet) => Expr.Symbol(Inside + jet.Name);

    public static Expr InJets(Expr e) =>
        e.Substitute(name => name.StartsWith(Inside, StringComparison.Ordinal) ? Expr.Symbol(name[Inside.Length..]) : null);

    static Expr SolveFor(Expr pivot, Expr residual)
    {
        var guess = residual.Degree(pivot) == 1 || !Jet.Is(pivot.Name) ? Expr.Zero : InsideOf(pivot);
        return guess - residual.Substitute(pivot, guess) / residual.Derivative(pivot).Substitute(pivot, guess);
    }

    static bool HasPlainSlope(Expr residual, string name) => residual.Derivative(Expr.Symbol(name)).Symbols.Count == 0;

    /// <summary>Whether a condition is best solved for a derivative of this field, as its coefficient cannot vanish.</summary>
    static bool Claims(Expr residual, Expr field) =>
        residual.Symbols.Any(name => Jet.Is(name) && Jet.FieldOf(name) == field && HasPlainSlope(residual, name));

    /// <summary>Among equals, a field that has no other condition comes first: u = v with u_x = −v_x is then stable.</summary>
    (Expr Residual, Expr Symbol)? Pivot(List<Expr> pending, Func<string, bool> isOpen) => (
        from residual in pending
        from name in residual.Symbols.Where(isOpen).Order(StringComparer.Ordinal)
        let symbol = Expr.Symbol(name)
        orderby Jet.Orders(name).InX descending,
            HasPlainSlope(residual, name) descending,
            Jet.IsRate(name),
            Values.Keys.Count(known => Jet.FieldOf(known.Name) == Jet.FieldOf(name)),
            pending.Count(other => other != residual && Claims(other, Jet.FieldOf(name)))
        select ((Expr, Expr)?)(residual, symbol)).FirstOrDefault();
}
