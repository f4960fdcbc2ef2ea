namespace Undular.Symbolic;

/// <summary>
/// Gives each derivative and function that stands before its operand that operand, so that ∂_t ψ has the tokens of psi_t,
/// and sin u those of sin(u). The operand is one factor. Where it could be more, the text is refused.
/// </summary>
internal sealed class Operands
{
    readonly List<Piece> pieces;
    readonly Vocabulary vocabulary;
    int nesting;
    int at;

    Operands(List<Piece> pieces, Vocabulary vocabulary, int nesting)
    {
        this.pieces = [.. pieces];
        this.vocabulary = vocabulary;
        this.nesting = nesting;
    }

    public static List<Token> Attach(List<Piece> pieces, Vocabulary vocabulary, int nesting = 0)
    {
        var reader = new Operands(pieces, vocabulary, nesting);
        List<Token> tokens = [];
        while (reader.Next is { } next)
            tokens.AddRange(StartsFactor(next) ? reader.Factor() : [reader.pieces[reader.at++].Head]);
        return tokens;
    }

    Piece? Next => Peek(0);

    Piece? Peek(int ahead) => at + ahead < pieces.Count ? pieces[at + ahead] : null;

    static bool StartsFactor(Piece? piece) =>
        piece is { Inside: not null } or { Letters: not null } or { Symbol: not null } or { Head.Kind: TokenKind.Name or TokenKind.Number };

    static bool IsFunction(Piece? piece) => piece is { Head.Kind: TokenKind.Name } && Names.IsFunction(piece.Head.Text);

    static bool IsSign(Piece piece) => piece.Is("+") || piece.Is("-");

    static List<Token> Bracketed(List<Token> tokens, int column) =>
        [Token.Operator("(", column), .. tokens, Token.Operator(")", column)];

    List<Token> Factor()
    {
        var first = pieces[at++];

        // Brackets have the limit itself. This one, with room for what rewriting adds, guards the stack against ∂∂∂….
        if (nesting++ > 3 * Parser.MaxNesting)
            throw Parser.TooDeep(first.Column);
        var tokens = first switch
        {
            { Letters: { } letters } => Differentiated(first, letters),
            { Symbol: not null } => Multiplied(first),
            { Inside: { } inside } when first.IsBracket && IsOperator(inside) => Distributed(first, inside),
            _ when IsFunction(first) => Call(first),
            { Head.Kind: TokenKind.Name } when Next is { IsBracket: true } && vocabulary.TakesArguments(first.Head.Text) =>
                [first.Head, .. Atom(pieces[at++])],
            _ => Atom(first),
        };
        tokens.AddRange(Suffixes(first));
        nesting--;
        return tokens;
    }

    List<Token> Atom(Piece piece)
    {
        if (piece.Inside is null)
            return [piece.Head];
        var inside = Attach(piece.Inside, vocabulary, nesting);
        if (!piece.IsBracket)
            return inside;
        return piece.Close is null ? [piece.Head, .. inside] : [piece.Head, .. inside, piece.Close];
    }

    /// <summary>Subscripts and a power. The (x, t) of u(x, t) says nothing, and is left out.</summary>
    List<Token> Suffixes(Piece first)
    {
        List<Token> tokens = [];
        while (Next is { Head.Kind: TokenKind.Subscript })
            tokens.Add(pieces[at++].Head);
        if (Next is { IsBothVariables: true } && (tokens.Count > 0 || IsDifferentiated(first)))
        {
            at++;
            tokens.AddRange(Suffixes(first));
        }

        if (Next?.Is("^") != true)
            return tokens;
        tokens.Add(pieces[at++].Head);
        if (Next is { Head.IsBrace: true, Inside: [{ IsBracket: true, Head.IsBrace: false, Only: { } order }] }
            && (IsDifferentiated(first) || first.IsBracket) && !order.Text.Contains('.'))
        {
            throw new SyntaxException(Advice.BracketedOrder, Next.Column);
        }

        while (Next is { } sign && IsSign(sign))
            tokens.Add(pieces[at++].Head);
        if (StartsFactor(Next))
            tokens.AddRange(Factor());
        return tokens;
    }

    /// <summary>Whether a piece is a function of x and t: u, a Leibniz fraction, or a name that is differentiated nearby.</summary>
    bool IsDifferentiated(Piece piece)
    {
        var name = piece.Head.Text;
        bool HasDerivative(Piece left, Piece right) =>
            (left.Head.Text == name && right.Head.Kind == TokenKind.Subscript)
                || (left.Letters is not null && right.Head.Text == name);
        return name is "u" or "∂" || (piece.Head.Kind == TokenKind.Name && pieces.Zip(pieces.Skip(1), HasDerivative).Contains(true));
    }

    List<Token> Differentiated(Piece mark, string letters)
    {
        var operand = Operand(mark);
        var isProductOfDerivatives = IsNamed(operand) && NextFactor() is { Letters: not null };
        if (!isProductOfDerivatives && NextFactor() is { } factor)
        {
            throw new SyntaxException(
                "It is not clear whether the derivative before this factor covers it. Write ∂_x(a b) or (∂_x a) b.", factor.Column);
        }

        while (operand is [{ Text: "(" }, .., { Text: ")" }] && IsOneBracket(operand)
            && IsNamed(operand.GetRange(1, operand.Count - 2)))
            operand = operand.GetRange(1, operand.Count - 2);
        if (!IsNamed(operand))
            return
            [
                .. IsOneBracket(operand) ? operand : Bracketed(operand, mark.Column),
                new(TokenKind.Subscript, letters, mark.Column),
            ];

        var merged = string.Concat(operand.Skip(1).Select(subscript => subscript.Text)) + letters;
        return [operand[0], new(TokenKind.Subscript, string.Concat(merged.OrderBy(letter => letter == 't')), mark.Column)];
    }

