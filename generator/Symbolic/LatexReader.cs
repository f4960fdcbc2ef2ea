namespace Undular.Symbolic;

/// <summary>Turns LaTeX into plain text. Derivatives become ∂, which <see cref="Operators"/> reads as it does a PDF's.</summary>
internal sealed class LatexReader
{
    const string OldStyleFont = "{\\rm ";
    const string BeginCases = "\\begin{cases}", EndCases = "\\end{cases}";

    readonly MappedText source;
    readonly string text;
    readonly MappedText plain;
    readonly Stack<char> openBrackets = new();
    readonly Dictionary<char, string> commandOfLetter = [];
    int at;
    int nesting;

    LatexReader(MappedText source)
    {
        this.source = source;
        text = source.ToString();
        plain = new MappedText(source.EndColumn);
    }

    public static MappedText Read(MappedText source)
    {
        var reader = new LatexReader(source);
        reader.Read(new Stretch(0, reader.text.Length));
        return reader.plain;
    }

    char Next => at < text.Length ? text[at] : '\0';

    bool IsAt(int index, string expected) => string.CompareOrdinal(text, index, expected, 0, expected.Length) == 0;

    string TextOf(Stretch part) => text.Substring(part.From, part.To - part.From);

    void Read(Stretch part)
    {
        if (nesting++ > Parser.MaxNesting)
            throw Parser.TooDeep(source.ColumnAt(part.From));
        var resume = at;
        for (at = part.From; at < part.To;)
            ReadNext();
        at = resume;
        nesting--;
    }

    void ReadNext()
    {
        var column = source.ColumnAt(at);
        if (IsAt(at, OldStyleFont))
        {
            var inside = Argument(column);
            ReadInFont(inside with { From = inside.From - 1 + OldStyleFont.Length }, column);
            return;
        }

        switch (text[at++])
        {
            case '\\':
                ReadCommand(CommandName(), column);
                break;
            case '$' or '&':
                break;
            case '~':
                ThinSpace(column);
                break;
            case '=' when openBrackets.Count > 0 && openBrackets.Peek() == '(':
                plain.Append("==", column);
                break;
            case var letter:
                plain.Append(letter, column);
                break;
        }
    }

    string CommandName()
    {
        var start = at;
        while (Names.IsLatin(Next))
            at++;
        if (at == start && at < text.Length)
            at++;
        return TextOf(new(start, at));
    }

    void ReadCommand(string name, int column)
    {
        if (name == "\\" && IsDoubledBackslash())
            name = CommandName();
        if (name is "," or ";" or ":" or " " or "\n")
            ThinSpace(column);
        else if (LatexCommands.IsFraction(name))
            Write(column, "{", Argument(column), Token.Over, Argument(column), "}");
        else if (LatexCommands.IsFont(name))
            ReadInFont(Argument(column), column);
        else if (name is "mathcal" or "mathscr")
            ReadOrnate(name, column);
        else if (LatexCommands.IsNote(name))
            Argument(column);
        else if (name is "bar" or "overline")
            Write(column, $" {Token.Bar}{{", Argument(column), "}");
        else if (name == "sqrt")
            ReadRoot(column);
        else if (name is "left" or "right")
            ReadBracket(opens: name == "left", column);
        else if (name == "begin")
            ReadEnvironment(column);
        else
            ReadSymbol(name, column);
    }

    /// <summary>\\frac, escaped for a string that needed no escapes, is not a line break and a name.</summary>
    bool IsDoubledBackslash()
    {
        var start = at;
        var isCommand = Names.IsLatin(Next) && LatexCommands.IsKnown(CommandName());
        at = start;
        return isCommand;
    }

    /// <summary>Only the H of the Hilbert transform has a meaning that papers agree on.</summary>
    void ReadOrnate(string name, int column)
    {
        if (TextOf(Argument(column)).Trim() == "H")
            plain.Append(Token.Hilbert, column);
        else
            ReadSymbol(name, column);
    }

    void ReadSymbol(string name, int column)
    {
        if (LatexCommands.Meaning(name) is not { } meaning)
        {
            var advice = LatexCommands.Refusal(name) ?? "Write out what it stands for.";
            throw new SyntaxException($"The LaTeX command \\{name} is not understood. {advice}", column);
        }

        if (Names.GreekLetter(name) is { } letter)
        {
            if (commandOfLetter.TryGetValue(letter, out var other) && other != name)
                throw new SyntaxException($"\\{other} and \\{name} are one name here. Rename one if they differ.", column);
            commandOfLetter[letter] = name;
        }

        plain.Append(meaning, column);
    }

    /// <summary>One space at most, since a wider gap sets an equation's number apart.</summary>
    void ThinSpace(int column)
    {
        SkipSpaces();
        if (!char.IsWhiteSpace(plain.Last))
            plain.Append(' ', column);
    }

    void SkipSpaces()
    {
        while (char.IsWhiteSpace(Next))
            at++;
    }

