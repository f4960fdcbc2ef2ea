namespace Undular.Symbolic;

/// <summary>Splits text into tokens, bringing what people type or paste to one spelling.</summary>
internal sealed class Lexer
{
    const string Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿᵖᵐ⁽⁾";
    const string Lowered = "0123456789+-npm()";
    const string Symbols = "+-*/^(),<>=|≤≥≠√" + Token.Over;
    const string DerivativeSymbols = "∂∇" + Token.Hilbert;

    readonly string text;
    readonly Dialect dialect;
    readonly Func<int, int> columnAt;
    readonly List<Token> tokens = [];
    int at;

    Lexer(string text, Dialect dialect, Func<int, int> columnAt)
    {
        this.text = text;
        this.dialect = dialect;
        this.columnAt = columnAt;
    }

    /// <summary>Each stage takes one kind of notation away, so that the parser knows only plain text.</summary>
    public static List<Token> Read(string text, Dialect dialect, Vocabulary vocabulary)
    {
        var end = new Token(TokenKind.End, "", text.Length + 1);
        if (dialect == Dialect.Scheme)
            return [.. new Lexer(text, dialect, index => index + 1).Split(), end];

        var plain = Plain(text, vocabulary);
        if (dialect != Dialect.Measure)
            Margins.Clear(plain, dialect, vocabulary);
        plain = OwnVariables.Rename(plain, dialect, vocabulary);
        var tokens = new Lexer(plain.ToString(), dialect, plain.ColumnAt).Split();
        var pieces = Operators.Find(CalledOperators.Find(Piece.Nest(tokens), dialect, vocabulary));
        return [.. Operands.Attach(pieces, vocabulary), end];
    }

    /// <summary>The text as it would be typed, with no LaTeX and no marks of a programming language.</summary>
    public static MappedText Plain(string text, Vocabulary vocabulary)
    {
        var plain = CodeSpelling.Clear(Typography.Plain(text), vocabulary);
        return plain.ToString().IndexOfAny(['\\', '$']) >= 0 ? LatexReader.Read(plain) : plain;
    }

    List<Token> Split()
    {
        while (at < text.Length)
        {
            var (start, c) = (at, text[at]);
            if (char.IsWhiteSpace(c) && c is not ('\f' or '\v'))
                at++;
            else if (IsDigit(c) || (c == '.' && IsDigit(Peek(1))))
                ReadNumber();
            else if (Superscripts.IndexOf(c, 0) >= 0)
                ReadSuperscript();
            else if (ReadSubscript() is { } letters)
                Add(TokenKind.Subscript, letters, start);
            else if (IsLetter(c) || (c is '#' or Jet.Mark && dialect == Dialect.Scheme))
                ReadName();
            else if (Accept(Token.Bar.ToString()))
                Add(TokenKind.Name, Aliases.Bar, start);
            else if (dialect.HasDerivatives() && Accept(CalledOperators.Method))
                Add(TokenKind.Operator, CalledOperators.Method, start);
            else
                ReadOperator();
        }

        return tokens;
    }

    static bool IsDigit(char c) => c is >= '0' and <= '9';

    static bool IsLetter(char c) => Names.IsLatin(c) || Names.IsGreek(c);

    static bool IsVariable(char c) => c is 'x' or 't' or 'y' or 'z' or 'X' or 'T' or 'Y' or 'Z';

    char Peek(int ahead = 0) => at + ahead < text.Length ? text[at + ahead] : '\0';

    bool Accept(string word)
    {
        var found = string.CompareOrdinal(text, at, word, 0, word.Length) == 0;
        at += found ? word.Length : 0;
        return found;
    }

    string Take(Func<char, bool> belongs)
    {
        var start = at;
        while (at < text.Length && belongs(text[at]))
            at++;
        return Since(start);
    }

    string Since(int start) => text.Substring(start, at - start);

    void Add(TokenKind kind, string content, int start) => tokens.Add(new(kind, content, columnAt(start)));

    void ReadNumber()
    {
        var start = at;
        Take(IsDigit);
        if (Peek() == '.')
        {
            at++;
            Take(IsDigit);
        }

        // 2d-1 may be twice d less one, but nobody writes 1.0D-2 or 1d-2 for that.
        var mantissa = Since(start);
        var isFortran = Peek() is 'd' or 'D' && (mantissa == "1" || mantissa.Contains('.'));
        var digitsFollow = IsDigit(Peek(1)) || (Peek(1) is '+' or '-' && IsDigit(Peek(2)));
        if (!isFortran && Peek() is 'd' or 'D' && digitsFollow)
            RefuseIfCoefficient(start);

        var exponent = "";
        if ((isFortran || Peek() is 'e' or 'E') && digitsFollow)
        {
            at += 2;
            exponent = $"e{text[at - 1]}{Take(IsDigit)}";
        }

        Add(TokenKind.Number, mantissa + exponent, start);
    }

    /// <summary>As a difference, 5D-2*u_xx would be solved in silence wherever D is a parameter too.</summary>
    void RefuseIfCoefficient(int start)
    {
        var rest = text.Substring(at + 2).TrimStart("0123456789".ToCharArray()).TrimStart();
        if (Peek(1) is '+' or '-' && rest is ['*', ..])
        {
            throw new SyntaxException(
                "This could be a Fortran number or a sum. Write a number as 5.0D-2, or a sum as 5*D - 2.", columnAt(start));
        }
    }

