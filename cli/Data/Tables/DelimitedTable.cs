namespace Undular.Cli.Data.Tables;

/// <summary>
/// Finds the shape of a table of numbers: its separator, its numeric columns, and where titles end and data begin.
/// A CSV library needs to be told all three.
/// </summary>
internal sealed class DelimitedTable
{
    const int RowsToJudgeBy = 2000;
    static readonly char[] Separators = [';', '\t', '|', ',', RowSplitter.Spaces];

    readonly IEnumerable<Row> rows;
    readonly int firstDataRow;

    DelimitedTable(IEnumerable<Row> rows, char separator, string[] typical)
    {
        this.rows = rows;
        Separator = separator;
        Width = typical.Length;
        NumericColumns = [.. Enumerable.Range(0, Width).Where(column => NumberText.IsNumber(typical[column]))];

        var first = FirstDataRow(from: 0);
        var second = FirstDataRow(from: first + 1);
        var top = rows.ElementAt(first);
        IndexedHeader = second >= 0 && HeadsIndex(top, rows.Take(first)) ? top : null;
        firstDataRow = second >= 0 && (IndexedHeader is not null || CountsRows(top, DataFrom(second))) ? second : first;
        Preamble = [.. rows.Take(firstDataRow).Where((_, index) => index != first)];
    }

    public char Separator { get; }

    /// <summary>The number of fields in a typical row.</summary>
    public int Width { get; }

    public bool IsSplitAtSpaces => Separator == RowSplitter.Spaces;

    public List<int> NumericColumns { get; }

    /// <summary>Titles, comments and headers.</summary>
    public List<Row> Preamble { get; }

    /// <summary>The row ",0,1", which pandas writes above its index and columns that have no names.</summary>
    public Row? IndexedHeader { get; }

    /// <summary>The last line above the data, if it could be a title or a spoilt first sample, as "about 0, 1.5" could.</summary>
    public Row? DoubtfulTitle => Preamble is [.., var last] && IsSampleButForItsStart(last) ? last : null;

    public IEnumerable<Row> Data => DataFrom(firstDataRow);

    /// <returns>Null if no line holds two numbers.</returns>
    public static DelimitedTable? Detect(string text, char? known)
    {
        var splitter = new RowSplitter(text);

        // "0,5;1,5" has two numbers between commas too, but leaves a field that is not one.
        var (separator, judged) = (known is { } given ? [given] : Separators)
            .Where(separator => separator == (known ?? RowSplitter.Spaces) || text.Contains(separator))
            .Select(separator => (separator, rows: WithTwoNumbers(splitter.Rows(separator))))
            .OrderByDescending(reading => reading.rows.Count)
            .ThenBy(reading => reading.rows.Sum(row => row.Count(field => !NumberText.IsNumber(field))))
            .First();
        return Of(splitter.Rows(separator), separator, judged);
    }

    /// <summary>
    /// The table with its rows as columns, or null if that has no samples. Labels before the rows become its header.
    /// </summary>
    public DelimitedTable? OnItsSide()
    {
        var lines = Data.ToList();
        var lineNumbers = lines.Select(line => line.Line).ToArray();
        var turned = Enumerable.Range(0, lines.Max(line => line.Fields.Length))
            .Select(column => new Row(lineNumbers[0], [.. lines.Select(line => line[column])], false) { FieldLines = lineNumbers })
            .ToList();
        return Of(turned, '\t', WithTwoNumbers(turned));
    }

    static DelimitedTable? Of(IEnumerable<Row> rows, char separator, List<string[]> judged)
    {
        var commonest = judged
            .GroupBy(row => string.Concat(row.Select(field => NumberText.IsNumber(field) ? 'n' : '-')))
            .MaxBy(shape => shape.Count());
        return commonest is null ? null : new DelimitedTable(rows, separator, commonest.First());
    }

    static List<string[]> WithTwoNumbers(IEnumerable<Row> rows) =>
    [
        .. rows.Where(row => !row.IsComment).Take(RowsToJudgeBy)
            .Select(row => row.Fields).Where(fields => fields.Count(NumberText.IsNumber) >= 2),
    ];

    IEnumerable<Row> DataFrom(int index) => rows.Skip(index).Where(row => !row.IsComment);

    int FirstDataRow(int from)
    {
        Row? above = null;
        foreach (var (index, row) in rows.Index())
        {
            if (index >= from && (LooksLikeData(row) || IsSpoiltSample(row, above)))
                return index;
            above = row;
        }

        return -1;
    }

    bool HeadsIndex(Row row, IEnumerable<Row> above) =>
        row.Fields.Length == Width && row[0].Length == 0 && NumericColumns[0] == 0 && NumberedHeader.HasItsForm(row)
        && above.All(earlier => earlier.IsComment);

    /// <summary>Right under a header, a row such as "about 0, 1.5" is no title.</summary>
    bool IsSpoiltSample(Row row, Row? above) =>
        above is { IsComment: false } && above.Fields.Length == Width && !above.Fields.Any(NumberText.IsNumber)
        && IsSampleButForItsStart(row);

    bool IsSampleButForItsStart(Row row) =>
        !row.IsComment && row.Fields.Length == Width
        && row[NumericColumns[0]].Any(char.IsDigit) && NumericColumns.Skip(1).All(column => NumberText.IsNumber(row[column]));

    /// <summary>A first row with a value missing or mistyped must be refused as data, not passed over as a title.</summary>
    bool LooksLikeData(Row row)
    {
        var fields = row.Fields;
        if (row.IsComment || !fields.Any(field => NumberText.IsNumber(field) || NumberText.IsFailure(field)))
            return false;

        var argument = row[NumericColumns[0]];
        return NumericColumns.All(column => NumberText.IsNumber(row[column]))
            || fields.All(field => NumberText.IsNumber(field) || NumberText.IsMissing(field))
            || (fields.Length == Width && (NumberText.IsNumber(argument) || NumberText.IsMistyped(argument)));
    }

    /// <summary>Whether a line is "25", "25 points" or "25 2" above 25 samples, and could not be a sample itself.</summary>
    bool CountsRows(Row line, IEnumerable<Row> data)
    {
        if (!int.TryParse(line[0], out var count) || count < 2)
            return false;
        var isShape = line.Fields.Length == 2 && (line[1] == $"{Width}" || line[1] == "1");
        if (!isShape && line.Fields.Skip(1).Any(NumberText.IsNumber))
            return false;
        if (line.Fields.Length == Width && IsInOrder([line, .. data.Take(2)]))
            return false;

        var rowCount = data.Count();
        return count == rowCount || (rowCount == 2 && count == NumericColumns.Count && line.Fields.Length < Width);
    }

    static bool IsInOrder(Row[] three) =>
        three.Length == 3 && three.All(row => NumberText.IsNumber(row[0]))
        && Series.IsInOrder(three.Select(row => NumberText.Parse(row[0])));
}
