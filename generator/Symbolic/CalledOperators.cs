namespace Undular.Symbolic;

/// <summary>
/// Finds the operators that other tools write as calls, such as D[u, x], u.diff(x, 3), dx(u) and laplace(u), and LaTeX's Δu and u^*.
/// </summary>
internal sealed class CalledOperators
{
    public const string Method = ".diff";

    /// <summary>The letters of each operator that takes only its operand.</summary>
    static readonly Dictionary<string, string> Unary = new (string Names, string Letters)[]
    {
        ("dt", "t"),
        ("dx d_dx grad gradient div divergence gradient_squared", "x"),
        ("dxx d2_dx2 lap laplace laplacian", "xx"),
    }.SelectMany(row => row.Names.Split(' '), (row, name) => (name, row.Letters)).ToDictionary(each => each.name, each => each.Letters);

    readonly List<Piece> pieces;
    readonly List<Piece> found = [];
    readonly Vocabulary vocabulary;
    readonly bool hasDerivatives, mayBeOperator;
    int at;

    CalledOperators(List<Piece> pieces, Vocabulary vocabulary, bool hasDerivatives, bool mayBeOperator) =>
        (this.pieces, this.vocabulary, this.hasDerivatives, this.mayBeOperator) = (pieces, vocabulary, hasDerivatives, mayBeOperator);

    public static List<Piece> Find(List<Piece> pieces, Dialect dialect, Vocabulary vocabulary)
    {
        if (dialect == Dialect.Pde && pieces is [{ Head.Text: "Eq" }, { Inside: { } sides }] && Parted(sides) is [var left, var right])
            pieces = [.. left, new(Token.Operator("=", sides[left.Count].Column)), .. right];
        return new CalledOperators(pieces, vocabulary, dialect != Dialect.Formula, mayBeOperator: false).Find();
    }

    public static bool IsUnary(string name) => Unary.ContainsKey(name);

    Piece? Peek(int ahead = 0) => at + ahead < pieces.Count ? pieces[at + ahead] : null;

    static bool IsName(Piece? piece) => piece is { Inside: null, Head.Kind: TokenKind.Name };

    static bool IsCallBracket(Piece? piece) => piece is { IsBracket: true, Head.IsBrace: false };

    static List<List<Piece>> Parted(List<Piece> inside)
    {
        List<List<Piece>> parts = [[]];
        foreach (var piece in inside)
        {
            if (piece.Is(","))
                parts.Add([]);
            else
                parts[parts.Count - 1].Add(piece);
        }

        return parts;
    }

    static int? CountIn(Piece piece) => piece is { Inside: null, Head: { Kind: TokenKind.Number, Text: [>= '0' and <= '9' and var digit] } }
        ? digit - '0'
        : null;

    /// <summary>The letters of x, t; of x, 3; of {x, 3}; or of x=3. Null if the pieces say anything else.</summary>
    static string? LettersOf(IEnumerable<Piece> orders)
    {
        var letters = "";
        foreach (var piece in orders.Where(piece => !piece.Is(",") && !piece.Is("=")))
        {
            if (piece is { Inside: null, Head: { Kind: TokenKind.Name, Text: "x" or "t" or "y" or "z" } })
                letters += piece.Head.Text;
            else if (CountIn(piece) is > 0 and var count && letters.Length > 0)
                letters += new string(letters[letters.Length - 1], count - 1);
            else if (piece.Inside is { } inside && LettersOf(inside) is { } listed)
                letters += listed;
            else
                return null;
        }

        return letters.Length > 0 ? letters : null;
    }

    List<Piece> Find()
    {
        while (Peek() is { } piece)
        {
            at++;
            var read =
                Conjugate(piece) ?? (hasDerivatives ? ByMethod(piece) ?? ByCall(piece) ?? ByOrders(piece) ?? Laplacian(piece) : null);
            var next = Peek(Peek()?.Is("^") == true ? 2 : 0);
            var actsOnNext = IsName(next) || next is { IsBracket: true };
            found.Add(read ?? (piece.Inside is { } inside ? piece with { Inside = Within(inside, actsOnNext) } : piece));
        }

        return found;
    }

    List<Piece> Within(List<Piece> inside, bool actsOnNext = false) =>
        new CalledOperators(inside, vocabulary, hasDerivatives, actsOnNext).Find();

    /// <summary>The (x, t) of u(x, t) says nothing, and would hide that u is differentiated.</summary>
    Piece Derivative(string letters, List<Piece> operand, int column)
    {
        if (operand is [var name, var arguments] && IsName(name) && !vocabulary.TakesArguments(name.Head.Text) && arguments.IsBothVariables)
            operand = [name];
        var mark = new Piece(Token.Operator("∂", column));
        Piece[] derivative = letters.Length > 0 ? [mark with { Letters = letters }] : [];
        return mark with { Inside = [.. derivative, Piece.Bracket(operand, column)] };
    }

