namespace Undular.Symbolic;

/// <summary>Clears what is pasted along with an equation: its number at either side, and its closing punctuation.</summary>
internal static class Margins
{
    const string Punctuation = ".,;";
    const string Operators = "+-*/^=<>≤≥≠√([{_";

    public static void Clear(MappedText text, Dialect dialect, Vocabulary vocabulary)
    {
        var whole = text.ToString();
        for (var end = 0; end <= whole.Length; end++)
        {
            if (end == whole.Length || whole[end] == '\n')
                ClearNumberBefore(end, text, dialect, vocabulary);
        }

        ClearLeadingNumber(text);
        var rest = text.ToString().TrimEnd();
        if (rest.Length > 1 && Punctuation.Contains(rest[rest.Length - 1]))
            text.Blank(rest.Length - 1, rest.Length);
    }

    static void ClearNumberBefore(int end, MappedText text, Dialect dialect, Vocabulary vocabulary)
    {
        var line = text.ToString().Substring(0, end).TrimEnd().TrimEnd('.', ',', ';');
        var start = line.LastIndexOfAny(['(', '[']);
        if (start <= 0)
            return;

        var bracket = line.Substring(start);
        var before = line.Substring(0, start).TrimEnd();
        var gap = line.Substring(before.Length, start - before.Length);
        var isOpen = before.Length == 0 || Operators.Contains(before[before.Length - 1]);
        if (isOpen || IsInBrackets(before) || EndsInFunction(before, vocabulary))
            return;

        if (!IsNumbering(bracket))
        {
            if (IsWide(gap) && MayBeRemark(bracket))
                throw Ambiguous(bracket, text.ColumnAt(start));
            return;
        }

        var followsZero = before.Replace(" ", "").EndsWith("=0", StringComparison.Ordinal);
        var followsStop = Punctuation.Contains(before[before.Length - 1]);
        if (followsZero || followsStop || IsWide(gap))
            text.Blank(start, end);
        else if (line[start + 1] != '0' && (gap.Length > 0 || dialect != Dialect.Formula))
            throw Ambiguous(bracket, text.ColumnAt(start));
    }

    static void ClearLeadingNumber(MappedText text)
    {
        var whole = text.ToString();
        var start = whole.Length - whole.TrimStart().Length;
        var end = whole.IndexOf(')', start) + 1;
        if (end == 0 || !IsNumbering(whole.Substring(start, end - start)))
            return;

        var after = whole.Substring(end).TrimStart();
        var gap = whole.Substring(end, whole.Length - after.Length - end);
        if (gap.Length == 0 || after is "" or ['+' or '*' or '/' or '^' or '=' or '<' or '>', ..] or ['-', ' ', ..])
            return;
        if (IsWide(gap))
            text.Blank(start, end);
        else if (whole[start + 1] != '0')
            throw Ambiguous(whole.Substring(start, end - start), text.ColumnAt(start));
    }

    /// <summary>(2), (3.1), (2.4.1), (7b) or (A.1), or the [12] of a citation.</summary>
    static bool IsNumbering(string bracket)
    {
        if (bracket is not (['(', _, .., ')'] or ['[', _, .., ']']))
            return false;
        var label = bracket.Substring(1, bracket.Length - 2).Trim().TrimEnd('\'', '′');
        if (label is [>= 'A' and <= 'Z', '.', ..])
            label = label.Substring(2);
        if (label is [_, .., >= 'a' and <= 'h'])
            label = label.Substring(0, label.Length - 1);
        return label is [>= '0' and <= '9', ..] && label.All(letter => letter is (>= '0' and <= '9') or '.');
    }

    /// <summary>(KdV), (A1), (2-1) or (t &gt; 0).</summary>
    static bool MayBeRemark(string bracket)
    {
        if (bracket is not ['(', .., ')'])
            return false;
        var inside = bracket.Substring(1, bracket.Length - 2).Trim();
        return inside.IndexOfAny(['<', '>', '≤', '≥', '=']) >= 0
            || inside.All(letter => char.IsLetterOrDigit(letter) || letter == '.')
            || inside.All(letter => char.IsDigit(letter) || letter is '.' or '-');
    }

    static bool IsWide(string gap) => gap is not ("" or " " or "\u00a0" or "\u2009");

    static bool IsInBrackets(string before) =>
        before.Count(letter => letter is '(' or '[' or '{') > before.Count(letter => letter is ')' or ']' or '}');

    /// <summary>As in sin (2) or sech^2 (2).</summary>
    static bool EndsInFunction(string before, Vocabulary vocabulary)
    {
        var withoutPower = before.TrimEnd("0123456789^{}²³⁴ ".ToCharArray());
        var word = string.Concat(withoutPower.Reverse().TakeWhile(Names.IsLatin).Reverse());
        var name = string.Concat(before.Reverse().TakeWhile(letter => char.IsLetterOrDigit(letter) || letter == '_').Reverse());
        return Names.IsFunction(word) || vocabulary.TakesArguments(Names.Spell(name)) || vocabulary.IsSampled(Names.Spell(name));
    }

    static SyntaxException Ambiguous(string bracket, int column) => new(
        $"{bracket} could be the equation's number, a remark or a factor. Delete it, or join a factor with '*'.", column);
}
