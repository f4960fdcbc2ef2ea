using Undular.Symbolic;

namespace Undular.Generator.Declarations;

/// <summary>Writes terms in conservation form.</summary>
internal static class TermText
{
    public static string Of(Equation equation, Printer printer)
    {
        var pieces = equation.Terms.OrderBy(term => term.Order == 0).Select(term => Of(term, printer));
        var sum = pieces.Aggregate(printer.Print(Jet.Of(0, 1) - equation.Mu * Jet.Of(2, 1)), (text, piece) => piece[0] == '-' ? $"{text} - {piece.Substring(1)}" : $"{text} + {piece}");
        return sum + " = 0";
    }

    public static string Of(Term term, Printer printer)
    {
        if (term is Chain { IsLinear: true })
            return printer.Print(term.Value);
        if (term is Chain { Operand: var operand } chain && operand != Jet.U)
        {
            // This placeholder sorts after every parameter, so the coefficient is written first.
            var placeholder = Expr.Symbol("~");
            return printer.Print(chain.Coefficient * placeholder).Replace(printer.Print(placeholder), printer.Derivative(operand, chain.Length));
        }

        var flux = term is Convection ? term.Flux : term.Flux.Expand();
        var negative = flux.Terms.All(part => part.Coefficient.Sign < 0);
        var conserved = flux.IsZero ? "" : (negative ? "-" : "") + printer.Derivative(negative ? -flux : flux, 1);
        var rest = term.Rest.IsZero ? "" : printer.Print(term.Rest);
        return conserved.Length == 0 || rest.Length == 0 ? conserved + rest : rest[0] == '-' ? $"{conserved} - {rest.Substring(1)}" : $"{conserved} + {rest}";
    }
}