    /// <summary>Takes back the factor that was last found, with its subscripts, and with the name that it is the argument of.</summary>
    List<Piece>? LastFactor(bool isCode)
    {
        var first = found.FindLastIndex(piece => piece.Head.Kind != TokenKind.Subscript);
        if (first < 0 || !(IsName(found[first]) || found[first].Inside is not null))
            return null;
        if (first > 0 && IsCallBracket(found[first]) && IsName(found[first - 1])
            && (isCode || found[first].IsBothVariables || vocabulary.TakesArguments(found[first - 1].Head.Text)))
            first--;
        var factor = found.GetRange(first, found.Count - first);
        found.RemoveRange(first, factor.Count);
        return factor;
    }

    Piece? Conjugate(Piece piece)
    {
        if (!piece.Is("^") || Peek()?.Only?.Is("*") != true || LastFactor(isCode: false) is not { } operand)
            return null;
        at++;
        found.Add(new(new Token(TokenKind.Name, Aliases.Bar, piece.Column)));
        return Piece.Bracket(operand, piece.Column);
    }

    Piece? ByMethod(Piece piece)
    {
        if (!piece.Is(Method))
            return null;
        if (Peek() is not { Inside: { } orders } || LettersOf(orders) is not { } letters || LastFactor(isCode: true) is not { } operand)
            throw new SyntaxException("This derivative must name its variable, as in u.diff(x, 3).", piece.Column);
        at++;
        return Derivative(letters, operand, piece.Column);
    }

    Piece? ByCall(Piece piece)
    {
        if (!IsName(piece) || !IsCallBracket(Peek()) || vocabulary.DefinitionOf(piece.Head.Text) is not null)
            return null;
        var (name, inside) = (piece.Head.Text.ToLowerInvariant(), Peek()!.Inside!);
        var operand = Parted(inside)[0];
        var orders = inside.Skip(operand.Count).ToList();

        // With a comma in its bracket, it cannot be a product, whatever value its name has.
        var letters = name switch
        {
            "d" or "diff" or "derivative" or "differentiate" => LettersOf(orders),
            _ when !Unary.TryGetValue(name, out _) => null,
            _ when orders.Count > 0 => LettersOf(orders) == "x" && name != "dt" ? Unary[name] : null,
            _ => vocabulary.IsParameter(piece.Head.Text) ? null : Unary[name],
        };
        if (letters is null)
            return null;
        at++;
        var derivative = Derivative(letters, Within(operand), piece.Column);
        Piece[] square = [new(Token.Operator("^", piece.Column)), new(new Token(TokenKind.Number, "2", piece.Column))];
        return name == "gradient_squared" ? Piece.Bracket([derivative, .. square], piece.Column) : derivative;
    }

    /// <summary>Mathematica's Derivative[3, 0][u][x, t].</summary>
    Piece? ByOrders(Piece piece)
    {
        if (piece.Head.Text != "Derivative" || Peek() is not { Inside: [var first, _, var second] }
            || Peek(1) is not { Inside: { } operand }
            || Peek(2) is not { IsBothVariables: true, Inside: [var one, _, var other] }
            || (CountIn(first), CountIn(second)) is not ({ } inOne, { } inOther))
            return null;
        at += 3;
        return Derivative(new string(one.Head.Text[0], inOne) + new string(other.Head.Text[0], inOther), Within(operand), piece.Column);
    }

    /// <summary>In Δx or Δk the letter marks a difference, and in Δ*u it is a constant.</summary>
    Piece? Laplacian(Piece piece)
    {
        if (!IsName(piece) || piece.Head.Text != "Delta" || vocabulary.IsTaken("Delta"))
            return null;
        var power = Peek()?.Is("^") == true && Peek(1)?.Only is { } only ? CountIn(new(only)) : null;
        var next = Peek(power is null ? 0 : 2);
        var isOperand = next is { Inside: not null } || next?.Is("|") == true
            || (IsName(next) && next!.Head.Text is not ("x" or "t") && !vocabulary.IsParameter(next.Head.Text));
        var endsOperator = mayBeOperator && (next is null || next.Is("+") || next.Is("-"));
        if (power == 0 || !(isOperand || endsOperator))
            return null;
        at += power is null ? 0 : 2;
        return new(Token.Operator("∂", piece.Column)) { Letters = new string('x', 2 * (power ?? 1)) };
    }
}
