using Undular.Cli.Input;

namespace Undular.Cli.Data.Tables;

/// <summary>Indices from 0.</summary>
internal sealed record SampleColumns(int Argument, int Value, int? Imaginary = null);

/// <summary>Picks a table's columns: as the case says, by their names, or because there are only two.</summary>
internal sealed class ColumnFinder(DataFile file, DelimitedTable table, Wanted wanted)
{
    /// <summary>Two rows of three numbers could as well be two samples.</summary>
    const int ShortestLongRow = 4;

    readonly List<Header> headers = Header.Of(table);
    readonly string[] argumentNames = wanted.ArgumentNames, valueNames = wanted.ValueNames;

    /// <summary>Whether a line above the data names the columns, as a title or a remark does not.</summary>
    public bool HasHeader => headers.Exists(header => NamesEither(header) || !(header.Row.IsComment || table.IsSplitAtSpaces));

    /// <summary>The first column, if it has no name and is not the argument. pandas and R number their rows there.</summary>
    public int? RowIndex
    {
        get
        {
            var isUnnamed = table.IndexedHeader is not null || headers is [{ Names: ["", ..] }, ..];
            var isSpare = table.NumericColumns.Count > 2 || headers.Exists(header => Named(header, argumentNames) is not null);
            return isUnnamed && isSpare && table.NumericColumns[0] == 0 ? 0 : null;
        }
    }

    /// <summary>
    /// Whether a column, or a row of a table on its side, has a name in its very letter case, whole or in parts. A unit may follow it.
    /// </summary>
    public static bool Names(DelimitedTable table, string name)
    {
        var headers = Header.Of(table);
        if (table.NumericColumns is [> 0, ..] and { Count: >= ShortestLongRow })
            headers.Add(new Header(table.Data.First(), [.. table.Data.Select(row => row[0])]));
        var matches = headers.SelectMany(header => header.Find(name), (header, column) => header.Names[column]);
        return matches.Any(written => written.StartsWith(name, StringComparison.Ordinal))
            || headers.Exists(header => PartNames.Exactly(header.Names, name).Exist);
    }

    public string? NameOf(int column) => HasHeader && headers[0].Names.ElementAtOrDefault(column) is { Length: > 0 } name ? name : null;

    /// <summary>Whether each quantity has a row: there are just two long ones, or labels before them name the two wanted.</summary>
    public bool IsOnItsSide()
    {
        if (table.NumericColumns.Count < ShortestLongRow)
            return false;
        if (table.NumericColumns[0] == 0)
            return file.Columns is null && !headers.Exists(header => NamesEither(header)) && table.Data.Take(3).Count() == 2;

        var labels = new Header(table.Data.First(), [.. table.Data.Select(row => row[0])]);
        return file.Columns is { } chosen
            ? new[] { chosen.Argument, chosen.Value }.All(choice => choice.Name is { } name && Mentions(labels, name))
            : !headers.Exists(header => NamesEither(header)) && (labels.Names.Length == 2 || NamesEither(labels));
    }

    public SampleColumns Find()
    {
        var columns = file.Columns is var (argument, value) ? Chosen(argument, value) : Infer();
        return columns.Argument != columns.Value && columns.Imaginary != columns.Argument && columns.Imaginary != columns.Value
            ? columns
            : throw file.Refusal("columns must name different columns.");
    }

    /// <summary>
    /// The column that would tell snapshots apart. A capital T is a temperature, unless x and u are in capitals too.
    /// </summary>
    public int? Time(SampleColumns columns)
    {
        foreach (var header in headers)
        {
            var isInCapitals = header.Names is ["T", "X", "U"];
            if (header.Find(file.Variables.Time) is [var time] && time != columns.Argument && time != columns.Value && time < table.Width)
                return header.Names[time][0] == file.Variables.Time[0] || isInCapitals ? time : null;
        }

        return null;
    }

    static bool Mentions(Header header, string name) => header.Find(name).Count > 0 || PartNames.Resolve(header.Names, name, null).Exist;

    bool NamesEither(Header header) =>
        argumentNames.Any(name => header.Find(name).Count > 0) || valueNames.Any(name => Mentions(header, name));

