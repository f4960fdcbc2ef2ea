using System.Text.RegularExpressions;

namespace Undular.Symbolic;

/// <summary>Parts a text into its lines: its equations and definitions.</summary>
internal static class EquationList
{
    /// <summary>A ';' that is not LaTeX's space, or a line break. Those within an if's cases are passed over.</summary>
    static readonly Regex Break = new(
        @"\\begin\{cases\}.*?\\end\{cases\}|(?<hard>(?<!\\);)|(?<soft>\\\\(?![A-Za-z]{2})|\n|,(?=\s*\\q?quad))",
        RegexOptions.Singleline);

    /// <summary>LaTeX that holds no mathematics.</summary>
    static readonly Regex Layout = new(@"\\(begin|end|label|tag)\*?\{[^}]*\}|\\(nonumber|notag|q?quad)");

    /// <summary>The text of each line, with blanks in place of those before it so that columns hold.</summary>
    public static List<string> Of(string text)
    {
        text = WithoutListBrackets(text);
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
            if (isSoft && !(IsWhole(equation) && IsWhole(text.Substring(next, EndOf(index + 1) - next))))
                continue;
            if (Layout.Replace(equation, "").Any(char.IsLetter))
                equations.Add(new string(' ', start) + equation);
            else if (equations.Count > 0)
                equations[equations.Count - 1] += " " + equation;
            start = next;
        }

        return equations.Count > 1 ? equations : [text];
    }

    /// <summary>The first '=', '==' or ':=' that stands outside all brackets.</summary>
    public static (int Start, int Length)? SignIn(string line)
    {
        foreach (var at in Outside(line, '='))
        {
            var before = at > 0 ? line[at - 1] : ' ';
            if (before is not ('<' or '>' or '!'))
                return before == ':' ? (at - 1, 2) : (at, at + 1 < line.Length && line[at + 1] == '=' ? 2 : 1);
        }

        return null;
    }

    static bool IsWhole(string line) =>
        SignIn(line) is var (start, _) && Layout.Replace(line.Substring(0, start), "").Any(char.IsLetterOrDigit);

    /// <summary>Mathematica and Maple list equations as {a == b, c == d}.</summary>
    static string WithoutListBrackets(string text)
    {
        if (text.Trim() is not (['{', .., '}'] or ['[', .., ']']))
            return text;
        var letters = text.ToCharArray();
        letters[text.Length - text.TrimStart().Length] = letters[text.TrimEnd().Length - 1] = ' ';
        var inside = new string(letters);
        var commas = Outside(inside, ',').ToList();
        commas.ForEach(at => letters[at] = ';');
        var parted = new string(letters);
        return commas.Count > 0 && parted.Split(';').All(IsWhole) ? parted : text;
    }

    /// <summary>Where a character stands outside all brackets. LaTeX's \[ and the \left\{ of a system are not brackets.</summary>
    static IEnumerable<int> Outside(string text, char sought)
    {
        var depth = 0;
        for (var at = 0; at < text.Length; at++)
        {
            if (text[at] == '\\')
                at++;
            else if (text[at] is '(' or '[' or '{')
                depth++;
            else if (text[at] is ')' or ']' or '}')
                depth = Math.Max(0, depth - 1);
            else if (text[at] == sought && depth == 0)
                yield return at;
        }
    }
}
