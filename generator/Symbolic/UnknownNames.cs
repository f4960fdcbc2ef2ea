namespace Undular.Symbolic;

/// <summary>Finds the unknowns of an equation, which must be known before it can be parsed.</summary>
internal static class UnknownNames
{
    /// <summary>Each name that is differentiated, in order of appearance. A plain u counts if nothing else could be meant.</summary>
    public static List<(string Name, bool IsInTime)> In(List<Token> tokens)
    {
        List<(string, bool)> names = [];
        Collect(Piece.Nest(tokens), isInTime: false, names);
        return names;
    }

    /// <summary>The names that could be unknowns though they have no derivative of their own, likeliest first.</summary>
    /// <param name="lines">The tokens of each equation.</param>
    public static IEnumerable<string> Undifferentiated(List<List<Token>> lines)
    {
        static bool IsInTime(Token token) => token.Kind == TokenKind.Subscript && token.Text.Contains('t');
        static IEnumerable<Token> Flat(Piece piece) => piece.Inside?.SelectMany(Flat) ?? [piece.Head];
        static IEnumerable<Token> UnderTime(List<Piece> pieces) => pieces.SelectMany((piece, at) =>
        {
            if (piece.Inside is null)
                return [];
            var isDifferentiated = at + 1 < pieces.Count && IsInTime(pieces[at + 1].Head);
            return isDifferentiated ? Flat(piece) : UnderTime(piece.Inside);
        });

        var ofConstraints = lines.Where(line => !line.Exists(IsInTime)).SelectMany(line => line);
        return lines.SelectMany(line => UnderTime(Piece.Nest(line))).Concat(ofConstraints)
            .Where(token => CouldBeUnknown(token) && token.Text is not ("e" or "i" or "I") && !Complexes.Named.Contains(token.Text))
            .Select(token => token.Text);
    }

    static bool CouldBeUnknown(Token token) =>
        token is { Kind: TokenKind.Name, Text: not ("x" or "t" or "pi" or [Parser.NotationMark, ..]) } && !Names.IsFunction(token.Text);

    static void Collect(List<Piece> pieces, bool isInTime, List<(string, bool)> names)
    {
        for (var at = 0; at < pieces.Count; at++)
        {
            var subscripts = pieces.Skip(at + 1).TakeWhile(next => next.Head.Kind == TokenKind.Subscript);
            var letters = string.Concat(subscripts.Select(subscript => subscript.Head.Text));
            var isNamed = pieces[at].Inside is null ? letters.Length > 0 : letters.Contains('t');
            if (pieces[at].Only is { } only && CouldBeUnknown(only) && (isNamed || (isInTime && only.Text == "u")))
                names.Add((only.Text, isInTime || letters.Contains('t')));
            else if (pieces[at].Inside is { } inside)
                Collect(inside, isInTime || letters.Contains('t'), names);
        }
    }
}
