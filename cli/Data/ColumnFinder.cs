using Undular.Cli.Input;

namespace Undular.Cli.Data;

/// <summary>Indices from 0. The time column is there only in a file of snapshots.</summary>
internal sealed record SampleColumns(int Argument, int Value, int? Time);

/// <summary>Picks a table's two columns: as the case says, by their names, or because there are only two.</summary>
internal sealed class ColumnFinder(DataFile file, DelimitedTable table)
{
    /// <summary>A row of units, or a rule, may stand between the names and the data.</summary>
    const int HeaderRows = 3;

    // A line with another number of fields is a title, unless it only names further columns that are mostly empty.
    readonly List<string[]> headers =
    [
        .. table.Preamble.TakeLast(HeaderRows).Reverse().Select(row => Names(row, table.Width))
            .Where(names => names.Length == table.Width || (names.Length > table.Width && !table.IsSplitAtSpaces)),
    ];

    public SampleColumns Find(string[] argumentNames, string[] valueNames, bool mayHoldSnapshots)
    {
        var (argument, value) = file.Columns is { } chosen
            ? (Chosen(chosen.Argument), Chosen(chosen.Value))
            : Infer(Named(argumentNames), Named(valueNames), argumentNames[0], valueNames[0]);
        if (argument == value)
            throw new InputException(ErrorCodes.InvalidData, file.NamedAt, "columns must name two different columns.");

        var time = mayHoldSnapshots ? Named(["t"]) : null;
        return new SampleColumns(argument, value, time == argument || time == value ? null : time);
    }

    (int Argument, int Value) Infer(int? argument, int? value, string argumentName, string valueName)
    {
        var others = table.NumericColumns.Where(column => column != argument && column != value).ToList();
        return (argument, value, others) switch
        {
            ({ } named, { } alsoNamed, _) => (named, alsoNamed),
            ({ } named, null, [var only]) => (named, only),
            (null, { } named, [var only]) => (only, named),
            (null, null, [var first, var second]) => (first, second),
            _ => throw file.Error(table.Data.First().Line,
                $"there are {table.NumericColumns.Count} columns of numbers, and no header names {argumentName} and {valueName}. "
                + "Add one, or choose two in the case: { file = \"…\", columns = [1, 2] }. If commas are decimal marks, separate columns by semicolons."),
        };
    }

    int Chosen(ColumnChoice choice)
    {
        if (choice.Name is not { } name)
        {
            return choice.Number >= 1 && choice.Number <= table.Width
                ? choice.Number - 1
                : throw new InputException(ErrorCodes.InvalidData, file.NamedAt, $"there is no column {choice.Number}: the file has columns 1 to {table.Width}.");
        }

        return Named([WithoutUnit(name)]) ?? throw new InputException(ErrorCodes.InvalidData, file.NamedAt,
            $"no column is named {Wording.Quote(name)}. {(headers.Count > 0 ? Wording.Choices(name, headers[0]) : "The file has no header: give its number.")}");
    }

    int? Named(string[] names)
    {
        foreach (var header in headers)
        {
            foreach (var name in names)
            {
                var column = Array.IndexOf(header, name);
                if (column != Array.LastIndexOf(header, name))
                    throw file.Error(table.Preamble[^1].Line, $"two columns are named {Wording.Quote(name)}. Rename one, or choose by number with columns = [1, 2].");
                if (column >= 0 && column < table.Width)
                    return column;
            }
        }

        return null;
    }

    /// <summary>Split at spaces, "x [m] u [m]" has its units as fields of their own.</summary>
    static string[] Names(Row row, int width) =>
        [.. row.Fields.Where(field => row.Fields.Length <= width || field is not ['(' or '[', ..]).Select(WithoutUnit)];

    static string WithoutUnit(string name) => name.Split('(', '[', '/')[0].Trim().ToLowerInvariant();
}
