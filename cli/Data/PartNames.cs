using System.Text.RegularExpressions;
using Undular.Symbolic;

namespace Undular.Cli.Data;

/// <summary>Where a quantity stands among a file's names. Either part may be missing.</summary>
internal readonly record struct Parts(int? Real, int? Imaginary)
{
    public bool Exist => Real is not null || Imaginary is not null;

    public bool AreBoth => Real is not null && Imaginary is not null;
}

/// <summary>The names that people give to the two parts of a complex u: u_re, Re(u), real u, u.imag, ur and ui, and so on.</summary>
internal static partial class PartNames
{
    const string Word = "((?<imaginary>imaginary|imag|im|ℑ)|real|re|ℜ)([ _]?part)?";
    const string Stem = @"(?<stem>[\p{L}\p{N}_]*?)";
    const string Unit = @"\s*([(\[/].*)?";

    static readonly (string Real, string Imaginary)[] Initials = [("_r", "_i"), ("r", "i")];

    public static bool IsPartOf(string name, string written) => Classify(written, name, StringComparison.OrdinalIgnoreCase) is not null;

    /// <summary>The parts that are named after a quantity, in its very letter case.</summary>
    public static Parts Exactly(IReadOnlyList<string> names, string name) => Find(names, name, StringComparison.Ordinal);

    /// <summary>The entries that make up a quantity.</summary>
    /// <param name="names">All the entries.</param>
    /// <param name="name">The quantity.</param>
    /// <param name="whole">The entry that has its plain name, if there is one.</param>
    public static Parts Resolve(IReadOnlyList<string> names, string name, int? whole)
    {
        var named = Exactly(names, name) is { Exist: true } exact ? exact : Find(names, name, StringComparison.OrdinalIgnoreCase);
        var bare = Find(names, "", StringComparison.Ordinal);
        return (whole, named) switch
        {
            (null, { Exist: true }) => named,
            (null, _) => bare.AreBoth ? bare : default,

            // Beside both parts, the plain name is likely to be the modulus or the whole number.
            (_, { Real: not null }) => new(whole, null),
            (_, { Imaginary: not null }) => new(whole, named.Imaginary),
            _ => new(whole, bare.Real is null && bare.Imaginary == whole + 1 ? bare.Imaginary : null),
        };
    }

    /// <summary>Why parts that have no plain name beside them cannot be read, or null if they can.</summary>
    public static string? Objection(Parts parts, string name, string noun) => parts.Exist && !parts.AreBoth
        ? $"this file has no {noun} {name}{(parts.Real is null ? Complexes.RealSuffix : Complexes.ImaginarySuffix)} "
            + "beside its twin. Add it."
        : null;

    static Parts Find(IReadOnlyList<string> names, string name, StringComparison comparison)
    {
        var kinds = names.Select(written => Classify(written, name, comparison)).ToList();
        var parts = new Parts(Only(kinds, kind => kind == false), Only(kinds, kind => kind == true));
        if (parts.Exist || name.Length == 0)
            return parts;

        // A lone u_i could as well be initial values, so single letters count only as a pair.
        return Initials
            .Select(pair => new Parts(
                Only(names, written => written.Equals(name + pair.Real, comparison)),
                Only(names, written => written.Equals(name + pair.Imaginary, comparison))))
            .FirstOrDefault(pair => pair.AreBoth);
    }

    static int? Only<T>(IEnumerable<T> items, Func<T, bool> matches) =>
        items.Index().Where(entry => matches(entry.Item)).Take(2).ToList() is [var only] ? only.Index : null;

    /// <returns>Whether it is the imaginary part, or null if it is neither.</returns>
    static bool? Classify(string written, string name, StringComparison comparison)
    {
        const int longestName = 200;
        if (written.Length > longestName)
            return null;

        Match[] readings = [WordFirst().Match(written), WordLast().Match(written)];
        var reading = Array.Find(
            readings, found => found.Success && Names.Spell(found.Groups["stem"].Value).Equals(Names.Spell(name), comparison));
        return reading?.Groups["imaginary"].Success;
    }

    [GeneratedRegex($@"^{Word}( of)?[ _.:(\[{{]*{Stem}[)\]}}]?{Unit}$", RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex WordFirst();

    [GeneratedRegex($@"^{Stem}[ _.:(\[-]*{Word}[)\]]?{Unit}$", RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex WordLast();
}
