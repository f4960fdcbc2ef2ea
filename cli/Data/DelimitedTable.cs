using System.Text;

namespace Undular.Cli.Data;

internal sealed record Row(int Line, string[] Fields, bool IsComment);

/// <summary>
/// Finds the shape of a table of numbers: its separator, its numeric columns, and where titles end and data begin.
/// CSV libraries need to be told all three, and do not split on runs of spaces.
/// </summary>
internal sealed class DelimitedTable
{
    const int LinesToJudgeBy = 2000;
    const char Spaces = ' ';
    static readonly char[] Separators = [';', '\t', '|', ',', Spaces];

    readonly string[] lines;
    readonly char separator;
    readonly int firstDataLine;

    DelimitedTable(string[] lines, char separator, string[] typical)
    {
        (this.lines, this.separator, Width) = (lines, separator, typical.Length);
        NumericColumns = [.. Enumerable.Range(0, Width).Where(column => NumberText.IsNumber(typical[column]))];
        firstDataLine = RowsFrom(1).First(LooksLikeData).Line;
        Preamble = [.. RowsFrom(1).TakeWhile(row => row.Line < firstDataLine)];
    }

    /// <summary>The number of fields in a typical row.</summary>
    public int Width { get; }

    public bool IsSplitAtSpaces => separator == Spaces;

    public List<int> NumericColumns { get; }

    /// <summary>Titles, comments and headers.</summary>
    public List<Row> Preamble { get; }

    public IEnumerable<Row> Data => RowsFrom(firstDataLine).Where(row => !row.IsComment);

    /// <returns>Null if no line holds two numbers.</returns>
    public static DelimitedTable? Detect(string text)
    {
        var lines = text.Split('\n');
        var judged = lines.Where(line => !IsComment(line) && !string.IsNullOrWhiteSpace(line)).Take(LinesToJudgeBy).ToList();

        // "0,5;1,5" has two numbers between commas too, but leaves a field that is not one.
        var (separator, rows) = Separators
            .Select(separator => (separator, rows: judged.Select(line => Split(line, separator)).Where(row => row.Count(NumberText.IsNumber) >= 2).ToList()))
            .OrderByDescending(reading => reading.rows.Count)
            .ThenBy(reading => reading.rows.Sum(row => row.Count(field => !NumberText.IsNumber(field))))
            .First();
        var commonest = rows.GroupBy(row => string.Concat(row.Select(field => NumberText.IsNumber(field) ? 'n' : '-'))).MaxBy(shape => shape.Count());
        return commonest is null ? null : new DelimitedTable(lines, separator, commonest.First());
    }

    /// <summary>A first row with a value missing or mistyped must be refused as data, not passed over as a title.</summary>
    bool LooksLikeData(Row row)
    {
        var fields = row.Fields;
        if (row.IsComment || !fields.Any(NumberText.IsNumber))
            return false;

        var numbers = NumericColumns.Count(column => column < fields.Length && NumberText.IsNumber(fields[column]));
        return numbers == NumericColumns.Count
            || fields.All(field => NumberText.IsNumber(field) || NumberText.IsMissing(field))
            || (fields.Length == Width && NumberText.IsNumber(fields[NumericColumns[0]]));
    }

    IEnumerable<Row> RowsFrom(int firstLine)
    {
        for (var line = firstLine; line <= lines.Length; line++)
        {
            var text = lines[line - 1];
            var isComment = IsComment(text);
            var fields = Split(isComment ? text.TrimStart().TrimStart('#', '%', '!', '/') : text, separator);
            if (fields.Length > 0)
                yield return new Row(line, fields, isComment);
        }
    }

    /// <summary>A spreadsheet's #N/A is a value gone missing, not a comment.</summary>
    static bool IsComment(string line) =>
        line.AsSpan().TrimStart() is (['#' or '%' or '!', ..] or ['/', '/', ..]) and var text && !text.StartsWith("#N/A", StringComparison.Ordinal);

    /// <summary>Trimmed and unquoted fields, without a closing comment or empty ones at the end.</summary>
    static string[] Split(string line, char separator)
    {
        var fields = new List<string>();
        var field = new StringBuilder();
        var quoted = false;
        var previous = separator;
        foreach (var letter in line)
        {
            if (letter == '"')
                quoted = !quoted;
            else if (!quoted && letter == '#' && fields.Count > 0 && char.IsWhiteSpace(previous))
                break;
            else if (!quoted && (separator == Spaces ? char.IsWhiteSpace(letter) : letter == separator))
                EndField();
            else
                field.Append(letter);
            previous = letter;
        }

        EndField();
        return [.. fields.Take(fields.FindLastIndex(text => text.Length > 0) + 1)];

        void EndField()
        {
            if (separator != Spaces || field.Length > 0)
                fields.Add(field.ToString().Trim().Trim('\''));
            field.Clear();
        }
    }
}
