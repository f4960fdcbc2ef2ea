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

    static bool CouldBeUnknown(Token token) =>
        token is { Kind: TokenKind.Name, Text: not ("x" or "t" or "pi") } && !Names.IsFunction(token.Text);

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
