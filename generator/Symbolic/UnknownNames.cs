namespace Undular.Symbolic;

/// <summary>Finds the unknowns of some equations, which must be known before the equations can be parsed.</summary>
internal static class UnknownNames
{
    /// <summary>Each name that is differentiated, in order of appearance. A plain u counts if nothing else could be meant.</summary>
    public static List<string> In(IReadOnlyList<List<Token>> equations)
    {
        List<string> names = [];
        foreach (var tokens in equations)
            Collect(Piece.Nest(tokens), isInTime: false, names);
        return names.Count == 0 ? ["u"] : [.. names.Distinct()];
    }

    /// <summary>The text of each equation, with blanks in place of those before it so that columns hold.</summary>
    public static List<string> Equations(string text)
    {
        List<string> equations = [];
        for (int start = 0, end = 0; end <= text.Length; end++)
        {
            // LaTeX's \; is a space.
            if (end < text.Length && (text[end] != ';' || (end > 0 && text[end - 1] == '\\')))
                continue;
            var equation = text.Substring(start, end - start);
            if (equation.Any(char.IsLetter))
                equations.Add(new string(' ', start) + equation);
            else if (equations.Count > 0)
                equations[equations.Count - 1] += " " + equation;
            start = end + 1;
        }

        return equations.Count > 1 ? equations : [text];
    }

    static bool CouldBeUnknown(Token token) =>
        token is { Kind: TokenKind.Name, Text: not ("x" or "t" or "pi") } && !Names.IsFunction(token.Text);

    static void Collect(List<Piece> pieces, bool isInTime, List<string> names)
    {
        for (var at = 0; at < pieces.Count; at++)
        {
            var subscripts = pieces.Skip(at + 1).TakeWhile(next => next.Head.Kind == TokenKind.Subscript);
            var letters = string.Concat(subscripts.Select(subscript => subscript.Head.Text));
            var isNamed = pieces[at].Inside is null ? letters.Length > 0 : letters.Contains('t');
            if (pieces[at].Only is { } only && CouldBeUnknown(only) && (isNamed || (isInTime && only.Text == "u")))
                names.Add(only.Text);
            else if (pieces[at].Inside is { } inside)
                Collect(inside, isInTime || letters.Contains('t'), names);
        }
    }
}
