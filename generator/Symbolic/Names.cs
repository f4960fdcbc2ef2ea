namespace Undular.Symbolic;

/// <summary>How names that people type are matched to the ones that exist.</summary>
internal static class Names
{
    const string GreekLetters = "αβγδεζηθικλμνξπρστυφχψωµϵϑϕΓΔΘΛΞΣΦΨΩ";

    static readonly string[] Spelt =
    [
        "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu", "nu", "xi", "pi", "rho",
        "sigma", "tau", "upsilon", "phi", "chi", "psi", "omega", "mu", "epsilon", "vartheta", "phi",
        "Gamma", "Delta", "Theta", "Lambda", "Xi", "Sigma", "Phi", "Psi", "Omega",
    ];

    public static bool IsGreek(char letter) => GreekLetters.IndexOf(letter, 0) >= 0;

    public static bool IsSpeltGreek(string name) => Spelt.Contains(name);

    /// <summary>The name with Greek letters spelt out, so that δ1 is delta1.</summary>
    public static string Spell(string name) =>
        string.Concat(name.Select(letter => IsGreek(letter) ? Spelt[GreekLetters.IndexOf(letter, 0)] : letter.ToString()));

    public static bool IsReserved(string name) => Spell(name) is "x" or "t" or "pi" or "e" || Jet.Is(name) || Functions.Named.Contains(name);

    /// <summary>The choice spelt as <paramref name="name"/> is, or else the only one that differs from it in case alone.</summary>
    public static string? Match(string name, IEnumerable<string> choices)
    {
        var alike = choices.Where(choice => string.Equals(Spell(choice), Spell(name), StringComparison.OrdinalIgnoreCase)).ToList();
        return alike.Find(choice => choice == name) ?? alike.Find(choice => Spell(choice) == Spell(name)) ?? (alike.Count == 1 ? alike[0] : null);
    }

    /// <summary>The choice that takes the fewest edits to reach, or null if there are no choices.</summary>
    public static string? Nearest(string name, IEnumerable<string> choices) =>
        choices.OrderBy(choice => Distance(name, choice)).ThenByDescending(choice => choice.Zip(name, (a, b) => a == b).TakeWhile(same => same).Count()).FirstOrDefault();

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
                    : Math.Min(Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1, edits[i - 1, j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1])
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
            }
        }

        return edits[from.Length, to.Length];
    }
}
