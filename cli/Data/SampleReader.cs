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
        var table = DelimitedTable.Detect(InputFile.ReadText(file.Path, Limits.DataFileBytes, file.NamedAt))
            ?? throw file.Error(1, $"no row holds two numbers. Each row needs {argumentNames[0]} and {valueNames[0]}, with a comma, semicolon, tab or spaces between them.");
        var reader = new SampleReader(file, argumentNames[0]);
        var samples = reader.ReadRows(table, new ColumnFinder(file, table).Find(argumentNames, valueNames, takesLastSnapshot), valueNames[0]);
        reader.RequireOneDecimalMark();
        return reader.Ascending(samples);
    }

    List<Sample> ReadRows(DelimitedTable table, SampleColumns columns, string quantity)
    {
        var samples = new List<Sample>();
        var latest = double.NegativeInfinity;
        foreach (var row in table.Data)
        {
            RequireColumnsInPlace(row, table);
            var sample = new Sample(Number(row, columns.Argument, variable), Number(row, columns.Value, quantity), row.Line);
            var time = columns.Time is { } column ? Number(row, column, "t") : 0;
            if (time > latest)
            {
                samples.Clear();
                latest = time;
            }

            if (time == latest)
                samples.Add(sample);
        }

        return samples;
    }

    /// <summary>A stray separator, or a blank between spaces, would shift a value into the wrong column.</summary>
    void RequireColumnsInPlace(Row row, DelimitedTable table)
    {
        var count = row.Fields.Length;
        if (count > table.Width && NumberText.IsNumber(row.Fields[table.Width]))
            throw file.Error(row.Line, $"this row has {count} values where the others have {table.Width}. Look for a stray separator or a decimal comma.");
        if (table.IsSplitAtSpaces && count <= table.NumericColumns[^1])
            throw file.Error(row.Line, $"a value is missing: this row has {count} where the others have {table.Width}. Fill it in, or start the line with #.");
    }

    double Number(Row row, int column, string name)
    {
        var field = column < row.Fields.Length ? row.Fields[column] : "";
        if (!NumberText.IsNumber(field))
        {
            throw file.Error(row.Line, NumberText.IsMissing(field)
                ? $"the value of {name} is missing{(field.Length > 0 ? $" ({Wording.Quote(field)})" : "")}. Fill it in, or remove the row."
                : $"{Wording.Quote(field)} is not a number, and stands where {name} should. Mend it, or start the line with #.");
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
            throw file.Error(stray.Line, $"{Wording.Quote(stray.Field)} does not have the decimal mark that the case gives, \"{mark}\". Mend one of the two.");
        if (firstWithComma is not { } comma)
            return;

        if (firstWithPoint is { } point)
        {
            throw file.Error(Math.Max(point.Line, comma.Line),
                $"line {point.Line} has {Wording.Quote(point.Field)} and line {comma.Line} has {Wording.Quote(comma.Field)}. Use one decimal mark, and no thousands separator.");
        }

        if (!commaIsSurelyDecimal && file.DecimalMark is null)
        {
            throw file.Error(comma.Line,
                $"the comma of {Wording.Quote(comma.Field)} could be a decimal mark or a thousands separator. Name the decimal mark in the case: {{ file = \"…\", decimal = \",\" }}.");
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
            if (here.Argument == before.Argument)
                throw file.Error(here.Line, $"{variable} = {here.Argument} is repeated from line {before.Line}. Keep one of the two rows.");
            if (here.Argument.CompareTo(before.Argument) != direction)
            {
                var twin = samples.FindIndex(0, index, earlier => earlier.Argument == here.Argument);
                throw file.Error(here.Line, twin >= 0
                    ? $"{variable} = {here.Argument} is repeated from line {samples[twin].Line}. Keep one of the two rows."
                    : $"{variable} = {here.Argument} is out of order after {before.Argument} on line {before.Line}. Mend it, or sort the rows by {variable}.");
            }
        }

        if (direction < 0)
            samples.Reverse();
        return samples;
    }
}
