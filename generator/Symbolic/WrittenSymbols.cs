namespace Undular.Symbolic;

/// <summary>Gives the symbols of the nonlocal operators that papers write before their operand: ℋ, |∂_x|^a, ∂_x^{-1} and (−Δ)^s.</summary>
internal static class WrittenSymbols
{
    public static Piece Hilbert(Piece mark) => mark with
    {
        Symbol = [Sign("-", mark), Name(Complexes.Unit.Name, mark), Sign("*", mark), Name("sign", mark), Around(WaveNumber(mark))],
    };

    /// <summary>|∂_x|, or a power of it.</summary>
    public static Piece Modulus(Piece mark, List<Piece> power) =>
        new(Token.Operator("∂", mark.Column)) { Symbol = [Name("abs", mark), Around(WaveNumber(mark)), .. power] };

    /// <summary>A power of a sum of derivatives, in which each ∂_x becomes ik.</summary>
    public static Piece PowerOf(Piece mark, List<Piece> terms, List<Piece> power) =>
        new(Token.Operator("∂", mark.Column)) { Symbol = [Piece.Bracket(terms.Select(InWaveNumber), mark.Column), .. power] };

    /// <summary>The ^ that stands at a place, with its sign and the one piece that it raises to; or nothing.</summary>
    public static List<Piece> PowerAt(List<Piece> pieces, int at)
    {
        if (at + 1 >= pieces.Count || !pieces[at].Is("^"))
            return [];
        var hasSign = pieces[at + 1].Is("-") && at + 2 < pieces.Count;
        return pieces.GetRange(at, hasSign ? 3 : 2);
    }

    static Piece InWaveNumber(Piece piece)
    {
        if (piece.Letters is not { } letters)
            return piece.Inside is { } inside ? piece with { Inside = inside.ConvertAll(InWaveNumber) } : piece;
        if (letters.Any(letter => letter != 'x'))
            throw new SyntaxException("Only derivatives in x can have a power that is not a positive whole number.", piece.Column);
        var symbol = Piece.Bracket([Name(Complexes.Unit.Name, piece), Sign("*", piece), WaveNumber(piece)], piece.Column);
        return Piece.Bracket([symbol, Sign("^", piece), new(new Token(TokenKind.Number, $"{letters.Length}", piece.Column))], piece.Column);
    }

    static Piece Around(Piece piece) => Piece.Bracket([piece], piece.Column);

    static Piece WaveNumber(Piece at) => Name(Nonlocals.WaveNumber.Name, at);

    static Piece Name(string name, Piece at) => new(new Token(TokenKind.Name, name, at.Column));

    static Piece Sign(string sign, Piece at) => new(Token.Operator(sign, at.Column));
}
