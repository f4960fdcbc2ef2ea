using System.Text.RegularExpressions;

namespace Undular.Symbolic;

/// <summary>Brings a text in the writer's own variables to x and t, and tells a writer who has not named them what to add.</summary>
internal static class OwnVariables
{
    const string Word = @"[A-Za-z][A-Za-z0-9]*|[\p{IsGreek}µ][0-9]*";
    const string Subscript = @"_(\{(?<index>[^}]*)\}|(?<index>[A-Za-z0-9\p{IsGreek}]+))";
    const string Named = $"(?<word>{Word}|∂(\\^\\{{?\\d\\}}?)?)({Subscript})?|{Subscript}";

    public static MappedText Rename(MappedText text, Dialect dialect, Vocabulary vocabulary) => vocabulary.Variables.AreUsual
        ? text
        : text.Replace(Named, found => Renamed(found, dialect, vocabulary, text.ColumnAt(found.Index)));

    /// <summary>Refuses an equation whose derivatives are in two variables that are not x and t.</summary>
    public static void RequireNamed(string text, Vocabulary vocabulary)
    {
        var hasOtherIndex = text.Split('_').Skip(1).Any(after => after.TrimStart('{') is not ['x' or 't' or (>= '0' and <= '9'), ..]);
        if (!vocabulary.Variables.AreUsual || !(hasOtherIndex || text.IndexOfAny(['∂', '\\', ',']) >= 0))
            return;
        var plain = string.Join(";", EquationList.Of(text).Select(line => Lexer.Plain(line, vocabulary)));
        var orders = Derivatives(plain, vocabulary).GroupBy(each => each.Variable, each => each.Order)
            .Select(same => (Variable: same.Key, Order: same.Max())).ToList();
        if (orders.Count != 2 || orders.TrueForAll(each => each.Variable is "x" or "t"))
            return;

        // It is stepped in the variable of lower order, unless the names say otherwise.
        var (time, space) = orders.OrderBy(each => each.Variable == "x").ThenBy(each => each.Order)
            .ThenBy(each => each.Variable is not ("t" or "tau")).Select(each => each.Variable).ToList() is [var first, var second]
            ? (first, second)
            : default;
        var column = text.IndexOf(time == "t" ? space : time, Math.Max(0, text.IndexOf('_')), StringComparison.Ordinal);
        throw new SyntaxException(
            $"The derivatives are in {time} and {space}. If the equation evolves in {time}, add "
            + $"variables = {{ time = \"{time}\", space = \"{space}\" }} to the case, or Time = \"{time}\", Space = \"{space}\" in C#.",
            Math.Max(0, column) + 1);
    }

    /// <summary>Those of subscripts on a name that has several, of ∂, and of calls such as diff(u, z).</summary>
    static IEnumerable<(string Variable, int Order)> Derivatives(string plain, Vocabulary vocabulary)
    {
        var indexed = Regex.Matches(plain, Named).Cast<Match>()
            .Select(found => (Stem: Names.Spell(found.Groups["word"].Value), Index: Names.Spell(found.Groups["index"].Value)))
            .Where(each => each.Index.Length > 0 && each.Index != each.Stem && !vocabulary.IsParameter($"{each.Stem}_{each.Index}"))
            .Select(each => (each.Stem, Parts: Split(each.Index.Replace(" ", "")))).Where(each => each.Parts.Count > 0).ToList();
        bool IsField(string stem) => stem is "" or ['∂', ..]
            || indexed.Exists(each => each.Stem == stem && (each.Parts.Count > 1 || each.Parts[0] is "x" or "t" or "y" or "z"));
        foreach (var same in indexed.Where(each => IsField(each.Stem)).SelectMany(each => each.Parts.GroupBy(part => part)))
            yield return (same.Key, same.Count());

        var below = $@"[/{Token.Over}][\s{{(]*∂\s*(?<name>{Word})\s*(\^\{{?(?<order>\d))?";
        var listed = $@"\b(D|[Dd]iff|Derivative)[(\[][^,()\[\]]*([(\[][^()\[\]]*[)\]])?\s*,[\s{{(]*(?<name>{Word})(\s*,\s*(?<order>\d))?";
        foreach (var found in Regex.Matches(plain, $"{below}|{listed}").Cast<Match>())
            yield return (Names.Spell(found.Groups["name"].Value), found.Groups["order"].Value is [var digit] ? digit - '0' : 1);
    }

    /// <summary>zz, tautau or xxt as its variables. An index such as max or 0 has none.</summary>
    static List<string> Split(string index)
    {
        if (index.All(letter => letter is 'x' or 't' or 'y' or 'z'))
            return [.. index.Select(letter => letter.ToString())];
        var unit = Regex.Match(index, @"^([A-Za-z]+?)\1*$").Groups[1].Value;
        return unit.Length == 1 || Names.IsSpeltGreek(unit) ? [.. Enumerable.Repeat(unit, index.Length / unit.Length)] : [];
    }

    static string Renamed(Match found, Dialect dialect, Vocabulary vocabulary, int column)
    {
        var (written, index, variables) = (found.Groups["word"].Value, found.Groups["index"], vocabulary.Variables);
        var word = Names.Spell(written);
        if (!index.Success)
            return RenamedWord(word, vocabulary, column) ?? written;

        var mayBeDerivative = dialect == Dialect.Formula
            ? vocabulary.IsKnownFunction(word)
            : !vocabulary.IsParameter(Names.Spell(found.Value));
        if (!mayBeDerivative)
            return found.Value;
        if (variables.LettersOf(index.Value) is { } letters)
            return $"{written}_{{{letters}}}";

        // LaTeX needs no space in ∂_zA.
        var isBare = word is ['∂', ..] && found.Value is not [.., '}'];
        if (isBare && variables.LettersOf(index.Value.Substring(0, 1)) is { } first)
            return $"{written}_{{{first}}}{index.Value.Substring(1)}";
        return index.Value.ToLowerInvariant().Trim("xtyz ,".ToCharArray()).Length == 0
            ? throw Stray(found.Value, variables, column)
            : found.Value;
    }

    static string? RenamedWord(string word, Vocabulary vocabulary, int column)
    {
        var variables = vocabulary.Variables;
        var prefix = word is ['d', _, ..] && word != variables.Time && word != variables.Space && !vocabulary.IsTaken(word) ? "d" : "";
        var name = word.Substring(prefix.Length);
        if (name == variables.Time || name == variables.Space)
            return $" {prefix}{(name == variables.Time ? 't' : 'x')} ".Substring(name.Length == 1 ? 1 : 0).TrimEnd();
        return name is "x" or "t" ? throw Stray(word, variables, column) : null;
    }

    static SyntaxException Stray(string written, Variables variables, int column) =>
        new($"'{written}' has no meaning here, since the variables are {variables.Time} and {variables.Space}. Use those.", column)
        {
            IsInOwnNames = true,
        };
}