    SampleColumns Infer()
    {
        foreach (var header in headers)
        {
            if (Named(header, argumentNames) is { } argument && ValueIn(header, valueNames) is { Real: { } value } parts)
                return new(argument, value, parts.Imaginary);
        }

        // A comment that names one column only says nothing against a true header.
        var hasTrueHeader = !table.IsSplitAtSpaces && headers.Exists(header => !header.Row.IsComment);
        var partial = headers.Find(header => NamesEither(header) && !(header.Row.IsComment && hasTrueHeader));
        var knownArgument = partial is null ? null : Named(partial, argumentNames);
        var known = partial is null ? default : ValueIn(partial, valueNames);
        int?[] taken = [knownArgument, known.Real, known.Imaginary, RowIndex];
        var others = table.NumericColumns.Where(column => !taken.Contains(column)).ToList();
        SampleColumns columns = (knownArgument, known.Real, others) switch
        {
            ({ } named, null, [var only]) => new(named, only),
            (null, { } named, [var only]) => new(only, named, known.Imaginary),
            (null, null, [var first, var second]) => new(first, second),
            _ => throw file.Error(table.Data.First().Line,
                $"there are {table.NumericColumns.Count} columns of numbers, "
                + $"and no header names {argumentNames[0]} and {valueNames[0]}. "
                + "Add one, or choose two in the case: { file = \"…\", columns = [1, 2] }. A third is the imaginary part. "
                + "If each quantity has a row, begin it with its name. If commas are decimal marks, separate columns by semicolons."),
        };
        var mayBeTitle = partial is not null && (partial.Row.IsComment || table.IsSplitAtSpaces);
        return mayBeTitle && columns.Imaginary is null && columns.Argument > columns.Value ? SwappedOrNot(partial!, columns) : columns;
    }

    /// <summary>
    /// "# u profile" is a remark, and "# u position" a header. The data tell which, if only one column is in order.
    /// </summary>
    SampleColumns SwappedOrNot(Header header, SampleColumns swapped)
    {
        var plain = new SampleColumns(swapped.Value, swapped.Argument);
        var describesFunction = argumentNames.Any(name => header.Names[swapped.Value].Contains($"({name})"));
        return (IsInOrder(plain.Argument), IsInOrder(swapped.Argument)) switch
        {
            (false, true) => swapped,
            (true, false) => plain,
            _ when describesFunction => plain,
            (true, true) when header.Row.IsComment => throw file.Error(header.Row.Line,
                $"this comment may be a header that puts {argumentNames[0]} second, or only a remark. "
                + $"Say which in the case: columns = [{plain.Argument + 1}, {plain.Value + 1}] if {argumentNames[0]} is first, "
                + $"or else [{swapped.Argument + 1}, {swapped.Value + 1}]."),
            _ => swapped,
        };
    }

    bool IsInOrder(int column) =>
        Series.IsInOrder([.. table.Data.Select(row => row[column]).Where(NumberText.IsNumber).Select(NumberText.Parse)]);

    /// <summary>The column of the first name that the header has, with its imaginary part's.</summary>
    Parts ValueIn(Header header, string[] names)
    {
        foreach (var name in names)
        {
            var whole = Named(header, [name]);
            var parts = PartNames.Resolve(header.Names, name, whole);
            if (whole is null && PartNames.Objection(parts, name, "column") is { } objection)
                throw file.Refusal(objection);
            if (parts.Exist)
                return parts;
        }

        return default;
    }

    SampleColumns Chosen(ColumnChoice argument, ColumnChoice value)
    {
        if (file.ImaginaryColumn is { } imaginary)
            return new(Chosen(argument), Chosen(value), Chosen(imaginary));

        var parts = value.Name is { } name
            ? headers.Select(header => ValueIn(header, [name.Trim()])).FirstOrDefault(found => found.Exist)
            : default;
        return new(Chosen(argument), parts.Real ?? Chosen(value), parts.Imaginary);
    }

    int Chosen(ColumnChoice choice)
    {
        if (choice.Name is not { } name)
        {
            return choice.Number >= 1 && choice.Number <= table.Width
                ? choice.Number - 1
                : throw file.Refusal($"there is no column {choice.Number}: the file has columns 1 to {table.Width}.");
        }

        if (headers.Select(header => Named(header, [name.Trim()])).FirstOrDefault(column => column is not null) is { } found)
            return found;
        var advice = headers.Count > 0 ? Wording.Choices(name, headers[0].Names) : "The file has no header: give its number.";
        throw file.Refusal($"no column is named {Wording.Quote(name)}. {advice}");
    }

    int? Named(Header header, string[] names)
    {
        var matches = names.Select(name => (Name: name, Columns: header.Find(name))).Where(match => match.Columns.Count > 0);

        // Beside a column named time, T is a temperature.
        foreach (var (name, columns) in matches.OrderBy(match => match.Name == "t" && header.Names[match.Columns[0]][0] == 'T'))
        {
            if (columns.Count > 1)
            {
                throw file.Error(header.Row.Line, $"two columns are named {Wording.Quote(name)}. "
                    + "Rename one, or choose by whole name or by number, as in columns = [1, 2].");
            }

            if (columns[0] < table.Width)
                return columns[0];
        }

        // A column that has the name and no values must be refused, not replaced by its neighbour.
        return matches.Select(match => (int?)match.Columns[0]).FirstOrDefault();
    }
}