    /// <summary>A bracket after the operator is its whole operand, as a function's is.</summary>
    List<Token> Multiplied(Piece mark)
    {
        var isCall = Next is { IsBracket: true, Head.IsBrace: false, Inside: { } inside } && !IsOperator(inside);
        var operand = isCall ? Atom(pieces[at++]) : Operand(mark);
        if (!isCall && NextFactor() is { } factor)
            throw Uncovered(factor);
        List<Token> arguments = [.. Attach(mark.Symbol!, vocabulary, nesting), Token.Operator(",", mark.Column), .. operand];
        return [new(TokenKind.Name, Parser.NotationMark + "multiplier", mark.Column), .. Bracketed(arguments, mark.Column)];
    }

    static SyntaxException Uncovered(Piece factor) =>
        new("It is not clear whether the operator before this factor covers it. Add brackets.", factor.Column);

    static bool IsNamed(List<Token> tokens) =>
        tokens is [{ Kind: TokenKind.Name }, ..] && tokens.Skip(1).All(token => token.Kind == TokenKind.Subscript);

    static bool IsOneBracket(List<Token> tokens) => tokens[0].Is("(") && Piece.Nest(tokens).Count == 1;

    /// <summary>The factor that multiplies or divides what has been read, unless it is a number, which changes nothing.</summary>
    Piece? NextFactor()
    {
        var factor = Next?.Is("*") == true || Next?.Is("/") == true ? Peek(1) : Next;
        var opensBar = factor?.Is("|") == true && pieces.Take(at).Count(piece => piece.Is("|")) % 2 == 0;
        return opensBar || (StartsFactor(factor) && factor!.Head.Kind != TokenKind.Number) ? factor : null;
    }

    List<Token> Operand(Piece mark)
    {
        if (StartsFactor(Next) && Next!.Head.Kind != TokenKind.Number)
            return Factor();
        var closingBar = Next?.Is("|") == true ? pieces.FindIndex(at + 1, piece => piece.Is("|")) : -1;
        if (closingBar < 0)
        {
            throw new SyntaxException(
                $"This operator needs a name or a bracket to act on, as in ∂_x u or (1 - ∂_x^2) u. {Advice.Nonlocal}", mark.Column);
        }

        var tokens = Attach(pieces.GetRange(at, closingBar + 1 - at), vocabulary, nesting);
        at = closingBar + 1;
        return [.. tokens, .. Suffixes(pieces[closingBar])];
    }

    /// <summary>Whether some term of a bracket ends in a derivative, as in (1 − ∂_x²).</summary>
    static bool IsOperator(List<Piece> inside) => inside
        .Where((piece, index) => (piece.Letters is not null || piece.Symbol is not null)
            && (index == inside.Count - 1 || IsSign(inside[index + 1])))
        .Any();

    /// <summary>(a + b ∂_x) u as (a (u) + b ∂_x (u)). A whole power repeats the operator, and any other makes a multiplier.</summary>
    List<Token> Distributed(Piece bracket, List<Piece> terms)
    {
        if (Next?.Is("^") == true && Peek(1)?.Only is { Kind: TokenKind.Number, Text: [>= '1' and <= '9' and var power] })
        {
            pieces.RemoveRange(at, 2);
            pieces.InsertRange(at, Enumerable.Repeat(bracket, power - '1'));
        }
        else if (WrittenSymbols.PowerAt(pieces, at) is [_, ..] other)
        {
            at += other.Count;
            return Multiplied(WrittenSymbols.PowerOf(bracket, terms, other));
        }

        var operand = Piece.Bracket(Piece.Nest(Operand(bracket)), bracket.Column);
        if (NextFactor() is { } factor)
            throw Uncovered(factor);
        List<Piece> applied = [];
        for (var index = 0; index < terms.Count; index++)
        {
            applied.Add(terms[index]);
            var endsTerm = index == terms.Count - 1 || IsSign(terms[index + 1]);
            if (endsTerm && StartsFactor(terms[index]))
                applied.Add(operand);
        }

        var tokens = Atom(bracket with { Inside = applied });
        return tokens.Count <= Parser.MaxLength
            ? tokens
            : throw new SyntaxException("The text is too large. Simplify it.", bracket.Column);
    }

    /// <summary>
    /// sin(x), sech^2(x), or with no brackets sin 2πx, ln|u| and sech^2 x. The parser refuses what is left as it was.
    /// </summary>
    List<Token> Call(Piece name)
    {
        List<Token> tokens = [name.Head];
        if (Next?.Is("^") == true && Peek(1) is { Only.Kind: TokenKind.Number } power)
        {
            tokens.AddRange([Next.Head, .. Atom(power)]);
            at += 2;
        }

        if (Next is { IsBracket: true })
            return [.. tokens, .. Atom(pieces[at++])];
        if (Next?.Is("|") == true)
            return [.. tokens, .. Bracketed(Operand(name), name.Column)];
        if (!StartsFactor(Next))
            return tokens;

        List<Token> argument = [];
        while (Next is { Head.Kind: TokenKind.Number } or { Head.Text: "pi" } && Peek(1) is { Head.Kind: TokenKind.Name }
            && !IsFunction(Peek(1)))
            argument.Add(pieces[at++].Head);
        argument.AddRange(Factor());
        var couldGoOn = Next?.Is("/") == true || (NextFactor() is { } factor && !IsFunction(factor));
        return [.. tokens, .. couldGoOn ? argument : Bracketed(argument, name.Column)];
    }
}
