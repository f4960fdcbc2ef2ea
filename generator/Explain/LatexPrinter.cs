using Undular.Symbolic;

namespace Undular.Generator.Explain;

internal sealed class LatexPrinter : Printer
{
    protected override string Times => " \\, ";

    public override string Derivative(Expr e, int order) =>
        $"{(e.Kind == ExprKind.Symbol && Jet.Order(e) < 1 ? $"{{{Print(e)}}}" : Bracket(Print(e)))}_{{{new string('x', order)}}}";

    protected override string Symbol(string name)
    {
        if (Jet.Is(name) && Jet.Stem(name) is var unknown && unknown != name)
        {
            var hasIndex = unknown.Any(letter => letter == '_' || char.IsDigit(letter));
            return $"{(hasIndex ? $"{{{Symbol(unknown)}}}" : Symbol(unknown))}_{{{name.Substring(unknown.Length + 1)}}}";
        }

        var plain = name switch
        {
            SchemeSymbols.Theta => "Theta",
            SchemeSymbols.Speed => "alpha",
            _ => SchemeSymbols.FieldOf(name).TrimStart('#', Jet.Mark),
        };
        var indexed = plain.Split(['_'], 2) is [var owner, var index] ? Indexed(owner, index) : Letters(plain);

        // A tilde keeps a Lax-Friedrichs speed apart from a parameter named alpha.
        indexed = name[0] == '#' && plain.StartsWith("alpha", StringComparison.Ordinal) ? $"\\tilde{indexed}" : indexed;
        return name[name.Length - 1] switch
        {
            SchemeSymbols.Minus => $"{{{indexed}^-}}",
            SchemeSymbols.Plus => $"{{{indexed}^+}}",
            SchemeSymbols.Slope => $"{{{indexed}}}_x",
            _ => indexed,
        };
    }

    /// <summary>An owner with an index of its own needs braces.</summary>
    static string Indexed(string owner, string index)
    {
        var letters = Letters(owner);
        return $"{(letters.Contains('_') ? $"{{{letters}}}" : letters)}_{{{Letters(index.Replace('_', ','))}}}";
    }

    static string Letters(string plain)
    {
        var stem = string.Concat(plain.TakeWhile(c => !char.IsDigit(c)));

        // An index such as the 2x of c2x would read as a derivative.
        stem = stem.Length > 0 && plain.Skip(stem.Length).All(char.IsDigit) ? stem : plain;
        var letter = Names.IsSpeltGreek(stem) ? "\\" + stem : stem.Length == 1 ? stem : $"\\mathit{{{stem}}}";
        return stem == plain ? letter : $"{letter}_{{{plain.Substring(stem.Length)}}}";
    }

    protected override string Bracket(string inner) => $"\\left({inner}\\right)";

    protected override string Compare(string left, string relation, string right) =>
        $"{left} {relation switch { "<=" => "\\le", "==" => "=", _ => relation }} {right}";

    protected override string Call(string function, string[] args) => function switch
    {
        "pi" => "\\pi",
        "sqrt" => $"\\sqrt{{{args[0]}}}",
        "abs" => $"\\left|{args[0]}\\right|",
        "if" => $"\\begin{{cases}} {args[1]} & \\text{{if }} {args[0]} \\\\ {args[2]} & \\text{{otherwise}} \\end{{cases}}",
        _ => $"\\operatorname{{{function}}}{Bracket(string.Join(", ", args))}",
    };

    protected override string Raise(string operand, Expr exponent)
    {
        var isTrace = operand.EndsWith("^-}", StringComparison.Ordinal) || operand.EndsWith("^+}", StringComparison.Ordinal);
        return $"{(isTrace ? $"({operand})" : operand)}^{{{Print(exponent)}}}";
    }

    protected override string PowerOfTen(int exponent) => $"10^{{{exponent}}}";

    protected override string Fraction(string above, List<string> below) => $"\\frac{{{above}}}{{{string.Join(Times, below)}}}";
}
