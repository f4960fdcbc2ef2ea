namespace Undular.Symbolic;

/// <summary>How names that people type are matched to the ones that exist.</summary>
internal static class Names
{
    const string GreekLetters = "αβγδεζηθικλμνξπρστυφχψωµϵϑϕΓΔΘΛΞΣΦΨΩΥ";

    static readonly string[] Spelt =
    [
        "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu", "nu", "xi",
        "pi", "rho",
        "sigma", "tau", "upsilon", "phi", "chi", "psi", "omega", "mu", "epsilon", "vartheta", "phi",
        "Gamma", "Delta", "Theta", "Lambda", "Xi", "Sigma", "Phi", "Psi", "Omega", "Upsilon",
    ];

    public static bool IsGreek(char letter) => GreekLetters.IndexOf(letter, 0) >= 0;

    public static bool IsLatin(char letter) => letter is (>= 'a' and <= 'z') or (>= 'A' and <= 'Z');

    public static bool IsFunction(string name) =>
        name.ToLowerInvariant() is var lower && (lower == "ln" || Functions.Named.Contains(lower));

    /// <summary>The letter that a LaTeX command sets, or null. Its variant shapes are the same letter.</summary>
    public static char? GreekLetter(string command) =>
        Array.IndexOf(Spelt, WithoutVariant(command)) is >= 0 and var index ? GreekLetters[index] : null;

    public static bool IsSpeltGreek(string name) => Spelt.Contains(name);

    /// <summary>The name with Greek letters spelt out, so that δ1 is delta1.</summary>
    public static string Spell(string name) =>
        string.Concat(name.Select(letter => IsGreek(letter) ? Spelt[GreekLetters.IndexOf(letter, 0)] : letter.ToString()));

    public static bool IsReserved(string name) =>
        Spell(name) is "x" or "t" or "pi" or "e" || Jet.Is(name) || Functions.Named.Contains(name);

    /// <summary>
    /// The choice spelt as <paramref name="name"/> is, or else the only one that differs from it in case alone,
    /// or else the only one that is typeset as it is: a_1 is a1, and varepsilon is epsilon.
    /// </summary>
    public static string? Match(string name, IEnumerable<string> choices)
    {
        var alike = choices.Where(choice => string.Equals(Spell(choice), Spell(name), StringComparison.OrdinalIgnoreCase)).ToList();
        if (alike.Count == 0)
            alike = [.. choices.Where(choice => string.Equals(Typeset(choice), Typeset(name), StringComparison.OrdinalIgnoreCase))];
        return alike.Find(choice => choice == name) ?? alike.Find(choice => Spell(choice) == Spell(name))
            ?? (alike.Count == 1 ? alike[0] : null);
    }

    /// <summary>The choice that takes the fewest edits to reach, or null if there are no choices.</summary>
    public static string? Nearest(string name, IEnumerable<string> choices) =>
        choices.OrderBy(choice => Distance(name, choice))
            .ThenByDescending(choice => choice.Zip(name, (a, b) => a == b).TakeWhile(same => same).Count())
            .FirstOrDefault();

    /// <summary>Edits from one name to another, in any case; swapping two neighbours counts as one.</summary>
    public static int Distance(string from, string to)
    {
        (from, to) = (from.ToUpperInvariant(), to.ToUpperInvariant());
        var edits = new int[from.Length + 1, to.Length + 1];
        for (var i = 0; i <= from.Length; i++)
        {
            for (var j = 0; j <= to.Length; j++)
            {
                edits[i, j] = i == 0 || j == 0 ? i + j
                    : Math.Min(
                        Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1,
                        edits[i - 1, j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1])
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
            }
        }

        return edits[from.Length, to.Length];
    }

    static string WithoutVariant(string name) =>
        name is "varepsilon" or "varphi" or "varrho" or "varkappa" or "varsigma" ? name.Substring("var".Length) : name;

    static string Typeset(string name)
    {
        var spelt = Spell(name);
        var stem = string.Concat(spelt.TakeWhile(IsLatin));
        return WithoutVariant(stem) + spelt.Substring(stem.Length).Replace("_", "");
    }
}
