using Undular.Symbolic;

namespace Undular.Generator.Declarations;

internal static class PdeReader
{
    /// <summary>Parses an equation; <paramref name="resolve"/> gives the value of each of its own symbols.</summary>
    public static (PdeText Text, IReadOnlyCollection<string> Exponents) Read(string written, Func<Token, Expr> resolve)
    {
        var parser = new Parser(written, Dialect.Pde, name => name.Text == "i"
            ? throw new SyntaxException("Complex values are not supported. If 'i' is a real parameter, give it another name.", name.Column)
            : IsBareDerivative(name.Text) ? throw new SyntaxException($"Write the derivative '{name.Text}' as u_{name.Text.Substring(1)}.", name.Column)
            : resolve(name));
        var residual = parser.Parse();
        return (new(written, residual, new(parser.Differentiated.Distinct())), parser.Exponents);
    }

    /// <summary>Refuses a C# string whose escapes have swallowed a LaTeX command, as \n does \nu.</summary>
    /// <param name="literal">The attribute's argument, as it stands in the source.</param>
    public static void RequireBackslashes(string literal)
    {
        if (literal is ['"', not '"', ..] && LatexCommands.Swallowed(literal) is { } command)
            throw new SyntaxException($"C# reads the start of {command} as an escape. Write the equation as @\"…\".", 1);
    }

    static bool IsBareDerivative(string name) => name.Length > 1 && name[0] == 'u' && Jet.Is(name.Insert(1, "_"));
}
