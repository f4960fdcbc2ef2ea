using System.Text.RegularExpressions;

namespace Undular.Cli.Data.Tables;

/// <summary>
/// Complex numbers as NumPy, MATLAB, Julia, Mathematica and Fortran write them: (1+2j), 1+2i, 1 + 2im, 1 + 2*I and (1,2).
/// </summary>
internal static partial class ComplexText
{
    const string Size = $"({NumberText.Unsigned}|(?i:nan|inf))";
    const string Sign = "[-+−–]";
    const string Unit = "(im|[ijIJ])";
    const string FieldEnd = @"(?=[\s,;|""')}]|$)";
    const string Term = $@"({Size}[ ]?\*?[ ]?)?{Unit}{FieldEnd}";
    const string NumberEnd = "(?<=[0-9.`Nnf])";

    /// <summary>Whether the field before is a number too. If not, that one is the argument and this is the whole value.</summary>
    const string IsSecondValue = $@"(?<=[0-9.ij][ \t,;|]+{Sign}?{Size})";

    /// <summary>Rewrites each complex number with no space or comma in it, so that splitting a row leaves it whole.</summary>
    public static string Compact(string text)
    {
        // A spreadsheet's negative amounts, (0,35) and (1,250.5), are no pairs.
        if (Pair().Matches(text).Any(pair => !Amount().IsMatch(pair.Value)))
            text = Pair().Replace(text, AsSum);
        return ImaginaryUnit().IsMatch(text) ? Spaced().Replace(text, found => found.Value.Replace(" ", "")) : text;
    }

    /// <summary>The text of the two parts, each of which is a real number; or null if the field is not a complex one.</summary>
    public static (string Real, string Imaginary)? Split(string field)
    {
        if (Whole().Match(field) is not { Success: true, Groups: var parts })
            return null;

        // NumPy once wrote 1+-2j.
        var isNegative = parts["sign"].Value.Count(sign => sign != '+') % 2 == 1;
        var size = parts["size"].Success ? parts["size"].Value : "1";
        return (parts["real"].Success ? parts["real"].Value : "0", isNegative ? "-" + size : size);
    }

    /// <summary>A lone i may be a value, or the heading of an index.</summary>
    public static bool IsUnitAlone(string field) => field is "i" or "j" or "I" or "J" or "im";

    static string AsSum(Match pair)
    {
        var imaginary = pair.Groups["imaginary"].Value;
        return $"{pair.Groups["real"].Value}{(imaginary[0] is '-' or '+' ? "" : "+")}{imaginary}i";
    }

    [GeneratedRegex(
        $"""
        (\(|Complex\[) (?<=(^|[\s,;|"'{"{"})])(\(|Complex\[))
        [ ]* (?<real>[-+]?{Size}) [ ]* [,;] [ ]* (?<imaginary>[-+]?{Size}) [ ]* [)\]]
        """,
        RegexOptions.Multiline | RegexOptions.ExplicitCapture | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Pair();

    [GeneratedRegex(@"^\(([0-9]+,[0-9]+|[0-9]{1,3},[0-9]{3}\.[0-9]+|[0-9]{1,3}\.[0-9]{3},[0-9]{2})\)$", RegexOptions.ExplicitCapture)]
    private static partial Regex Amount();

    [GeneratedRegex($@"{Unit}{FieldEnd}", RegexOptions.ExplicitCapture)]
    private static partial Regex ImaginaryUnit();

    [GeneratedRegex(
        $"""
        \([-+0-9.eE ]+[ij][ ]*\)
        | {NumberEnd} ([ ]*{Sign}[ ]+-? | {Sign}) {Term}
        | {NumberEnd} (?=[ ]+({Sign}{Term}|I{FieldEnd})) {IsSecondValue} [ ]+ ({Sign}{Term}|I)
        """,
        RegexOptions.ExplicitCapture | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Spaced();

    [GeneratedRegex(
        $@"^(?<open>\()?((?<real>{Sign}?{NumberText.Unsigned})[ ]*(?={Sign}))?"
        + $@"(?<sign>{Sign}{{0,2}})((?<size>{NumberText.Unsigned})[ ]?\*?)?{Unit}(?(open)\))$",
        RegexOptions.ExplicitCapture)]
    private static partial Regex Whole();
}
