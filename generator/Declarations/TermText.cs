using Undular.Symbolic;

namespace Undular.Generator.Declarations;

/// <summary>Writes terms in conservation form.</summary>
internal static class TermText
{
    /// <summary>
    /// Stands for text that is no expression. It sorts after every other symbol, so coefficients are written first.
    /// </summary>
    static readonly Expr Placeholder = Expr.Symbol("zzzz");

    public static string Of(Equation equation, Printer printer) => string.Join("; ", Lines(equation, printer));

    /// <summary>Each row, but for those that only say that u_t is the rate of u.</summary>
    public static IEnumerable<string> Lines(Equation equation, Printer printer) =>
        equation.Rows.Where(row => equation.RateOf(row.Field) is null).Select(row => Of(row, printer));

    /// <summary>A row's time derivatives. A constraint has none.</summary>
    public static string InTime(Row row, Printer printer) => row.Kind switch
    {
        RowKind.Explicit => printer.Print(row.InTime),
        RowKind.Conserved => $"({Sum("", row.Inertia, printer)})_t",
        _ => Sum("", row.Inertia, printer),
    };

    static string Of(Row row, Printer printer) => row.Multipliers.Terms.Select(printer.Print)
        .Aggregate(Sum(InTime(row, printer), row.Terms.OrderBy(term => term.Order == 0), printer), Printer.Plus) + " = 0";

    static string Sum(string start, IEnumerable<Term> terms, Printer printer) =>
        terms.Select(term => Of(term, printer)).Aggregate(start, Printer.Plus);

    public static string Of(Term term, Printer printer)
    {
        if (term is Chain { IsLinear: true })
            return printer.Print(term.Value);
        if (term is Chain { Operand: var operand } chain && operand != term.U)
            return Around(chain.Coefficient * Placeholder, printer.Derivative(operand, chain.Length), printer);
        if (term is Chain { Length: > 2 } dispersion && Antiderivatives.Of(dispersion.Slope, term.U, []) is { } r)
            return OfDispersion(dispersion, r, printer);

        var flux = term is Convection or Chain { Length: 2 } ? term.Flux : term.Flux.Expand();
        var negative = flux.Terms.All(part => part.Coefficient.Sign < 0);
        var conserved = flux.IsZero ? "" : (negative ? "-" : "") + printer.Derivative(negative ? -flux : flux, 1);
        var rest = term.Rest.IsZero ? "" : printer.Print(term.Rest);
        return conserved.Length == 0 || rest.Length == 0 ? conserved + rest
            : rest[0] == '-' ? $"{conserved} - {rest.Substring(1)}"
            : $"{conserved} + {rest}";
    }

    /// <summary>c (r' g(r_x)_x)_x and its fifth-order twin, as they are written on paper.</summary>
    static string OfDispersion(Chain chain, Expr r, Printer printer)
    {
        var (half, isLinear) = (chain.Length / 2, chain.Inner == Chain.Argument);
        string Derivative(Expr of, int order) => of == chain.U ? printer.Print(Jet.Of(of, order)) : printer.Derivative(of, order);
        var inner = isLinear
            ? Derivative(r.WithoutCoefficient(), 2 * half)
            : Around(printer.Derivative(chain.Inner.Substitute(Chain.Argument, Placeholder), half), Derivative(r, half), printer);
        var flux = Around(printer.Derivative(chain.Slope.WithoutCoefficient() * Placeholder, 1), inner, printer);
        var coefficient = chain.Coefficient * chain.Slope.Coefficient * (isLinear ? r.Coefficient : 1);
        return Around(coefficient * Placeholder, flux, printer);
    }

    static string Around(Expr outer, string inner, Printer printer) => Around(printer.Print(outer), inner, printer);

    static string Around(string outer, string inner, Printer printer) => outer.Replace(printer.Print(Placeholder), inner);
}
