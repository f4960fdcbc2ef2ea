using Undular.Symbolic;

namespace Undular.Generator.Declarations;

/// <summary>Parses the text of one equation or several, and finds the unknowns and which of them are complex.</summary>
/// <param name="written">The text.</param>
/// <param name="resolve">The value of each of the text's own symbols.</param>
internal sealed class PdeReader(string written, Func<Token, Expr> resolve)
{
    /// <summary>The symbols that are exponents of an unknown.</summary>
    public HashSet<string> Exponents { get; } = [];

    /// <summary>Whether a name such as I has been taken for a parameter.</summary>
    public Func<string, bool> IsParameter { get; init; } = _ => false;

    /// <summary>The unknowns that are complex whatever their equations say.</summary>
    public IReadOnlyList<string> Complex { get; init; } = [];

    /// <summary>Refuses a C# string whose escapes have swallowed a LaTeX command, as \n does \nu.</summary>
    /// <param name="literal">The attribute's argument, as it stands in the source.</param>
    public static void RequireBackslashes(string literal)
    {
        if (literal is ['"', not '"', ..] && LatexCommands.Swallowed(literal) is { } command)
            throw new SyntaxException($"C# reads the start of {command} as an escape. Write the equation as @\"…\".", 1);
    }

    public PdeText Read()
    {
        Parser.RequireLength(written);
        var equations = EquationList.Of(written);
        var names = UnknownNames.In(equations.ConvertAll(equation => Lexer.Read(equation, Dialect.Pde)));
        HashSet<string> complex = [.. Complex.Select(Names.Spell)];
        if (complex.FirstOrDefault(name => !names.Contains(name)) is { } stray)
            throw new SyntaxException($"'{stray}' is listed as complex, but the unknowns are {string.Join(", ", names)}.", 1);

        // One complex unknown may make another so.
        var text = Parse(equations, names, complex);
        while (MadeComplex(text) is [_, ..] more)
        {
            complex.UnionWith(more);
            text = Parse(equations, names, complex);
        }

        return IsLoneU(text) ? Unmarked(text) : text;
    }

    static List<string> MadeComplex(PdeText text)
    {
        if (!text.Residuals.Any(residual => residual.Has(Complexes.Unit)))
            return [];
        try
        {
            return
            [
                .. Evolution.Solve(text).Where(law => !law.Unknown.IsComplex && law.HasImaginaryPart)
                    .Select(law => law.Unknown.Name),
            ];
        }
        catch (UnsupportedException)
        {
            // It is refused when the scheme is derived.
            return [];
        }
    }

    static bool IsLoneU(PdeText text) => text.Unknowns is [{ Name: "u", IsComplex: false }]
        && !text.Residuals.Any(residual => residual.Has(name => Jet.Is(name) && Jet.Orders(name).InT > 1));

    static PdeText Unmarked(PdeText text)
    {
        static Expr Plain(Expr e) => e.Substitute(name => Jet.Is(name) ? Expr.Symbol(Jet.Plain(name)) : null);
        return new(text.Written, new(text.Residuals.Select(Plain)), new(text.Groups.Select(Plain)), new([new("u", new([Jet.U]))]));
    }

    PdeText Parse(List<string> equations, List<string> names, HashSet<string> complex)
    {
        var values = names.ToDictionary(name => name, name => complex.Contains(name) ? Complexes.Unknown(name) : Jet.Unknown(name));
        List<Expr> residuals = [], groups = [];
        foreach (var equation in equations)
        {
            var parser = new Parser(equation, Dialect.Pde, name => Resolve(name, names))
            {
                Unknowns = values,
                IsParameter = IsParameter,
            };
            residuals.Add(parser.Parse());
            groups.AddRange(parser.Differentiated.Select(Complexes.Parts).SelectMany(parts => (Expr[])[parts.Re, parts.Im]));
            Exponents.UnionWith(parser.Exponents);
        }

        var unknowns = names.Select(name =>
            new WrittenUnknown(name, new(Complexes.Parts(values[name]) is var (re, im) && im.IsZero ? [re] : [re, im])));
        return new(written, new(residuals), new(groups.Where(group => !group.IsZero).Distinct()), new(unknowns));
    }

    Expr Resolve(Token name, List<string> unknowns)
    {
        bool IsBareDerivativeOf(string unknown) => name.Text.Length > unknown.Length
            && name.Text.StartsWith(unknown, StringComparison.Ordinal)
            && name.Text.Skip(unknown.Length).All(letter => letter is 'x' or 't')
            && (unknown == "u" || !IsParameter(name.Text));
        if (unknowns.Find(IsBareDerivativeOf) is { } stem)
            throw new SyntaxException($"Write the derivative '{name.Text}' as {name.Text.Insert(stem.Length, "_")}.", name.Column);
        if (name.Text == "u")
            throw new SyntaxException(
                "u has no time derivative, so it has no equation. Add one, or rename it if it is a constant.", name.Column);
        return resolve(name);
    }
}
