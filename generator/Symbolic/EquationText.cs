namespace Undular.Symbolic;

/// <summary>A text, sorted into its equations and its definitions.</summary>
/// <param name="Equations">Each with blanks in place of what stands before it.</param>
/// <param name="Vocabulary">The writer's names, with the definitions.</param>
/// <param name="Unknowns">In order of appearance.</param>
internal sealed record EquationText(List<string> Equations, Vocabulary Vocabulary, List<string> Unknowns)
{
    /// <param name="text">The text.</param>
    /// <param name="given">The names that have values.</param>
    /// <param name="hasValue">Whether a name cannot be defined, if that asks more than <see cref="Vocabulary.IsParameter"/>.</param>
    public static EquationText Read(string text, Vocabulary given, Func<string, bool>? hasValue = null)
    {
        Parser.RequireLength(text);
        var lines = EquationList.Of(text).ConvertAll(line => new Line(line, Definition.In(line, given.Variables)));
        lines =
            lines.ConvertAll(line => line.Defines is { } own && (hasValue ?? given.IsParameter)(own.Name) ? new(line.Text, null) : line);
        while (lines.FindIndex(line => line.Defines is not null && IsEquation(line, lines, With(given, lines))) is >= 0 and var index)
            lines[index] = new(lines[index].Text, null);

        if (lines.TrueForAll(line => line.Defines is not null))
            lines[0] = new(lines[0].Text, null);
        var vocabulary = With(given, lines);
        if (vocabulary.Definitions.GroupBy(definition => definition.Name).FirstOrDefault(same => same.Count() > 1) is { } twice)
            throw new SyntaxException($"{twice.Key} is defined twice. Keep one of the two.", twice.Last().Column);
        Definition.RequireNoCircle(vocabulary);

        var equations = lines.FindAll(line => line.Defines is null);
        var differentiated = equations.Concat(lines.Except(equations)).SelectMany(line => line.Differentiated(vocabulary));
        List<string> unknowns = [.. differentiated.Select(found => found.Name).Distinct().Where(name => !vocabulary.IsKnownFunction(name))];
        if (equations.Count > Math.Max(1, unknowns.Count))
            unknowns.AddRange([.. WithoutValues(equations, vocabulary).Except(unknowns).Take(equations.Count - unknowns.Count)]);
        return new(equations.ConvertAll(line => line.Text), vocabulary, unknowns.Count > 0 ? unknowns : ["u"]);
    }

    /// <summary>A spare equation determines a name that nothing else does, as v in (h*v)_t or in v^3 + v = u.</summary>
    static IEnumerable<string> WithoutValues(List<Line> equations, Vocabulary vocabulary) =>
        UnknownNames.Undifferentiated(equations.ConvertAll(line => Lexer.Read(line.Text, Dialect.Pde, vocabulary)))
            .Where(name => !vocabulary.IsTaken(name) && !vocabulary.TakesArguments(name) && name != Curves.Noise);

    static Vocabulary With(Vocabulary given, List<Line> lines) =>
        given with { Definitions = [.. lines.Select(line => line.Defines).OfType<Definition>()] };

    /// <summary>Whether a line that looks like a definition is an equation all the same, as c = c_xx + n and v = u_t may be.</summary>
    static bool IsEquation(Line line, List<Line> lines, Vocabulary vocabulary)
    {
        var (name, own) = (line.Defines!.Name, line.Differentiated(vocabulary));
        if (own.Exists(found => found.Name == name))
            return true;

        // As lap(u) = dt(u) is.
        if (CalledOperators.IsUnary(name) && UnknownNames.In(line.Defines.Tokens(vocabulary)).Exists(found => found.IsInTime))
            return true;

        var stepped = lines.Where(other => other.Defines is null).SelectMany(other => other.Differentiated(vocabulary))
            .Where(found => found.IsInTime).Select(found => found.Name).ToList();
        if (own.Exists(found => found.IsInTime && !stepped.Contains(found.Name) && !vocabulary.IsKnownFunction(found.Name)))
            return true;

        // A known function may have a time derivative, as a moving bed does.
        return stepped.Contains(name) && !IsKnown(line.Defines, vocabulary, []);
    }

    static bool IsKnown(Definition definition, Vocabulary vocabulary, HashSet<Definition> seen) =>
        !seen.Add(definition) || definition.NamesUsed(vocabulary).All(name => vocabulary.DefinitionOf(name) is { } other
            ? IsKnown(other, vocabulary, seen)
            : name is "x" or "t" or "pi" or "e" or "i" or Curves.Noise || vocabulary.IsParameter(name) || vocabulary.TakesArguments(name));

    sealed class Line(string text, Definition? defines)
    {
        List<(string Name, bool IsInTime)>? differentiated;

        public string Text => text;

        public Definition? Defines => defines;

        public List<(string Name, bool IsInTime)> Differentiated(Vocabulary vocabulary) => differentiated ??= defines is null
            ? UnknownNames.In(Lexer.Read(text, Dialect.Pde, vocabulary))
            : UnknownNames.In(defines.Tokens(vocabulary)).FindAll(found => !defines.Formals.Contains(found.Name));
    }
}
