using System.Text.RegularExpressions;

namespace Undular.Symbolic;

/// <summary>Parts a text into its equations.</summary>
internal static class EquationList
{
    /// <summary>A ';' that is not LaTeX's space, or a line break. Those within an if's cases are passed over.</summary>
    static readonly Regex Break = new(
        @"\\begin\{cases\}.*?\\end\{cases\}|(?<hard>(?<!\\);)|(?<soft>\\\\(?![A-Za-z]{2})|\n|,(?=\s*\\q?quad))",
        RegexOptions.Singleline);

    /// <summary>LaTeX that holds no mathematics.</summary>
    static readonly Regex Layout = new(@"\\(begin|end|label|tag)\*?\{[^}]*\}|\\(nonumber|notag|q?quad)");

    /// <summary>A time derivative and then an '=', as in a line that is a whole equation.</summary>
    static readonly Regex Evolves = new(@"(_\{?[x ]*t|ₜ|(∂|\\partial) *t)[^=]*=(?!=)");

    /// <summary>The text of each equation, with blanks in place of those before it so that columns hold.</summary>
    public static List<string> Of(string text)
    {
        var breaks = Break.Matches(text)
            .Cast<Match>()
            .Where(found => found.Groups["hard"].Success || found.Groups["soft"].Success)
            .ToList();
        List<string> equations = [];
        var start = 0;
        for (var index = 0; index <= breaks.Count; index++)
        {
            int EndOf(int piece) => piece < breaks.Count ? breaks[piece].Index : text.Length;
            var equation = text.Substring(start, EndOf(index) - start);
            var next = index < breaks.Count ? breaks[index].Index + breaks[index].Length : text.Length;

            // A line break parts two equations only if each side of it is one.
            var isSoft = index < breaks.Count && breaks[index].Groups["soft"].Success;
            if (isSoft && !(equation.Contains('=') && Evolves.Match(text, next, EndOf(index + 1) - next).Success))
                continue;
            if (Layout.Replace(equation, "").Any(char.IsLetter))
                equations.Add(new string(' ', start) + equation);
            else if (equations.Count > 0)
                equations[equations.Count - 1] += " " + equation;
            start = next;
        }

        return equations.Count > 1 ? equations : [text];
    }
}
