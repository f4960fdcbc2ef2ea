using Undular.Symbolic;

namespace Undular.Generator.Schemes;

/// <summary>The fields of a scheme, the unknowns first, and their traces.</summary>
internal sealed class FieldSet(IEnumerable<string> unknowns)
{
    readonly List<string> names = [.. unknowns];

    public IReadOnlyList<string> Names => names;

    /// <summary>The name of something that belongs to an unknown. A lone u need not be mentioned.</summary>
    public static string NameFor(string name, Expr unknown) => unknown == Jet.U ? name : $"{name}_{unknown}";

    public void Add(string name) => names.Add(name);

    /// <summary>The index of the field that a symbol is, or is a trace or slope of; −1 for any other symbol.</summary>
    public int IndexOf(string symbol) => names.IndexOf(SchemeSymbols.FieldOf(symbol));

    public bool Contains(string symbol) => IndexOf(symbol) >= 0;

    /// <summary>Whether a symbol differs from one cell or interface to the next.</summary>
    public bool Varies(string symbol) =>
        Contains(symbol) || symbol is "x" or SchemeSymbols.Penalty || symbol.StartsWith("#alpha", StringComparison.Ordinal);

    public Expr Minus(Expr e) => Mark(e, SchemeSymbols.Minus);

    public Expr Plus(Expr e) => Mark(e, SchemeSymbols.Plus);

    public Expr Slope(Expr field) => Mark(field, SchemeSymbols.Slope);

    public Expr Jump(Expr e) => Plus(e) - Minus(e);

    public Expr Mean(Expr e) => (Minus(e) + Plus(e)) / 2;

    /// <summary>The left trace if the side is negative, the right one if it is positive, and otherwise their mean.</summary>
    public Expr Trace(Expr e, int side) => side switch { < 0 => Minus(e), > 0 => Plus(e), _ => Mean(e) };

    /// <summary>
    /// The mean of a function of a field between its traces, which is the divided difference of its antiderivative.
    /// </summary>
    public Expr MeanBetween(Expr function, Expr field)
    {
        var (from, to) = (Minus(field), Plus(field));
        if (function.Degree(field) is not null)
        {
            return Expr.Sum(function.Expand().Collect(name => name == field.Name).Select(term =>
                term.Key.Degree(field) is int n
                    ? term.Value * Expr.Sum(Enumerable.Range(0, n + 1).Select(i => from.Pow(i) * to.Pow(n - i))) / (n + 1)
                    : Expr.Zero));
        }

        // Two Gauss points: no division, so nothing goes wrong as the jump vanishes.
        var offset = Expr.Number(12).Pow(-Expr.Half) * Jump(field);
        return (function.Substitute(field, Mean(field) - offset) + function.Substitute(field, Mean(field) + offset)) / 2;
    }

    Expr Mark(Expr e, char mark) => e.Substitute(name => names.Contains(name) ? Expr.Symbol(name + mark) : null);
}
