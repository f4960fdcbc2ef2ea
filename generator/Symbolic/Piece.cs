namespace Undular.Symbolic;

/// <summary>A token, a bracket with what it holds, or a derivative that awaits its operand.</summary>
internal sealed record Piece(Token Head)
{
    /// <summary>What a bracket holds.</summary>
    public List<Piece>? Inside { get; init; }

    /// <summary>The closing bracket. It is null if the text lacks it, or if no bracket was written at all.</summary>
    public Token? Close { get; init; }

    /// <summary>A derivative's variables, such as xxt.</summary>
    public string? Letters { get; init; }

    /// <summary>The symbol of a multiplier that awaits its operand.</summary>
    public List<Piece>? Symbol { get; init; }

    public int Column => Head.Column;

    /// <summary>The one token that this is, in brackets or not; or null.</summary>
    public Token? Only => Inside is null ? Head : Inside is [var only] ? only.Only : null;

    public bool IsBracket => Inside is not null && Head.Is("(");

    /// <summary>Whether it is the (x, t) of u(x, t).</summary>
    public bool IsBothVariables => Inside is [_, _, _] && string.Concat(Inside.Select(part => part.Head.Text)) is "x,t" or "t,x";

    public static Piece Bracket(IEnumerable<Piece> inside, int column) =>
        new(Token.Operator("(", column)) { Inside = [.. inside], Close = Token.Operator(")", column) };

    /// <summary>Nests the tokens by their brackets. Those that do not pair are left for the parser to report.</summary>
    public static List<Piece> Nest(List<Token> tokens)
    {
        var at = 0;
        return Level(0);

        List<Piece> Level(int depth)
        {
            List<Piece> pieces = [];
            while (at < tokens.Count && !(depth > 0 && tokens[at].Is(")")))
            {
                var piece = new Piece(tokens[at++]);
                if (piece.Head.Is("("))
                {
                    var inside = depth < Parser.MaxNesting ? Level(depth + 1) : throw Parser.TooDeep(piece.Column);
                    piece = piece with { Inside = inside, Close = at < tokens.Count ? tokens[at++] : null };
                }

                pieces.Add(piece);
            }

            return pieces;
        }
    }

    public bool Is(string symbol) => Inside is null && Letters is null && Symbol is null && Head.Is(symbol);
}
