namespace Undular.Symbolic;

// The writer's own names: definitions, samples and noise.
internal sealed partial class Parser
{
    /// <summary>Functions of functions double with each level, so both their uses and what they come to are limited.</summary>
    const int MaxExpansions = 5000, MaxExpandedSize = 100_000;

    /// <summary>The arguments of the definition that is being read.</summary>
    readonly Dictionary<string, Expr> bound = [];

    Vocabulary Vocabulary => context.Vocabulary;

    /// <summary>Whether x or t stands for something else, as within b(x − t).</summary>
    bool IsShifted => Variable("x") != Jet.X || Variable("t") != Jet.T;

    bool BracketFollows => Next.Is("(") && !Next.IsBrace;

    /// <summary>A definition by itself, with a stand-in for each argument that names nothing.</summary>
    public static Expr ValueOf(Definition definition, ParseContext context)
    {
        var parser = new Parser([], Dialect.Definition, context);
        var name = new Token(TokenKind.Name, definition.Name, definition.Column);
        var arguments = definition.Formals.Select(formal => parser.Meaning(formal, name) ?? Jet.Unknown(formal));
        return parser.Guarded(() => parser.Expand(definition, [.. arguments], name));
    }

    Expr Variable(string name) => bound.TryGetValue(name, out var value) ? value : Expr.Symbol(name);

    bool IsKnownFunction(Token token) => bound.ContainsKey(token.Text) || Vocabulary.IsKnownFunction(token.Text);

    /// <summary>What a name stands for, if it is a variable, an unknown or a definition that takes no arguments.</summary>
    Expr? Meaning(string name, Token use) =>
        name is "x" or "t" ? Variable(name)
        : context.Unknowns.TryGetValue(name, out var unknown) ? unknown
        : Vocabulary.DefinitionOf(name) is { Formals.Count: 0 } definition ? Expand(definition, [], use)
        : null;

    /// <returns>Null if the name is none of the writer's own.</returns>
    Expr? ParseOwnName(Token name)
    {
        if (Vocabulary.DefinitionOf(name.Text) is { } definition)
            return ParseDefined(definition, name);
        if (Vocabulary.IsSampled(name.Text))
            return ParseSampled(name);
        if (Vocabulary.IsParameter(name.Text))
            return null;
        if (Next.Is("(") && Aliases.Has(name.Text))
            return ParseAlias(name);
        if (BracketFollows && name.Text.Equals(Curves.Noise, StringComparison.OrdinalIgnoreCase))
            return ParseNoise(name);
        return dialect == Dialect.Formula ? ParseKnownDerivative(name) : null;
    }

    /// <summary>In a formula b_x is one name, which is a derivative if b is a known function.</summary>
    Expr? ParseKnownDerivative(Token name)
    {
        var stem = name with { Text = Jet.Stem(name.Text) };
        return stem.Text != name.Text && Vocabulary.IsKnownFunction(stem.Text)
            ? name.Text.Skip(stem.Text.Length + 1)
                .Aggregate(ParseOwnName(stem)!, (value, letter) => Differentiate(value, letter, name.Column))
            : null;
    }

    Expr ParseDefined(Definition definition, Token name)
    {
        if (definition.Formals.Count == 0)
            return Expand(definition, [], name);
        var isApplied = Next.Is("(") && !(Inside().Count != 2 * definition.Formals.Count - 1 && HoldsOnly(IsVariable));
        var arguments = isApplied ? ParseArguments() : [.. definition.Formals.Select(formal => Meaning(formal, name)).OfType<Expr>()];
        return arguments.Count == definition.Formals.Count
            ? Expand(definition, arguments, name)
            : throw new SyntaxException(Usage(name.Text, definition.Formals.Count), name.Column);
    }

    Expr ParseSampled(Token name)
    {
        var arguments = BracketFollows ? ParseArguments() : [Variable("x")];
        return arguments is [var argument] && !argument.Has(Complexes.Unit)
            ? Curves.At(context.Resolve(name), argument)
            : throw new SyntaxException($"'{name.Text}' is given by samples, so it takes one real argument, or none for x.", name.Column);
    }

    Expr ParseAlias(Token name)
    {
        var (alias, arguments) = (Aliases.Of(name.Text), ParseArguments());
        if (arguments.Count != alias.Formals.Count)
            throw new SyntaxException(Usage(name.Text, alias.Formals.Count), name.Column);
        if (Aliases.NeedsComplex(name.Text) && !arguments[0].Has(Complexes.Unit))
            context.RealUnderBar ??= new(Advice.RealUnderBar(name.Text), name.Column);

        var inner = new ParseContext(context.Resolve);
        var parser = new Parser(alias.Tokens(Vocabulary.Plain), Dialect.Definition, inner);
        foreach (var (formal, index) in alias.Formals.Select((formal, index) => (formal, index)))
            parser.bound[formal] = arguments[index];
        try
        {
            var value = parser.ParseComparison();
            context.Exponents.UnionWith(inner.Exponents);
            return value;
        }
        catch (SyntaxException fault)
        {
            throw new SyntaxException(fault.Message, name.Column);
        }
    }

