namespace Undular.Symbolic;

/// <summary>Finds fractions, and each way of writing a derivative before its operand: ∂_x^3, ∂³u/∂x³, d/dx and ∇.</summary>
internal sealed class Operators
{
    readonly List<Piece> pieces;
    int at;

    Operators(List<Piece> pieces) => this.pieces = pieces;

    public static List<Piece> Find(List<Piece> pieces)
    {
        var finder = new Operators(pieces);
        List<Piece> found = [];
        while (finder.at < pieces.Count)
            found.Add(finder.Read());
        return found;
    }

    Piece? Next => at < pieces.Count ? pieces[at] : null;

    bool Accept(string symbol)
    {
        var found = Next?.Is(symbol) == true;
        at += found ? 1 : 0;
        return found;
    }

    Piece Read()
    {
        var piece = pieces[at++];
        if (piece.Inside is { } inside)
            return inside.Exists(part => part.Is(Token.Over)) ? Fraction(piece, inside) : piece with { Inside = Find(inside) };
        if (piece.Is(Token.Hilbert))
            return WrittenSymbols.Hilbert(piece);
        if (IsModulus(piece))
            return WrittenSymbols.Modulus(piece, Power());
        if (piece.Is("∇"))
        {
            var order = Order() ?? 1;
            Accept("*");
            return piece with { Letters = new string('x', order) };
        }

        return piece.Is("∂") ? Partial(piece) : piece;
    }

    /// <summary>Takes the rest of |∂_x|, which LaTeX's paired bars have made abs(∂_x).</summary>
    bool IsModulus(Piece first)
    {
        static bool IsSlope(IEnumerable<Piece> inside) => string.Concat(inside.Select(part => part.Head.Text)) is "∂x" or "∇";
        var closing = first.Is("|") ? pieces.FindIndex(at, piece => piece.Is("|")) : -1;
        var length = closing >= 0 && IsSlope(pieces.GetRange(at, closing - at)) ? closing + 1 - at
            : first.Head.Text == "abs" && Next?.Inside is { } bracketed && IsSlope(bracketed) ? 1
            : 0;
        at += length;
        return length > 0;
    }

    List<Piece> Power()
    {
        var power = WrittenSymbols.PowerAt(pieces, at);
        at += power.Count;
        return Find(power);
    }

    static Piece Fraction(Piece bracket, List<Piece> inside)
    {
        var line = inside.FindIndex(part => part.Is(Token.Over));
        var above = inside.GetRange(0, line);
        var below = inside.GetRange(line + 1, inside.Count - line - 1);
        var slash = new Piece(Token.Operator("/", inside[line].Column));
        var (top, bottom) = (WithPartials(above), WithPartials(below));
        var isDerivative = top is [var first, ..] && first.Is("∂")
            && bottom is [var mark, { Head.Kind: not TokenKind.Subscript } second, ..] && mark.Is("∂") && !second.Is("^");
        if (!isDerivative)
            return bracket with
            {
                Inside = [Piece.Bracket(Find(above), bracket.Column), slash, Piece.Bracket(Find(below), slash.Column)],
            };

        var found = Find([.. top, slash, Piece.Bracket(bottom, slash.Column)]);
        return found is [var derivative] ? derivative : throw Unreadable(bracket.Column);
    }

    /// <summary>
    /// The d of du, dv, d u, d^2 u, dx or dt as ∂. It counts only if both halves of a fraction then begin with one.
    /// </summary>
    static List<Piece> WithPartials(List<Piece> half)
    {
        if (half is not [{ Head: { Kind: TokenKind.Name, Text: "d" or ['d', _] } name }, ..])
            return half;
        var mark = new Piece(Token.Operator("∂", name.Column));
        List<Piece> rest = name.Text == "d" ? [] : [new Piece(name with { Text = name.Text.Substring(1) })];
        return [mark, .. rest, .. half.Skip(1)];
    }

    Piece Partial(Piece mark)
    {
        var order = Order();
        if (Next is not { Head: { Kind: TokenKind.Subscript, Text: var letters } })
            return Leibniz(mark, order ?? 1);

        at++;
        if (order is null && IsNegativeWhole([.. WrittenSymbols.PowerAt(pieces, at).Skip(1)]))
            return WrittenSymbols.PowerOf(mark, [mark with { Letters = letters }], Power());
        order ??= Order();

        // In ∂²_{xt} the power only counts the letters.
        if (order is null || order == letters.Length)
            return mark with { Letters = letters };
        return letters.Length == 1 ? mark with { Letters = new string(letters[0], order.Value) } : throw Miscounted(mark);
    }

    static bool IsNegativeWhole(List<Piece> exponent) => exponent is [{ Inside: { } inside }]
        ? IsNegativeWhole(inside)
        : exponent is [{ Head.Text: "-" }, { Only: { Kind: TokenKind.Number, Text: [>= '1' and <= '9'] } }];

    /// <summary>What follows the first ∂ of ∂u/∂x, ∂³u/∂x²∂t or ∂/∂x.</summary>
    Piece Leibniz(Piece mark, int order)
    {
        var slash = pieces.FindIndex(at, piece => piece.Is("/") || piece.Is("+") || piece.Is("-") || piece.Is("="));
        if (slash < 0 || !pieces[slash].Is("/"))
            throw Unreadable(mark.Column);
        var operand = pieces.GetRange(at, slash - at);
        at = slash + 1;

        var below = Next?.Inside is { } bracketed ? new Operators(bracketed) : this;
        at += below == this ? 0 : 1;
        var letters = "";
        while (letters.Length < order && below.Accept("∂"))
            letters += below.Variable(mark);
        if (letters.Length == 0)
            throw Unreadable(mark.Column);
        if (letters.Length != order || (below != this && below.Next is not null))
            throw Miscounted(mark);

        var derivative = mark with { Letters = letters };
        if (operand.Count == 0)
            return derivative;
        if (operand.Exists(piece => piece.Is("∂")))
            throw Unreadable(mark.Column);
        return mark with { Inside = [derivative, Piece.Bracket(Find(operand), mark.Column)] };
    }

    string Variable(Piece mark)
    {
        if (Next?.Only is not { Kind: TokenKind.Name, Text: "x" or "t" or "y" or "z" } variable)
            throw new SyntaxException($"A derivative must be in x or t. {Advice.OwnVariables}", mark.Column);
        at++;
        return new string(variable.Text[0], Order() ?? 1);
    }

    int? Order()
    {
        if (!Accept("^"))
            return null;
        if (Next?.Only is not { Kind: TokenKind.Number, Text: [>= '1' and <= '9'] or [>= '1' and <= '9', >= '0' and <= '9'] } order)
            throw new SyntaxException(
                $"A derivative's order must be a whole number in digits. Write a fractional one as |∂_x|^a. {Advice.Nonlocal}",
                pieces[at - 1].Column);
        at++;
        return int.Parse(order.Text, System.Globalization.CultureInfo.InvariantCulture);
    }

    static SyntaxException Unreadable(int column) => new($"This derivative does not name its variable. {Advice.Derivative}", column);

    static SyntaxException Miscounted(Piece mark) =>
        new("The order of this derivative differs from the count of its variables. Make them agree, as in ∂^3 u/∂x^3.", mark.Column);
}
