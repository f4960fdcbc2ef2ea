namespace Undular.Symbolic;

internal enum Dialect
{
    /// <summary>A function of x and t.</summary>
    Formula,

    /// <summary>An equation, with derivatives and an equals sign.</summary>
    Pde,

    /// <summary>What the printer writes for the runtime: names are taken as they stand, traces such as u⁻ among them.</summary>
    Scheme,
}

internal enum TokenKind
{
    Number,
    Name,
    Operator,

    /// <summary>The letters of a derivative, such as the xx of u_xx.</summary>
    Subscript,
    End,
}

internal sealed record Token(TokenKind Kind, string Text, int Column);

/// <summary>Text that cannot be read; the column counts from 1.</summary>
internal sealed class SyntaxException(string message, int column) : Exception(message)
{
    public int Column { get; } = column;
}

/// <summary>Splits text into tokens, bringing what people type or paste to one spelling.</summary>
internal sealed class Lexer(string text, Dialect dialect)
{
    const string Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿᵖᵐ";
    const string Lowered = "0123456789+-npm";
    const string Typed = "−–—‐·×⋅∗÷[{]}";
    const string Meant = "----****/(())";

    readonly List<Token> tokens = [];
    int at;

    public List<Token> Read()
    {
        while (at < text.Length)
        {
            var (start, c) = (at, text[at]);
            if (char.IsWhiteSpace(c))
                at++;
            else if (c == '\\' && IsNameLetter(Peek(1)))
                SkipBackslash();
            else if (IsDigit(c) || (c == '.' && IsDigit(Peek(1))))
                ReadNumber();
            else if (Superscripts.IndexOf(c, 0) >= 0)
                ReadSuperscript();
            else if (ReadSubscript() is { } letters)
                tokens.Add(new(TokenKind.Subscript, letters, start + 1));
            else if (IsNameLetter(c) || Names.IsGreek(c) || (c == '#' && dialect == Dialect.Scheme))
                ReadName();
            else
                ReadOperator();
        }

        tokens.Add(new(TokenKind.End, "", text.Length + 1));
        return tokens;
    }

    static bool IsDigit(char c) => c is >= '0' and <= '9';

    static bool IsNameLetter(char c) => c is (>= 'a' and <= 'z') or (>= 'A' and <= 'Z');

    char Peek(int ahead = 0) => at + ahead < text.Length ? text[at + ahead] : '\0';

    string Take(Func<char, bool> belongs)
    {
        var start = at;
        while (at < text.Length && belongs(text[at]))
            at++;
        return Since(start);
    }

    string Since(int start) => text.Substring(start, at - start);

    /// <summary>A Greek letter or a function means the same without it. Any other LaTeX command would pass for a parameter.</summary>
    void SkipBackslash()
    {
        var start = ++at;
        var command = Take(IsNameLetter);
        if (!Names.IsSpeltGreek(command) && !Functions.Named.Contains(command) && command != "ln")
            throw new SyntaxException($"The LaTeX command \\{command} is not understood. Write it in plain text, such as (a)/(b) for a fraction.", start);
        at = start;
    }

    void ReadNumber()
    {
        var start = at;
        Take(IsDigit);
        if (Peek() == '.')
        {
            at++;
            Take(IsDigit);
        }

        if (Peek() is 'e' or 'E' && (IsDigit(Peek(1)) || (Peek(1) is '+' or '-' or '−' && IsDigit(Peek(2)))))
        {
            at += 2;
            Take(IsDigit);
        }

        tokens.Add(new(TokenKind.Number, Since(start).Replace('−', '-'), start + 1));
    }

    void ReadSuperscript()
    {
        var column = at + 1;
        var lowered = string.Concat(Take(c => Superscripts.IndexOf(c, 0) >= 0).Select(c => Lowered[Superscripts.IndexOf(c, 0)]));
        tokens.AddRange(new Lexer($"^({lowered})", dialect).Read().Where(token => token.Kind != TokenKind.End).Select(token => token with { Column = column }));
    }

    /// <summary>Reads _xx, _{xx}, _{5x} or ₓₓ, if that is what comes next.</summary>
    string? ReadSubscript()
    {
        if (dialect != Dialect.Pde)
            return null;
        if (Peek() is 'ₓ' or 'ₜ')
            return Take(c => c is 'ₓ' or 'ₜ').Replace('ₓ', 'x').Replace('ₜ', 't');
        if (Peek() != '_')
            return null;
        var start = at;
        var braced = Peek(1) == '{';
        at += braced ? 2 : 1;
        var count = Take(IsDigit);
        var letters = Take(c => IsNameLetter(c) || IsDigit(c)).ToLowerInvariant();
        if (letters.Length > 0 && letters.All(c => c is 'x' or 't' or 'y' or 'z') && count.Length < 2 && count != "0" && (!braced || Peek() == '}'))
        {
            at += braced ? 1 : 0;
            return count.Length == 0 ? letters : new string(letters[0], count[0] - '0' - 1) + letters;
        }

        at = start;
        return null;
    }

    void ReadName()
    {
        var start = at++;

        // A Greek letter stands alone, so that δu_x is a product, but it may carry an index.
        Take(c => IsDigit(c) || (IsNameLetter(c) && !Names.IsGreek(text[start])));
        while (Peek() == '_' && (IsNameLetter(Peek(1)) || IsDigit(Peek(1))) && !SubscriptFollows())
        {
            at++;
            Take(c => IsNameLetter(c) || IsDigit(c));
        }

        if (dialect == Dialect.Scheme)
            Take(c => c is '⁻' or '⁺' or '\'');
        var name = Names.Spell(Since(start) + string.Concat(Take(c => c is >= '₀' and <= '₉').Select(c => (char)(c - '₀' + '0'))));
        if (dialect == Dialect.Pde && name is ['u', '_', 'x' or 't', ..])
            throw new SyntaxException($"'{name}' runs a derivative into what follows it. Put a space or '*' between the factors.", start + 1);
        if (dialect == Dialect.Pde && name.All(c => c == 'u'))
            tokens.AddRange(name.Select((_, i) => new Token(TokenKind.Name, "u", start + i + 1)));
        else
            tokens.Add(new(TokenKind.Name, name, start + 1));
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
        var column = at + 1;
        var c = Typed.IndexOf(Peek(), 0) is >= 0 and var index ? Meant[index] : Peek();
        var pair = $"{c}{Peek(1)}";
        var isPair = pair is "**" or "<=" or ">=" or "==" or "!=";
        var symbol = isPair ? pair : c switch { '≤' => "<=", '≥' => ">=", '≠' => "!=", _ => c.ToString() };
        if (!isPair && "+-*/^(),<>=|≤≥≠√".IndexOf(c, 0) < 0)
        {
            var shown = char.IsControl(c) || char.IsSurrogate(c) ? $"U+{(int)c:X4}" : $"'{c}'";
            var advice = c is '_' or '\'' or '∂' && dialect == Dialect.Pde ? "Write a derivative as u_x, u_xxt or (u^2)_xx." : "Remove it, or write it in plain text.";
            throw new SyntaxException($"{shown} has no meaning here. {advice}", column);
        }

        at += isPair ? 2 : 1;
        tokens.Add(new(TokenKind.Operator, symbol == "**" ? "^" : symbol, column));
    }
}
