using System.Globalization;
using System.Text;

namespace Undular.Generator.Emit;

/// <summary>Writes indented lines, with the same line ends on every platform.</summary>
internal sealed class CodeWriter
{
    readonly StringBuilder text = new();
    int depth;
    bool atBlockStart = true;

    public void Line(string line)
    {
        text.Append(' ', 4 * depth).Append(line).Append('\n');
        atBlockStart = false;
    }

    /// <summary>A blank line, except at the start of a block.</summary>
    public void Gap()
    {
        if (!atBlockStart)
            text.Append('\n');
        atBlockStart = true;
    }

    /// <summary>A comment on one line, whatever characters it holds.</summary>
    public void Comment(string comment) => Line("// " + string.Concat(comment.Select(c => EndsLine(c) ? ' ' : c)));

    public void Open(string header, string bracket = "{")
    {
        Line(header);
        Line(bracket);
        depth++;
        atBlockStart = true;
    }

    public void Close(string bracket = "}")
    {
        depth--;
        Line(bracket);
    }

    public static string Literal(string value)
    {
        static string Escaped(char c) => c switch
        {
            '"' or '\\' => "\\" + c,
            _ when EndsLine(c) || char.IsSurrogate(c) => "\\u" + ((int)c).ToString("X4", CultureInfo.InvariantCulture),
            _ => c.ToString(),
        };
        return $"\"{string.Concat(value.Select(Escaped))}\"";
    }

    public override string ToString() => text.ToString();

    static bool EndsLine(char c) => char.IsControl(c) || c is '\u2028' or '\u2029';
}
