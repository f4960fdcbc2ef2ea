namespace Undular.Symbolic;

/// <summary>A name, or a function of names, that stands for a formula.</summary>
/// <param name="Name">The name.</param>
/// <param name="Formals">The names of its arguments.</param>
/// <param name="Body">The formula, after as many blanks as keep its columns.</param>
/// <param name="Variables">The variables that the formula is written in.</param>
internal sealed record Definition(string Name, IReadOnlyList<string> Formals, string Body, Variables Variables)
{
    public const int MaxChain = Parser.MaxNesting;

    public Dialect Dialect { get; init; } = Dialect.Definition;

    /// <summary>Where its name stands.</summary>
    public int Column { get; init; } = 1;

    /// <summary>What a line would define, going by its left side alone; or null.</summary>
    public static Definition? In(string line, Variables variables)
    {
        if (EquationList.SignIn(line) is not var (start, length) || HeadOf(line.Substring(0, start), variables) is not [var name, ..] head)
            return null;
        var rest = head.Skip(1).ToArray();
        var formals = rest.Where((_, index) => index % 2 == 1).ToList();
        var marks = string.Concat(rest.Where((_, index) => index % 2 == 0).Select(mark => mark.Text));
        var isFunction = formals.Count > 0 && marks == $"({new string(',', formals.Count - 1)})";
        var areNames = formals.Append(name).All(token => token.Kind == TokenKind.Name && !Names.IsFunction(token.Text));
        if (!areNames || name.Text is "x" or "t" or "pi" || !(isFunction || rest.Length == 0))
            return null;
        if (formals.GroupBy(formal => formal.Text).FirstOrDefault(same => same.Count() > 1) is { } twice)
            throw new SyntaxException($"Two arguments of {name.Text} are called {twice.Key}. Rename one.", twice.Last().Column);

        var body = line.Substring(start + length).PadLeft(line.Length);
        return new(name.Text, formals.ConvertAll(formal => formal.Text), body, variables) { Column = name.Column };
    }

    /// <summary>Refuses definitions that need themselves, or each other in too long a chain.</summary>
    public static void RequireNoCircle(Vocabulary vocabulary)
    {
        Dictionary<Definition, int> depths = [];
        foreach (var definition in vocabulary.Definitions)
            Depth(definition, []);

        int Depth(Definition definition, List<Definition> waiting)
        {
            if (waiting.Contains(definition))
            {
                var circle = waiting.SkipWhile(other => other != definition).Append(definition).Select(other => other.Name);
                var message = $"{definition.Name} is defined by itself: {string.Join(" needs ", circle)}. Write one of them out.";
                throw new SyntaxException(message, definition.Column) { Circular = definition.Name };
            }

            if (!depths.TryGetValue(definition, out var depth) && waiting.Count <= MaxChain)
            {
                var needed = definition.NamesUsed(vocabulary).Select(vocabulary.DefinitionOf).OfType<Definition>();
                depths[definition] = depth = 1 + needed.Select(other => Depth(other, [.. waiting, definition])).DefaultIfEmpty().Max();
            }

            return waiting.Count + depth <= MaxChain
                ? depth
                : throw new SyntaxException($"The definitions are nested more than {MaxChain} deep. Simplify them.", definition.Column);
        }
    }

    public List<Token> Tokens(Vocabulary vocabulary)
    {
        Parser.RequireLength(Body.TrimStart());
        return Lexer.Read(Body, Dialect, vocabulary with { Variables = Variables });
    }

    /// <summary>The names in its formula, but for its own arguments.</summary>
    public IEnumerable<string> NamesUsed(Vocabulary vocabulary) =>
        Tokens(vocabulary).Where(token => token.Kind == TokenKind.Name).Select(token => token.Text).Except(Formals);

    public override string ToString() =>
        Variables.Spoken(Formals.Count == 0 ? Name : $"{Name}({string.Join(", ", Formals)})") + " = " + Body.Trim();

    static Token[]? HeadOf(string side, Variables variables)
    {
        try
        {
            // A definition may take any word but that of a time derivative.
            bool IsTaken(string name) => !name.Contains('_') && name != "dt" && name != "d" + variables.Time;
            var tokens = Lexer.Read(side, Dialect.Definition, new() { Variables = variables, IsParameter = IsTaken });
            return [.. tokens.Where(token => token.Kind != TokenKind.End)];
        }
        catch (SyntaxException)
        {
            // It is reported when the line is read as an equation.
            return null;
        }
    }
}
