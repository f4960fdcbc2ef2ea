using Undular.Cli.Input;

namespace Undular.Cli.Data;

internal readonly record struct Sample(double Argument, double Value, int Line);

/// <summary>Reads (argument, value) samples from text, and refuses whatever is broken or could mean two things.</summary>
internal sealed class SampleReader
{
    readonly DataFile file;
    readonly string variable;
    (string Field, int Line)? firstWithPoint, firstWithComma;
    bool commaIsSurelyDecimal;

    SampleReader(DataFile file, string variable) => (this.file, this.variable) = (file, variable);

    /// <returns>At least two samples, in increasing order of their arguments.</returns>
    public static List<Sample> Read(DataFile file, string[] argumentNames, string[] valueNames, bool takesLastSnapshot)
    {
        var table = file.Table ?? throw file.Error(1,
            $"no row holds two numbers. Each row needs {argumentNames[0]} and {valueNames[0]}, "
            + "with a comma, semicolon, tab or spaces between them.");
        var finder = new ColumnFinder(file, table, argumentNames, valueNames);
        if (finder.IsOnItsSide() && table.OnItsSide() is { } turned)
        {
            table = turned;
            finder = new ColumnFinder(file, table, argumentNames, valueNames);
        }

        var columns = finder.Find();
        var reader = new SampleReader(file, argumentNames[0]);
        var samples = reader.ReadRows(table, columns, valueNames[0]);
        if (takesLastSnapshot && !IsInOrder(samples) && finder.Time(columns) is { } time)
            samples = LastSnapshot(
                samples, [.. table.Data.Select(row => (file.IsBackward ? -1 : 1) * reader.Number(row, time, file.Variables.Time))]);
        reader.RequireOneDecimalMark();
        return reader.Ascending(samples);
    }

    public static DelimitedTable? ReadTable(string path, Location namedAt)
    {
        var text = InputFile.ReadText(path, Limits.DataFileBytes, namedAt);
        var line = 0;
        foreach (var letters in text.AsSpan().EnumerateLines())
        {
            line++;
            if (letters.Length > Limits.DataLineLength)
            {
                throw new InputException(ErrorCodes.OverLimit, new Location(path, line),
                    $"this line is over the limit of {Limits.DataLineLength:N0} characters. Save the samples as columns.");
            }
        }

        return DelimitedTable.Detect(text);
    }

    static bool IsInOrder(List<Sample> samples) =>
        samples.Zip(samples.Skip(1), (before, here) => here.Argument.CompareTo(before.Argument)).Distinct().ToList() is [not 0];

    /// <summary>All the samples, unless each time has a profile that shares ground with the last one's.</summary>
    static List<Sample> LastSnapshot(List<Sample> samples, List<double> times)
    {
        var snapshots = samples.Zip(times).GroupBy(timed => timed.Second, timed => timed.First).ToList();
        var last = snapshots.MaxBy(snapshot => snapshot.Key)!.ToList();
        var (left, right) = (last.Min(sample => sample.Argument), last.Max(sample => sample.Argument));
        bool Overlaps(IEnumerable<Sample> snapshot) =>
            snapshot.Count() > 1 && snapshot.Any(sample => sample.Argument < right) && snapshot.Any(sample => sample.Argument > left);
        return snapshots.All(Overlaps) ? last : samples;
    }

    List<Sample> ReadRows(DelimitedTable table, SampleColumns columns, string quantity)
    {
        var samples = new List<Sample>();
        foreach (var row in table.Data)
        {
            RequireColumnsInPlace(row, table, isFirst: samples.Count == 0);
            RequireNoRowInQuotes(row, table);
            samples.Add(new Sample(Number(row, columns.Argument, variable), Number(row, columns.Value, quantity), row.Line));
        }

        return samples;
    }

    /// <summary>A stray separator, or a blank between spaces, would shift a value into the wrong column.</summary>
    void RequireColumnsInPlace(Row row, DelimitedTable table, bool isFirst)
    {
        var count = row.Fields.Length;
        if (isFirst && count == 1 && int.TryParse(row[0], out var counted) && counted > 1)
        {
            throw file.Error(
                row.Line,
                $"a value is missing, or else this line counts {counted} rows where {table.Data.Count() - 1} follow. "
                + "See whether the file is whole, and then mend or remove this line.");
        }

        if (count > table.Width && NumberText.IsNumber(row[table.Width]))
        {
            throw file.Error(row.Line,
                $"this row has {count} values where the others have {table.Width}. Look for a stray separator or a decimal comma.");
        }

        if (table.IsSplitAtSpaces && count <= table.NumericColumns[^1])
        {
            throw file.Error(row.Line,
                $"a value is missing: this row has {count} where the others have {table.Width}. Fill it in, "
                + "or start the line with #.");
        }
    }

