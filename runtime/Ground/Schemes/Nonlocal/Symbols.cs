using System.Numerics;
using Undular.Numerics;
using Undular.Symbolic;

namespace Undular.Schemes;

/// <summary>One operator's symbol on a domain.</summary>
/// <param name="At">Its value at a wave number that is not negative.</param>
internal sealed record OperatorSymbol(Func<double, Complex> At)
{
    /// <summary>Whether it has no limit at k = 0. It is then 0 there, and acts only on what has no mean.</summary>
    public bool HasPole { get; init; }

    /// <summary>The wave numbers that its samples cover, if it has any.</summary>
    public Func<double, bool>? IsSampledAt { get; init; }
}

/// <summary>The symbols of an equation's nonlocal terms, with values for its parameters and its domain.</summary>
internal sealed class Symbols
{
    readonly double longest;

    public Symbols(BoundEquation equation, OperatorSymbol[] operators, double length)
    {
        (Parsed, Operators, Length, longest) = (equation.Scheme.Nonlocal!, operators, length, Math.Tau / length);
        Multipliers =
        [
            .. from term in Parsed.Multipliers
               let coefficient = equation.Evaluate(term.Coefficient)
               where coefficient != 0
               group (coefficient, Of(term.Call)) by (term.Row, term.Field) into terms
               select (terms.Key.Row, terms.Key.Field, Sum([.. terms])),
        ];
    }

    public ParsedNonlocal Parsed { get; }

    public OperatorSymbol[] Operators { get; }

    public double Length { get; }

    /// <summary>The symbol by which one field enters a row's linear terms, on the same side as u_t.</summary>
    public (int Row, int Field, Func<double, Complex> Symbol)[] Multipliers { get; }

    public static Func<double, Complex> Sum((double Coefficient, Func<double, Complex> Symbol)[] terms) => k =>
    {
        var sum = Complex.Zero;
        foreach (var (coefficient, symbol) in terms)
            sum += SmallMatrices.Times(symbol(k), coefficient);
        return sum;
    };

    /// <summary>
    /// The product of some operators' symbols and a power of ik. They are real operators, so σ(−k) is the conjugate of σ(k).
    /// </summary>
    public static Func<double, Complex> Product(OperatorSymbol[] factors, int order) => k =>
    {
        var product = LegendreWaves.Turned(1, order);
        for (var power = 0; power < order; power++)
            product = SmallMatrices.Times(product, Math.Abs(k));
        foreach (var factor in factors)
            product = SmallMatrices.Times(product, factor.At(Math.Abs(k)));
        return k < 0 ? Complex.Conjugate(product) : product;
    };

    /// <summary>The symbol that gives a nonlocal field from its operand.</summary>
    public Func<double, Complex> Of(Expr call)
    {
        var product = Product(Array.ConvertAll(Parsed[call].Operators, index => Operators[index]), Nonlocals.OrderOf(call));
        return k => product(OnDomain(k));
    }

    /// <summary>
    /// Each mesh must see one of the domain's waves as the very same number, in case the symbol jumps there. No wave is longer than
    /// the domain, so a pole at zero is never approached.
    /// </summary>
    double OnDomain(double k)
    {
        var turns = k / longest;
        var whole = Math.Round(turns);
        return Math.Abs(turns - whole) < 1e-6 ? whole * longest : Math.Abs(turns) < 1 ? Math.CopySign(longest, k) : k;
    }
}
