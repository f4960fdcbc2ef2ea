using System.Text.RegularExpressions;

namespace Undular.Symbolic;

/// <summary>Clears the marks that only a programming language needs: np.exp, .^, Maple's x$3, Mathematica's \[Alpha] and 1*^-3.</summary>
internal static class CodeSpelling
{
    const string Module = @"(?<![\w.])(scipy\.special|np|numpy|jnp|sp|sym|sympy|c?math|Math|d3|de|special|torch)\.(?=[A-Za-z])";

    public static MappedText Clear(MappedText text, Vocabulary vocabulary)
    {
        // Most texts have none of these, and a regular expression takes longer to load than a small run does.
        var written = text.ToString();
        bool Has(string mark) => written.Contains(mark);
        if (written.Where((letter, at) => letter == '.' && at + 1 < written.Length && !char.IsDigit(written[at + 1])).Any())
            text = text.Replace(Module, _ => "").Replace(@"\.(?=[*/^])", _ => "");
        if (Has("@"))
            text = text.Replace(@"(?<=[\w)]\s*)@", _ => "*");
        if (Has("$"))
            text = text.Replace(@"(?<=,\s*\w+\s*)\$(?=\s*\d+\s*[,)\]])", _ => ",");
        if (Has(":="))
            text = text.Replace(@"^\s*\w+\s*:=(?=.*=)", _ => "");
        if (Has("*^"))
            text = text.Replace(@"(?<=[\d.])\*\^(?=[-+]?\d)", _ => "e");
        if (Has("\\ast") || Has("\\star"))
            text = text.Replace(@"\^\s*(\{\s*\\(ast|star)\s*\}|\\(ast|star)\b)", _ => "^{*}");
        if (Has("\\["))
            text = text.Replace(@"\\\[(?<capital>Capital)?(Curly)?(?<name>[A-Z][a-z]+)\]", GreekLetter);

        // Only square brackets show that a text is Mathematica's, in which E is not a parameter that lacks its value.
        if (Has("E^") && !vocabulary.IsTaken("E") && Regex.IsMatch(written, @"\w\[") && !Regex.IsMatch(written, @"\bE[\[_]"))
            text = text.Replace(@"\bE(?=\^)", _ => "e");
        return text;
    }

    static string GreekLetter(Match found)
    {
        var name = found.Groups["name"].Value;
        return Names.GreekLetter(found.Groups["capital"].Success ? name : name.ToLowerInvariant())?.ToString() ?? found.Value;
    }
}