    /// <summary>Two ditto marks, or a quote left open, make one field of the rows between them.</summary>
    void RequireNoRowInQuotes(Row row, DelimitedTable table)
    {
        foreach (var field in row.Fields)
        {
            if (field.Contains('\n') && new RowSplitter(field[field.IndexOf('\n')..]).Rows(table.Separator).Any(IsSample))
                throw file.Error(row.Line, "a quote that opens here takes in the rows of numbers below it. Close it on this line.");
        }

        bool IsSample(Row inner) => table.NumericColumns.All(column => NumberText.IsNumber(inner[column]));
    }

    double Number(Row row, int column, string name)
    {
        var field = row[column];
        if (!NumberText.IsNumber(field))
        {
            var shown = field.Length > 0 ? $" ({Wording.Quote(field)})" : "";
            throw file.Error(row.LineOf(column), NumberText.IsMissing(field)
                ? $"the value of {name} is missing{shown}. Fill it in, or remove the sample."
                : $"{Wording.Quote(field)} is not a number, and stands where {name} should. Mend it, or start a remark with #.");
        }

        if (field.Contains('.'))
            firstWithPoint ??= (field, row.Line);
        if (field.Contains(','))
        {
            if (file.DecimalMark == '.' && NumberText.MayGroupThousands(field))
                return NumberText.Parse(field.Replace(",", ""));
            firstWithComma ??= (field, row.Line);
            commaIsSurelyDecimal = commaIsSurelyDecimal || !NumberText.MayGroupThousands(field);
        }

        return NumberText.Parse(field) is var value && double.IsFinite(value)
            ? value
            : throw file.Error(row.Line, $"{Wording.Quote(field)} is too large for a number. Mend it, or remove the row.");
    }

    void RequireOneDecimalMark()
    {
        if (file.DecimalMark is { } mark && (mark == ',' ? firstWithPoint : firstWithComma) is { } stray)
            throw file.Error(
                stray.Line,
                $"{Wording.Quote(stray.Field)} does not have the decimal mark that the case gives, \"{mark}\". "
                + "Mend one of the two.");
        if (firstWithComma is not { } comma)
            return;

        if (firstWithPoint is { } point)
        {
            throw file.Error(Math.Max(point.Line, comma.Line),
                $"line {point.Line} has {Wording.Quote(point.Field)} and line {comma.Line} has "
                + $"{Wording.Quote(comma.Field)}. Use one decimal mark, and no thousands separator.");
        }

        if (!commaIsSurelyDecimal && file.DecimalMark is null)
        {
            throw file.Error(comma.Line,
                $"the comma of {Wording.Quote(comma.Field)} could be a decimal mark or a thousands separator. "
                + $"Name the decimal mark in the case: {{ file = \"…\", decimal = \",\" }}.");
        }
    }

    List<Sample> Ascending(List<Sample> samples)
    {
        if (samples.Count < 2)
            throw file.Error(samples[0].Line, "there is only one sample, and a function needs at least two.");

        var direction = samples[^1].Argument < samples[0].Argument ? -1 : 1;
        for (var index = 1; index < samples.Count; index++)
        {
            var (before, here) = (samples[index - 1], samples[index]);
            if (here.Argument.CompareTo(before.Argument) == direction)
                continue;

            var twin = samples.FindIndex(0, index, earlier => earlier.Argument == here.Argument);
            throw file.Error(here.Line, twin >= 0
                ? $"{variable} = {here.Argument} is repeated from line {samples[twin].Line}. "
                    + "Keep one of the two, or one profile if the file holds several. A jump needs a formula with if(…)."
                : $"{variable} = {here.Argument} is out of order after {before.Argument} on line {before.Line}. "
                    + $"See that both lines are samples and that this column is {variable}; only then sort the rows.");
        }

        if (direction < 0)
            samples.Reverse();
        return samples;
    }
}
