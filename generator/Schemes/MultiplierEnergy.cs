using Undular.Generator.Declarations;
using Undular.Symbolic;

namespace Undular.Generator.Schemes;

/// <summary>
/// What the multipliers of a system do to its integrals. Each block of the scheme is a sum of the symbol's values with positive
/// weights, so it is skew where the symbol is, and damps where the symbol does.
/// </summary>
internal static class MultiplierEnergy
{
    /// <summary>The constants that must not be negative for the sum of the fields' squares not to grow, or null if it may.</summary>
    public static List<Expr>? Provisos(Equation equation)
    {
        var rows = equation.Rows;
        bool Cancels(Row row, Row other)
        {
            var (forth, back) = (Complexes.Parts(SymbolOf(equation, row, other)), Complexes.Parts(SymbolOf(equation, other, row)));
            return (forth.Re + back.Re).Expand().IsZero && (forth.Im - back.Im).Expand().IsZero;
        }

        if (!rows.All(row => rows.All(other => row == other || Cancels(row, other))))
            return null;
        List<Expr> provisos = [];
        foreach (var term in rows.SelectMany(row => Damping(equation, row).Collect(name => name == Nonlocals.WaveNumber.Name)))
        {
            var weight = Signs.Of(term.Key) * term.Value;
            if (weight.IsZero || Signs.Of(weight) < 0)
                return null;
            if (Signs.Of(weight) == 0)
                provisos.Add(weight);
        }

        return provisos;
    }

    /// <summary>Whether they keep that sum as it is.</summary>
    public static bool AreSkew(Equation equation) =>
        equation.Rows.All(row => Damping(equation, row).IsZero) && Provisos(equation) is not null;

    /// <summary>Whether a field has no mean, whatever its operand.</summary>
    public static bool HasNoMean(NonlocalPart part, Expr call)
    {
        static bool Vanishes(Expr term) => Array.Exists(term.Factors, factor => Signs.Of(factor.Exponent) > 0
            && (factor.Base == Nonlocals.WaveNumber.Abs() || factor.Base == Nonlocals.WaveNumber.Pow(2)))
            && Array.TrueForAll(term.Factors, factor => factor.IsNumber || factor.Kind != ExprKind.Call || factor.Name == "abs")
            && Array.TrueForAll(term.Factors, factor => Signs.Of(factor.Exponent) > 0);
        return Nonlocals.OrderOf(call) > 0 || part[call].Symbol.Symbols.Select(name => part.Operators[Nonlocals.OperatorOf(name)!.Value])
            .Any(each => each.Kind == OperatorKind.Multiplier && each.Even.Terms.All(Vanishes));
    }

    /// <summary>½ u·M u, where a lone field's multipliers are (M u)_x with M symmetric; or else null.</summary>
    public static Expr? Hamiltonian(Equation equation, Row row) =>
        Nonlocals.In(row.Multipliers).TrueForAll(call => Nonlocals.OrderOf(call) > 0) && AreSkew(equation)
            ? row.Field / 2 * row.Multipliers.Replace(node =>
                Nonlocals.IsField(node) ? Nonlocals.FieldAt(Nonlocals.IndexOf(node), Nonlocals.OrderOf(node) - 1, row.Field) : null)
            : null;

    /// <summary>The symbol by which one field enters a row's equation.</summary>
    public static Expr SymbolOf(Equation equation, Row row, Row of)
    {
        Expr OfCall(Expr call) => equation.Nonlocal![call].Operand == of.Field ? equation.Nonlocal.SymbolOf(call) : Expr.Zero;
        return row.Multipliers.Replace(node => Nonlocals.IsField(node) ? OfCall(node) : null);
    }

    static Expr Damping(Equation equation, Row row) => Complexes.Parts(SymbolOf(equation, row, row)).Re.Expand();
}
