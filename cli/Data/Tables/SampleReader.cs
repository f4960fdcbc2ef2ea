using System.Numerics;
using Undular.Cli.Input;

namespace Undular.Cli.Data.Tables;

/// <summary>Reads (argument, value) samples from a table, and refuses whatever is broken or could mean two things.</summary>
internal sealed class SampleReader(DataFile file, DelimitedTable table, Wanted wanted)
{
    (string Field, int Line)? firstWithPoint, firstWithComma;
    bool commaIsSurelyDecimal;

    /// <param name="columns">Where the samples are.</param>
    /// <param name="time">The column that would tell snapshots apart.</param>
    public Series Read(SampleColumns columns, int? time)
    {
        var samples = ReadRows(columns);
        if (wanted.TakesLastSnapshot && time is { } column && !Series.IsInOrder(samples.Select(sample => sample.Argument)))
        {
            var direction = file.IsBackward ? -1 : 1;
            samples = LastSnapshot(samples, [.. table.Data.Select(row => direction * Real(row, column, file.Variables.Time))]);
        }

        RequireOneDecimalMark();

        var series = new Series(file.Path, samples, IsFromLines: true);
        return columns.Imaginary is null ? series : series with { IsComplex = true };
    }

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

    List<Sample> ReadRows(SampleColumns columns)
    {
        var samples = new List<Sample>();
        foreach (var row in table.Data)
        {
            RequireColumnsInPlace(row, isFirst: samples.Count == 0);
            RequireNoRowInQuotes(row);
            var argument = Real(row, columns.Argument, wanted.Argument);
            var value = columns.Imaginary is { } imaginary
                ? new Complex(Real(row, columns.Value, wanted.Value), Real(row, imaginary, $"the imaginary part of {wanted.Value}"))
                : Number(row, columns.Value, wanted.Value);
            samples.Add(new Sample(argument, value, row.Line));
        }

        return samples;
    }

    /// <summary>A stray separator, or a blank between spaces, would shift a value into the wrong column.</summary>
    void RequireColumnsInPlace(Row row, bool isFirst)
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

        if (table.IsSplitAtSpaces && row.Fields is [_, _, .., "+" or "-", var term] && term.Any(char.IsDigit) && !NumberText.IsReal(term))
            throw file.Error(row.Line, $"{Wording.Quote(term)} is not an imaginary part. Write a complex number as in 0.35 + 0.54i.");

        if (table.IsSplitAtSpaces && count <= table.NumericColumns[^1])
        {
            throw file.Error(row.Line,
                $"a value is missing: this row has {count} where the others have {table.Width}. Fill it in, "
                + "or start the line with #.");
        }
    }

    /// <summary>Two ditto marks, or a quote left open, make one field of the rows between them.</summary>
    void RequireNoRowInQuotes(Row row)
    {
        foreach (var field in row.Fields)
        {
            if (field.Contains('\n') && new RowSplitter(field[field.IndexOf('\n')..]).Rows(table.Separator).Any(IsSample))
                throw file.Error(row.Line, "a quote that opens here takes in the rows of numbers below it. Close it on this line.");
        }

        bool IsSample(Row inner) => table.NumericColumns.All(column => NumberText.IsNumber(inner[column]));
    }

    /// <summary>NumPy writes a real x beside a complex u as (0.5+0j).</summary>
    double Real(Row row, int column, string name) => Number(row, column, name) is { Imaginary: 0 } number
        ? number.Real
        : throw file.Error(row.LineOf(column), $"{name} must be real, not {Wording.Quote(row[column])}. See that this column is {name}.");

    Complex Number(Row row, int column, string name)
    {
        var field = row[column];
        if (NumberText.IsReal(field))
            return Parse(row, field);
        if (ComplexText.Split(field) is var (real, imaginary))
            return new(Parse(row, real), Parse(row, imaginary));

        var shown = field.Length > 0 ? $" ({Wording.Quote(field)})" : "";
        throw file.Error(row.LineOf(column), NumberText.IsMissing(field)
            ? $"the value of {name} is missing{shown}. Fill it in, or remove the sample."
            : $"{Wording.Quote(field)} is not a number, and stands where {name} should. Mend it, or start a remark with #.");
    }

    double Parse(Row row, string field)
    {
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
}
