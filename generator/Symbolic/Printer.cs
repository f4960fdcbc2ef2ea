using System.Numerics;

namespace Undular.Symbolic;

/// <summary>Writes expressions as text that the parser reads back. A subclass changes the notation.</summary>
internal class Printer
{
    public static Printer Plain { get; } = new();

    /// <summary>For the runtime, which needs the marks on the unknowns.</summary>
    public static Printer Marked { get; } = new MarkedPrinter();

    Func<Expr, Expr>? abbreviate;

    protected virtual string Times => "*";

    /// <summary>A printer like this one, which first rewrites each expression in the writer's own names.</summary>
    public Printer Abbreviating(Func<Expr, Expr> rewrite)
    {
        var copy = (Printer)MemberwiseClone();
        copy.abbreviate = rewrite;
        return copy;
    }

    /// <summary>Adds a printed term to a printed sum, which may be empty.</summary>
    public static string Plus(string sum, string term) =>
        sum.Length == 0 ? term : term[0] == '-' ? $"{sum} - {term.Substring(1)}" : $"{sum} + {term}";

    public string Print(Expr e) => Write(KnownSums.Release(abbreviate?.Invoke(e) ?? e));

    /// <summary>An x-derivative that is left standing.</summary>
    public virtual string Derivative(Expr e, int order) => $"{Bracket(Print(e))}_{new string('x', order)}";

    /// <summary>Samples or noise, or one of their derivatives.</summary>
    protected virtual string Curve(Expr call)
    {
        var (name, order) = (call.Args[0].IsNumber ? "samples" : call.Args[0].Name.TrimStart('#'), Curves.OrderOf(call.Name)!.Value);
        return call.Args[1] == Jet.X
            ? Symbol(Jet.Of(Jet.Unknown(name), order).Name)
            : Symbol(name) + new string('′', order) + Bracket(Write(call.Args[1]));
    }

    string Write(Expr e)
    {
        if (e.Kind != ExprKind.Sum)
            return Functions.IsComparison(e)
                ? Compare(Compared(e.Args[0]), e.Name, Compared(e.Args[1]))
                : Term(e);

        // A sum reads best when it opens with a positive term.
        var lead = Array.Find(e.Args, term => term.Coefficient.Sign > 0) ?? e.Args[0];
        return Term(lead)
            + string.Concat(
                e.Args.Where(term => term != lead)
                    .Select(term => term.Coefficient.Sign < 0 ? " - " + Term(-term) : " + " + Term(term)));
    }

    protected virtual string Symbol(string name) => Jet.Plain(name);

    protected virtual string Bracket(string inner) => $"({inner})";

    protected virtual string Compare(string left, string relation, string right) => $"{left} {relation} {right}";

    protected virtual string Call(string function, string[] args) =>
        args.Length == 0 ? function : function + Bracket(string.Join(", ", args));

    protected virtual string Raise(string operand, Expr exponent) => $"{operand}^{Operand(exponent)}";

    protected virtual string PowerOfTen(int exponent) => $"1e{exponent}";

    protected virtual string Fraction(string above, List<string> below) =>
        $"{above}/{(below.Count == 1 ? below[0] : Bracket(string.Join(Times, below)))}";

    string Compared(Expr e) => Functions.IsComparison(e) ? Bracket(Write(e)) : Write(e);

    string Term(Expr e)
    {
        var coefficient = e.Coefficient;
        if (coefficient.Sign < 0)
            return "-" + Term(-e);
        List<string> above = [], below = [];
        if (!coefficient.Numerator.IsOne)
            above.Add(Whole(coefficient.Numerator));
        if (!coefficient.IsInteger)
            below.Add(Whole(coefficient.Denominator));
        foreach (var factor in e.Factors.Where(factor => !factor.IsNumber))
        {
            var inverse = factor.Exponent.IsNumber && factor.Exponent.Value.Sign < 0 && !factor.Base.IsZero;
            (inverse ? below : above).Add(Power(factor.Base, inverse ? -factor.Exponent : factor.Exponent));
        }

        var top = above.Count == 0 ? "1" : string.Join(Times, above);
        return below.Count == 0 ? top : Fraction(top, below);
    }

    /// <summary>A power of ten with too many zeros to count is written as one.</summary>
    string Whole(BigInteger number)
    {
        const int mostDigits = 16;
        var digits = new Rational(number, 1).ToString();
        return digits.Length > mostDigits && digits.TrimEnd('0') == "1" ? PowerOfTen(digits.Length - 1) : digits;
    }

    string Power(Expr operand, Expr exponent) =>
        exponent == Expr.One ? Operand(operand)
            : exponent == Expr.Half ? Call("sqrt", [Write(operand)])
            : Raise(Operand(operand), exponent);

    string Operand(Expr e) => e.Kind switch
    {
        ExprKind.Symbol => Symbol(e.Name),
        ExprKind.Call when Curves.Is(e) => Curve(e),
        ExprKind.Call when !Functions.IsComparison(e) => Call(e.Name, Array.ConvertAll(e.Args, Write)),
        ExprKind.Number when e.Value is { IsInteger: true, Sign: >= 0 } => e.Value.ToString(),
        _ => Bracket(Write(e)),
    };

    sealed class MarkedPrinter : Printer
    {
        protected override string Symbol(string name) => name;

        protected override string Curve(Expr call) => Call(call.Name, Array.ConvertAll(call.Args, Write));
    }
}
