using System.Text.RegularExpressions;

namespace Undular.Symbolic;

/// <summary>What the writer calls the two variables. Inside, they are always t and x.</summary>
internal sealed record Variables(string Time, string Space)
{
    /// <summary>A derivative's letters, or a lone x or t, or the d of an integral with one.</summary>
    const string Inner = @"(?<=[\w)}⁻⁺]\\?)_(?<letters>[xt]+)(?![A-Za-z0-9_])|_\{(?<letters>[xt]+)\}"
        + @"|(?<![\w\\]|\w')(?<d>d)?(?<lone>[xt])(?!\w)";

    public static Variables Usual { get; } = new("t", "x");

    public bool AreUsual => this == Usual;

    /// <summary>Why these names cannot serve, or null if they can.</summary>
    public string? Objection()
    {
        foreach (var name in (string[])[Time, Space])
        {
            if (name.Length == 0 || !Names.IsLatin(name[0]) || !name.All(letter => Names.IsLatin(letter) || letter is >= '0' and <= '9'))
                return "A variable's name must be a letter, or a word of letters and digits, such as z or tau.";
            if (name is "u" or "i" or "e" or "d" or "pi" || Names.IsFunction(name))
                return $"'{name}' is reserved, and cannot name a variable. Choose another name.";
        }

        return Time == Space ? $"Time and space are both called {Time}. Give each a name of its own." : null;
    }

    public string NameOf(char letter) => letter == 't' ? Time : Space;

    /// <summary>Text in x and t, as it reads in these names.</summary>
    /// <param name="text">A message or a formula.</param>
    /// <param name="typeset">Sets a name, if it is not to stand as it is. Derivatives then keep their braces.</param>
    public string Spoken(string text, Func<string, string>? typeset = null)
    {
        string Named(char letter) => typeset is null ? NameOf(letter) : typeset(NameOf(letter));
        string Said(Match found)
        {
            if (found.Groups["lone"].Success)
                return found.Groups["d"].Value + Named(found.Groups["lone"].Value[0]);
            var names = found.Groups["letters"].Value.Select(Named).ToList();
            var isPlain = !found.Value.Contains('{') && (names.Count == 1 || names.TrueForAll(name => name.Length == 1));
            return isPlain ? "_" + string.Concat(names) : $"_{{{string.Join(" ", names)}}}";
        }

        return AreUsual ? text : Regex.Replace(text, Inner, Said);
    }

    /// <summary>The letters x and t of a subscript such as zz, 2z or tau tau, or null if it is not made of these variables.</summary>
    public string? LettersOf(string subscript)
    {
        var rest = Names.Spell(subscript).Replace(" ", "").Replace(",", "");
        var letters = rest is [>= '1' and <= '9', _, ..] ? rest.Substring(0, 1) : "";
        var longerFirst = Time.Length > Space.Length ? "tx" : "xt";
        for (var at = letters.Length; at < rest.Length;)
        {
            var next = longerFirst.FirstOrDefault(letter => string.CompareOrdinal(rest, at, NameOf(letter), 0, NameOf(letter).Length) == 0);
            if (next == '\0')
                return null;
            letters += next;
            at += NameOf(next).Length;
        }

        return letters.Length > 0 ? letters : null;
    }
}