    void ReadSuperscript()
    {
        var column = columnAt(at);
        var lowered = string.Concat(Take(c => Superscripts.IndexOf(c, 0) >= 0).Select(c => Lowered[Superscripts.IndexOf(c, 0)]));
        tokens.AddRange(new Lexer($"^{{{lowered}}}", dialect, _ => column).Split());
    }

    /// <summary>Reads _xx, _{xx}, _{x x}, _{5x} or ₓₓ, if that is what comes next.</summary>
    string? ReadSubscript()
    {
        if (!dialect.HasDerivatives())
            return null;
        if (Peek() is 'ₓ' or 'ₜ')
            return Take(c => c is 'ₓ' or 'ₜ').Replace('ₓ', 'x').Replace('ₜ', 't');
        if (Peek() != '_')
            return null;

        var start = at++;
        var written = ReadBraced() ?? ReadBareSubscript();
        var count = string.Concat(written.TakeWhile(IsDigit));
        var letters = written.Substring(count.Length).ToLowerInvariant();
        if (letters.Length > 0 && letters.All(IsVariable) && count.Length < 2 && count != "0")
            return count.Length == 0 ? letters : new string(letters[0], count[0] - '0' - 1) + letters;
        at = start;
        return null;
    }

    /// <summary>
    /// LaTeX needs no space in ∂_xv or u_xu_{xx}. Any other letter makes the subscript part of a name, as in c_top.
    /// </summary>
    string ReadBareSubscript()
    {
        var start = at;
        var followsMark = tokens.Skip(tokens.Count - "∂^2".Length).Any(token => token.Is("∂"));
        var followsUnknown = start > 1 && text[start - 2] == 'u';
        Take(IsDigit);
        Take(IsVariable);
        if (!followsMark && !(followsUnknown && Peek() == 'u'))
            Take(c => Names.IsLatin(c) || IsDigit(c));
        return Since(start);
    }

    /// <summary>The letters and digits of {…}, if that is what comes next.</summary>
    string? ReadBraced()
    {
        if (Peek() != '{')
            return null;
        var start = at++;
        var inside = Take(c => IsLetter(c) || IsDigit(c) || c is ' ' or ',');
        var letters = inside.Replace(" ", "").Replace(",", "");
        var isWhole = Peek() == '}' && letters.Length > 0;
        at = isWhole ? at + 1 : start;
        return isWhole ? letters : null;
    }

    void ReadName()
    {
        var start = at++;

        // A Greek letter stands alone, so that δu_x is a product, but it may carry an index.
        Take(c => IsDigit(c) || (Names.IsLatin(c) && !Names.IsGreek(text[start])));
        var written = Since(start);
        while (Peek() == '_' && !SubscriptFollows() && ReadIndex() is { } index)
            written += "_" + index;
        if (dialect == Dialect.Scheme)
            written += Take(c => c is '⁻' or '⁺' or '\'');
        written += string.Concat(Take(c => c is >= '₀' and <= '₉').Select(c => (char)(c - '₀' + '0')));

        var name = Names.Spell(written);
        if (dialect.HasDerivatives() && name is ['u', '_', 'x' or 't', ..] && !Names.IsSpeltGreek(name.Substring(2)))
        {
            throw new SyntaxException(
                $"'{name}' runs a derivative into what follows it. Put a space or '*' between the factors.", columnAt(start));
        }

        var stem = dialect.HasDerivatives() ? WithoutUnknowns(name) : name;
        if (stem.Length > 0)
            Add(TokenKind.Name, stem, start);
        for (var left = name.Length - stem.Length; left > 0; left--)
            Add(TokenKind.Name, "u", at - left);
    }

    /// <summary>The 1 of a_1 or a_{1}, or the α of c_α.</summary>
    string? ReadIndex()
    {
        var start = at++;
        var index = ReadBraced() ?? (Names.IsGreek(Peek()) ? text[at++].ToString() : Take(c => Names.IsLatin(c) || IsDigit(c)));
        at = index.Length > 0 ? at : start;
        return index.Length > 0 ? index : null;
    }

    /// <summary>uu is a product, and so are au_x and c_0uu_x, which have no other reading.</summary>
    string WithoutUnknowns(string name)
    {
        var stem = name.TrimEnd('u');
        var isCoefficient = stem is [_] or [.., >= '0' and <= '9'] && !Names.IsSpeltGreek(stem + "u") && SubscriptFollows();
        return stem.Length == 0 || isCoefficient ? stem : name;
    }

    bool SubscriptFollows()
    {
        var start = at;
        var follows = ReadSubscript() is not null;
        at = start;
        return follows;
    }

    void ReadOperator()
    {
        var typed = Peek();
        var c = typed switch { '[' or '{' => '(', ']' or '}' => ')', _ => typed };
        var pair = $"{c}{Peek(1)}";
        var isPair = pair is "**" or "<=" or ">=" or "==" or "!=";
        var isDerivative = dialect.HasDerivatives() && DerivativeSymbols.IndexOf(c, 0) >= 0;
        if (!isPair && !isDerivative && Symbols.IndexOf(c, 0) < 0)
        {
            var shown = char.IsControl(c) || char.IsSurrogate(c) ? $"U+{(int)c:X4}" : $"'{c}'";
            throw new SyntaxException($"{shown} has no meaning here. {Advice.ForCharacter(c, dialect)}", columnAt(at));
        }

        var symbol = isPair ? pair : c switch { '≤' => "<=", '≥' => ">=", '≠' => "!=", _ => c.ToString() };
        tokens.Add(new(TokenKind.Operator, symbol == "**" ? "^" : symbol, columnAt(at)) { IsBrace = typed == '{' });
        at += isPair ? 2 : 1;
    }
}
