using Undular.Cli.Input;

namespace Undular.Cli.Data.Tables;

/// <summary>A table of text, or one sheet of a workbook.</summary>
/// <param name="source">What messages call it.</param>
/// <param name="table">Null if no row holds two numbers.</param>
internal sealed class TableSource(string source, DelimitedTable? table) : DataSource
{
    readonly UnreadFields unread = new();
    SolverWarning? firstRowWarning;

    public bool HasSamples => table is not null;

    public override IEnumerable<SolverWarning> Warnings => new[] { firstRowWarning, unread.Warning(source) }.OfType<SolverWarning>();

    /// <summary>The separator is found by trial, unless it is given.</summary>
    public static TableSource OfText(string source, string text, char? separator = null)
    {
        var line = 0;
        foreach (var letters in text.AsSpan().EnumerateLines())
        {
            line++;
            if (letters.Length > Limits.DataLineLength)
            {
                throw new InputException(ErrorCodes.OverLimit, new Location(source, line),
                    $"this line is over the limit of {Limits.DataLineLength:N0} characters. Save the samples as columns.");
            }
        }

        return new(source, DelimitedTable.Detect(text, separator));
    }

    public override bool Holds(string name) => table is not null && ColumnFinder.Names(table, name);

    public override Series Read(DataFile file, Wanted wanted)
    {
        file = file with { Path = source };
        var upright = table ?? throw file.Error(1,
            $"no row holds two numbers. Each row needs {wanted.Argument} and {wanted.Value}, "
            + "with a comma, semicolon, tab or spaces between them.");
        if (new ColumnFinder(file, upright, wanted).IsOnItsSide() && upright.OnItsSide() is { } turned)
            upright = turned;

        var finder = new ColumnFinder(file, upright, wanted);
        var columns = finder.Find();
        var series = new SampleReader(file, upright, wanted).Read(columns, finder.Time(columns));
        unread.Note(upright, finder, columns, areChosen: file.Columns is not null);
        return WithFirstRowJudged(series, upright, finder);
    }

    /// <summary>A row that could be a sample is never passed over without a word.</summary>
    Series WithFirstRowJudged(Series series, DelimitedTable read, ColumnFinder finder)
    {
        if (read.IndexedHeader is { } indexed)
            return Headed(series, indexed, "it has no first value");

        if (read.DoubtfulTitle is { } title)
        {
            return Skipping(series, title, "skipped-row",
                $"a title, since {Wording.Quote(title[read.NumericColumns[0]])} is not a number. Mend it, or start the line with #.");
        }

        var first = read.Data.First();
        if (finder.HasHeader || !NumberedHeader.HasItsForm(first) || NumberedHeader.Misfit(series.Samples) is not { } misfit)
            return series;
        return Headed(series with { Samples = series.Samples[1..] }, first, $"it breaks the {misfit} of the other rows");
    }

    Series Headed(Series series, Row header, string reason) => Skipping(series, header, "numbered-header",
        $"a header, as pandas writes one, since {reason}. If it is a sample, put the columns' names above it.");

    Series Skipping(Series series, Row row, string code, string takenFor)
    {
        var remark = $"The row {Wording.Quote(string.Join(',', row.Fields))} is taken for {takenFor}";
        firstRowWarning = new(code, $"{new Location(source, row.Line)}: {remark}");
        return series with { Remark = remark };
    }
}
