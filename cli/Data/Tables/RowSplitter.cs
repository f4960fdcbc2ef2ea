using System.Text.RegularExpressions;
using nietras.SeparatedValues;

namespace Undular.Cli.Data.Tables;

/// <summary>
/// Splits text into rows with Sep, after taking out what is not CSV: closing comments, and quotes that quote nothing.
/// </summary>
internal sealed partial class RowSplitter(string written)
{
    public const char Spaces = ' ';

    const string CommentMarks = "#%!/";

    /// <summary>Put before a comment line, since its own mark could also begin a quoted field or a spreadsheet's error.</summary>
    const char CommentFlag = '\0';

    /// <summary>Stands for a quote such as that of 12" pipe, from which Sep would read on to the next one.</summary>
    const char StrayQuote = '″';

    const string Error = NumberText.SpreadsheetError;

    // An error that fills a field begins a broken row; so do the hashes of a column that was too narrow.
    const string BrokenRow = $@"({Error}([ ]*[,;|\t]|[ ]+[-+.#0-9]|[ ]*$)|\#{{3,}}[,;|\t])";

    readonly string text = Markup().Replace(ComplexText.Compact(BracedRow().Replace(written, "${row}")), Cleared);

    public IEnumerable<Row> Rows(char separator)
    {
        var options = new SepReaderOptions(new Sep(separator))
        {
            HasHeader = false,
            DisableColCountCheck = true,
            Unescape = true,
            Trim = SepTrim.Outer,
        };
        using var reader = options.FromText(separator == Spaces ? Blanks().Replace(text, " ") : text);

        // With no header, Sep numbers the first row as line 2.
        var line = 1;
        while (reader.MoveNext())
        {
            var lines = 1 + reader.Current.Span.Count('\n');
            if (Read(reader.Current, line, separator) is { Fields.Length: > 0 } row)
                yield return row;
            line += lines;
        }
    }

    static Row Read(SepReader.Row row, int line, char separator)
    {
        var isComment = row.Span.StartsWith(CommentFlag);
        var fields = new List<string>(row.ColCount);
        for (var column = 0; column < row.ColCount; column++)
        {
            var field = row[column].Span.TrimStart(CommentFlag);
            field = field.Contains('\n') ? field : field.Trim().Trim('\'');
            if (separator != Spaces || !field.IsEmpty)
                fields.Add(field.ToString());
        }

        while (fields is [.., ""])
            fields.RemoveAt(fields.Count - 1);
        return new Row(line, [.. fields], isComment);
    }

    static string Cleared(Match found)
    {
        if (found.Groups["comment"].Success)
            return CommentFlag + found.Value.TrimStart().TrimStart(CommentMarks.ToCharArray()).Replace("\"", "");
        if (found.Groups["remark"].Success)
            return "";
        return found.Groups["quoted"].Success ? found.Value : StrayQuote.ToString();
    }

    [GeneratedRegex(
        $"""
        (?<comment>^[ \t]*(?!{BrokenRow})([\#%!]|//).*)
        | (?<quoted>"(?<=(^|[,;|\t ])")(?>([^"]+|"")*)"(?=[,;|\t ]|$))
        | (?<remark>\#(?<=\S[ \t]+\#)(?<=(?!{Error})\#)(?![0-9]).*)
        | "
        """,
        RegexOptions.Multiline | RegexOptions.ExplicitCapture | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Markup();

    /// <summary>Mathematica writes a row of a text file as a list.</summary>
    [GeneratedRegex(@"^\{+(?<row>[-0-9][^{}\n]*)\}+,?[ ]*$", RegexOptions.Multiline)]
    private static partial Regex BracedRow();

    [GeneratedRegex(@"[^\S\n ]")]
    private static partial Regex Blanks();
}
