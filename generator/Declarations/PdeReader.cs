using Undular.Symbolic;

namespace Undular.Generator.Declarations;

/// <summary>Parses the text of one equation or several, and finds the unknowns and which of them are complex.</summary>
/// <param name="written">The text.</param>
/// <param name="resolve">The value of each of the text's own symbols.</param>
internal sealed class PdeReader(string written, Func<Token, Expr> resolve)
{
    readonly SortedDictionary<string, Expr> bindings = new(StringComparer.Ordinal);

    /// <summary>The symbols that are exponents of an unknown.</summary>
    public HashSet<string> Exponents { get; } = [];

    /// <summary>The variables, and the names that have values.</summary>
    public Vocabulary Given { get; init; } = Vocabulary.Plain;

    /// <summary>Whether a name cannot be defined, if that asks more than <see cref="Vocabulary.IsParameter"/>.</summary>
    public Func<string, bool>? HasValue { get; init; }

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
        OwnVariables.RequireNamed(written, Given);
        var lines = EquationText.Read(written, Given, HasValue);
        HashSet<string> complex = [.. Complex.Select(Names.Spell)];
        if (complex.FirstOrDefault(name => !lines.Unknowns.Contains(name)) is { } stray)
            throw new SyntaxException($"'{stray}' is listed as complex, but the unknowns are {string.Join(", ", lines.Unknowns)}.", 1);

        // One complex unknown may make another so.
        var (text, context) = Parse(lines, complex);
        while (MadeComplex(text) is [_, ..] more)
        {
            complex.UnionWith(more);
            (text, context) = Parse(lines, complex);
        }

        if (context.RealUnderBar is { } refusal)
            throw refusal;
        text = WithDefinitions(text, context);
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
        static Expr Plain(Expr e) => e.Substitute(name => Jet.Stem(name) == Jet.Unknown("u").Name ? Expr.Symbol(Jet.Plain(name)) : null);
        return text.Map(Plain) with { Unknowns = new([new("u", new([Jet.U]))]) };
    }

    (PdeText, ParseContext) Parse(EquationText lines, HashSet<string> complex)
    {
        var names = lines.Unknowns;
        var values = names.ToDictionary(name => name, name => complex.Contains(name) ? Complexes.Unknown(name) : Jet.Unknown(name));
        var context =
            new ParseContext(name => Resolve(name, names)) { Vocabulary = lines.Vocabulary, Unknowns = values, HoldsDefinitions = true };
        var residuals = lines.Equations.ConvertAll(equation => Parser.Parse(equation, Dialect.Pde, context));
        var unknowns = names.Select(name =>
        {
            var (re, im) = Complexes.Parts(values[name]);
            return new WrittenUnknown(name, new(im.IsZero ? [re] : [re, im]));
        });
        Exponents.UnionWith(context.Exponents);
        var text = new PdeText(written, new(residuals), RealParts(context.Differentiated), new(unknowns))
        {
            TimeGroups = RealParts(context.DifferentiatedInTime),
            Uses = new(context.Uses),
        };
        try
        {
            var isLocal = context.Operators.Count == 0 && !residuals.Exists(RateOperator.MayStandIn);
            return (isLocal ? text : new Lifting(text, context.Operators).Lift(), context);
        }
        catch (UnsupportedException unsupported)
        {
            throw new SyntaxException(unsupported.Message, 1);
        }
    }

    static EquatableArray<Expr> RealParts(List<Expr> groups) =>
        new(groups.Select(Complexes.Parts).SelectMany(parts => (Expr[])[parts.Re, parts.Im]).Where(group => !group.IsZero).Distinct());

    /// <summary>A definition that no equation uses may still be measured, so it is checked too. It must not shape the scheme.</summary>
    PdeText WithDefinitions(PdeText text, ParseContext used)
    {
        var definitions = used.Vocabulary.Definitions;
        var aside = new ParseContext(used.Resolve)
        {
            Vocabulary = used.Vocabulary,
            Unknowns = used.Unknowns,
            Noises = [.. used.Noises],
            HoldsDefinitions = true,
        };
        static bool IsPlainName((Expr Label, Expr Value) use) =>
            use.Label.Kind == ExprKind.Symbol && !use.Value.Nodes().Exists(node => node.IsCall(Nonlocals.Application));
        foreach (var definition in definitions)
            Parser.ValueOf(definition, aside);
        return text with
        {
            Definitions = new(definitions.Select(definition => definition.ToString())),
            Bindings = new(bindings.Where(_ => definitions.Count > 0).Select(binding => (binding.Key, binding.Value))),
            Uses = new(text.Uses.Concat(aside.Uses.Where(IsPlainName)).Distinct()),
            Noises = new(used.Noises),
        };
    }

    Expr Resolve(Token name, List<string> unknowns)
    {
        bool IsBareDerivativeOf(string unknown) => name.Text.Length > unknown.Length
            && name.Text.StartsWith(unknown, StringComparison.Ordinal)
            && name.Text.Skip(unknown.Length).All(letter => letter is 'x' or 't')
            && (unknown == "u" || !Given.IsParameter(name.Text));
        if (unknowns.Find(IsBareDerivativeOf) is { } stem)
            throw new SyntaxException($"Write the derivative '{name.Text}' as {name.Text.Insert(stem.Length, "_")}.", name.Column);
        if (name.Text == "u")
            throw new SyntaxException(
                "u has no time derivative, so it has no equation. Add one, or rename it if it is a constant.", name.Column);
        return bindings[name.Text] = resolve(name);
    }
}
