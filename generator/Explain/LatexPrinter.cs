using Undular.Symbolic;

namespace Undular.Generator.Explain;

internal sealed class LatexPrinter : Printer
{
    protected override string Times => " \\, ";

    public override string Derivative(Expr e, int order) => $"{(e.Kind == ExprKind.Symbol && Jet.Order(e) < 1 ? $"{{{Print(e)}}}" : Bracket(Print(e)))}_{{{new string('x', order)}}}";

    protected override string Symbol(string name)
    {
        if (Jet.Is(name))
            return name == "u" ? name : $"u_{{{name.Substring(2)}}}";
        var plain = name switch { SchemeSymbols.Theta => "Theta", SchemeSymbols.Speed => "alpha", _ => SchemeSymbols.FieldOf(name).TrimStart('#') };
        var stem = string.Concat(plain.TakeWhile(c => !char.IsDigit(c)));

        // An index such as the 2x of c2x would read as a derivative.
        stem = plain.Skip(stem.Length).All(char.IsDigit) ? stem : plain;
        var letter = Names.IsSpeltGreek(stem) ? "\\" + stem : stem.Length == 1 ? stem : $"\\mathit{{{stem}}}";

        // A tilde keeps a Lax-Friedrichs speed apart from a parameter named alpha.
        letter = name[0] == '#' && stem == "alpha" ? $"\\tilde{letter}" : letter;
        var indexed = stem == plain ? letter : $"{letter}_{{{plain.Substring(stem.Length)}}}";
        return name[name.Length - 1] switch
        {
            SchemeSymbols.Minus => $"{{{indexed}^-}}",
            SchemeSymbols.Plus => $"{{{indexed}^+}}",
            SchemeSymbols.Slope => $"{{{indexed}}}_x",
            _ => indexed,
        };
    }

    protected override string Bracket(string inner) => $"\\left({inner}\\right)";

    protected override string Compare(string left, string relation, string right) => $"{left} {relation switch { "<=" => "\\le", "==" => "=", _ => relation }} {right}";

    protected override string Call(string function, string[] args) => function switch
    {
        "pi" => "\\pi",
        "sqrt" => $"\\sqrt{{{args[0]}}}",
        "abs" => $"\\left|{args[0]}\\right|",
        "if" => $"\\begin{{cases}} {args[1]} & \\text{{if }} {args[0]} \\\\ {args[2]} & \\text{{otherwise}} \\end{{cases}}",
        _ => $"\\operatorname{{{function}}}{Bracket(string.Join(", ", args))}",
    };

    protected override string Raise(string operand, Expr exponent) => $"{(operand.EndsWith("^-}", StringComparison.Ordinal) || operand.EndsWith("^+}", StringComparison.Ordinal) ? $"({operand})" : operand)}^{{{Print(exponent)}}}";

    protected override string Fraction(string above, List<string> below) => $"\\frac{{{above}}}{{{string.Join(Times, below)}}}";
}