    /// <summary>What stands in braces, or else one command or one character, as in \frac12.</summary>
    Stretch Argument(int column)
    {
        at += Next == '*' ? 1 : 0;
        SkipSpaces();
        if (Next is '\0' or '}')
            throw new SyntaxException("This LaTeX command lacks an argument. Give it in braces.", column);
        if (Next == '{')
            return Enclosed("{", "}", column);
        var start = at++;
        if (text[start] == '\\')
            CommandName();
        return new(start, at);
    }

    Stretch Enclosed(string opener, string closer, int column)
    {
        var start = at + opener.Length;
        var end = Find(closer, new(start, text.Length), opener, closer);
        if (end < 0)
            throw new SyntaxException($"A '{closer}' is missing after this.", column);
        at = end + closer.Length;
        return new(start, end);
    }

    /// <returns>The first place that no opener and closer enclose, or −1.</returns>
    int Find(string wanted, Stretch within, string opener, string closer)
    {
        var depth = 0;
        for (var index = within.From; index < within.To; index++)
        {
            if (depth == 0 && IsAt(index, wanted))
                return index;
            depth += IsAt(index, opener) ? 1 : IsAt(index, closer) ? -1 : 0;
            index += text[index] == '\\' ? 1 : 0;
        }

        return -1;
    }

    /// <summary>Writes strings as they are, and reads each <see cref="Stretch"/>.</summary>
    void Write(int column, params object[] parts)
    {
        foreach (var part in parts)
        {
            if (part is Stretch stretch)
                Read(stretch);
            else
                plain.Append((string)part, column);
        }
    }

    /// <summary>A word stays a word of its own, but for an index before or after it.</summary>
    void ReadInFont(Stretch argument, int column)
    {
        var word = TextOf(argument).Trim();
        var isIndex = plain.Last == '_';
        if (LatexCommands.Function(word) is { } function && !isIndex && !Aliases.Has(word))
            plain.Append(function, column);
        else if (word is ['(', .., ')'])
            Read(argument);
        else if (isIndex || !word.All(char.IsLetterOrDigit))
            Write(column, "{", argument, "}");
        else
            Write(column, char.IsWhiteSpace(plain.Last) ? "" : " ", argument, Next is '_' or ' ' ? "" : " ");
    }

    void ReadRoot(int column)
    {
        SkipSpaces();
        if (Next == '[')
        {
            var index = Enclosed("[", "]", column);
            Write(column, "{{", Argument(column), "}^{1/{", index, "}}}");
        }
        else if (Next == '(')
        {
            plain.Append(" sqrt", column);
        }
        else
        {
            Write(column, " sqrt{", Argument(column), "}");
        }
    }

    /// <summary>\left| says which bar opens, so absolute values can nest.</summary>
    void ReadBracket(bool opens, int column)
    {
        SkipSpaces();
        if (opens)
            openBrackets.Push(Next);
        else if (openBrackets.Count > 0)
            openBrackets.Pop();
        if (Next == '|')
            plain.Append(opens ? " abs(" : ")", column);
        at += Next is '|' or '.' ? 1 : 0;
    }

    void ReadEnvironment(int column)
    {
        var start = at - "\\begin".Length;
        if (!IsAt(start, BeginCases))
        {
            Argument(column);
            return;
        }

        at = start;
        ReadCases(Enclosed(BeginCases, EndCases, column), column);
    }

    /// <summary>Rows of "value &amp; condition" become if(condition, value, the other rows).</summary>
    void ReadCases(Stretch rows, int column)
    {
        var rowEnd = Find("\\\\", rows, BeginCases, EndCases);
        var row = rowEnd < 0 ? rows : rows with { To = rowEnd };
        var others = new Stretch(rowEnd < 0 ? rows.To : rowEnd + 2, rows.To);
        var tab = Find("&", row, BeginCases, EndCases);
        var value = Without(tab < 0 ? row : row with { To = tab }, [], ",");
        string[] lead = ["\\text{if }", "\\text{if}", "\\text{for }", "\\text{for}"];
        var condition = Without(new(tab < 0 ? row.To : tab + 1, row.To), lead, ",.;");
        if (TextOf(others).Trim().Length == 0)
        {
            if (!TextOf(condition).Contains("otherwise") && !TextOf(condition).Contains("else"))
                throw new SyntaxException("The last of the cases must hold everywhere else: write \\text{otherwise}.", column);
            Write(column, "{", value, "}");
            return;
        }

        if (nesting++ > Parser.MaxNesting)
            throw Parser.TooDeep(column);
        openBrackets.Push('(');
        Write(column, " if(", condition, ",", value, ",");
        ReadCases(others, column);
        plain.Append(')', column);
        if (openBrackets.Count > 0)
            openBrackets.Pop();
        nesting--;
    }

    Stretch Without(Stretch part, string[] leadingWords, string closingMarks)
    {
        var written = TextOf(part);
        var from = part.To - written.TrimStart().Length;
        from += Array.Find(leadingWords, word => IsAt(from, word))?.Length ?? 0;
        var to = part.From + written.TrimEnd().TrimEnd(closingMarks.ToCharArray()).Length;
        return new(from, Math.Max(from, to));
    }

    sealed record Stretch(int From, int To);
}