    Expr ParseNoise(Token name)
    {
        static bool Varies(string symbol) => Jet.Varies(symbol) || symbol is "t" or ['#', ..];
        if (ParseArguments() is not [var wavelength, var seed] || wavelength.Has(Varies) || seed.Has(Varies))
            throw new SyntaxException("'noise' takes two constants: its shortest wavelength and a seed, as in noise(0.5, 1).", name.Column);
        if (!context.Noises.Contains((wavelength, seed)))
            context.Noises.Add((wavelength, seed));
        var noise = Curves.At(Curves.NoiseHandle(context.Noises.IndexOf((wavelength, seed))), Variable("x"));
        if (!IsShifted)
            context.Uses.Add((Expr.Call(Curves.Noise, wavelength, seed), noise));
        return noise;
    }

    /// <summary>A body is read anew for each set of arguments, since what |z| or f_x comes to hangs on what z and f are.</summary>
    Expr Expand(Definition definition, List<Expr> arguments, Token use)
    {
        var key = Expr.Call("#" + definition.Name, [Variable("x"), Variable("t"), .. arguments]);
        if (context.Expansions.TryGetValue(key, out var known))
            return known;
        if (context.Expansions.Count >= MaxExpansions)
            throw new TooLargeException($"its definitions are used in more than {MaxExpansions} ways");

        var value = ReadBody(definition, arguments, use);
        if (value.Size > MaxExpandedSize)
            throw new TooLargeException($"{definition.Name} comes to more than {MaxExpandedSize} parts");
        value = context.HoldsDefinitions ? KnownSums.Hold(value) : value;
        var isPlain =
            arguments.Zip(definition.Formals, (argument, formal) => argument.Name == formal && formal is "x" or "t").All(same => same);
        if (!IsShifted)
            context.Uses.Add((isPlain ? Jet.Unknown(definition.Name) : Expr.Call(definition.Name, [.. arguments]), value));
        return context.Expansions[key] = value;
    }

    Expr ReadBody(Definition definition, List<Expr> arguments, Token use)
    {
        try
        {
            if (!context.Bodies.TryGetValue(definition, out var body))
                context.Bodies[definition] = body = definition.Tokens(Vocabulary);
            var parser = new Parser(body, definition.Dialect, context) { nesting = nesting, functionalDepth = functionalDepth };
            foreach (var variable in bound.Where(entry => entry.Key is "x" or "t"))
                parser.bound[variable.Key] = variable.Value;
            for (var index = 0; index < arguments.Count; index++)
                parser.bound[definition.Formals[index]] = arguments[index];
            return parser.Whole();
        }
        catch (SyntaxException fault) when (!context.HoldsDefinitions)
        {
            throw new SyntaxException($"In {definition.Name}: {fault.Message}", use.Column) { IsInOwnNames = fault.IsInOwnNames };
        }
    }

    /// <summary>The b(x) of a known function is b. A bracket that could as well be its argument as a factor is refused.</summary>
    void SkipOwnArguments(Token name, Expr value)
    {
        if (!BracketFollows || tokens[at - 1].Is(")") || bound.ContainsKey(name.Text))
            return;
        bool IsHeld(Token token) => IsUnknown(token) && context.Unknowns[token.Text].Symbols.Any(symbol => value.Has(Expr.Symbol(symbol)));
        if (HoldsOnly(token => IsVariable(token) || IsHeld(token)))
        {
            at += Inside().Count + 2;
            return;
        }

        var couldBeArgument = HoldsOnly(IsUnknown) || (value.Has(name => name is "x" or "t") && !value.Has(Jet.Is) && !BracketHoldsField());
        if (couldBeArgument)
        {
            throw new SyntaxException(
                $"This could be the argument of {name.Text} or a factor. Join a factor with '*', "
                + $"or define a function among the equations, as in {name.Text}(x) = ….", Next.Column);
        }
    }

    static bool IsVariable(Token token) => token is { Kind: TokenKind.Name, Text: "x" or "t" };

    /// <summary>The tokens in the bracket that opens next.</summary>
    List<Token> Inside()
    {
        var end = at + 1;
        for (var depth = 1; tokens[end].Kind != TokenKind.End; end++)
        {
            depth += tokens[end].Is("(") ? 1 : tokens[end].Is(")") ? -1 : 0;
            if (depth == 0)
                break;
        }

        return tokens.GetRange(at + 1, end - at - 1);
    }

    /// <summary>Whether that bracket is closed, and is a list of such names.</summary>
    bool HoldsOnly(Func<Token, bool> isSought)
    {
        var inside = Inside();
        var isClosed = tokens[at + 1 + inside.Count].Is(")");
        bool Fits(Token token, int index) => index % 2 == 0 ? isSought(token) : token.Is(",");
        return isClosed && inside.Count % 2 == 1 && inside.Select(Fits).All(fits => fits);
    }

    bool BracketHoldsField() => Inside().Exists(token => IsUnknown(token) || (token.Kind == TokenKind.Name && IsKnownFunction(token)));
}
