using Undular.Cli.Input;

namespace Undular.Cli.Data.Tables;

/// <summary>Keeps account of a table's columns over all its reads, so that nothing in a row is dropped in silence.</summary>
internal sealed class UnreadFields
{
    const int MostListed = 5;

    readonly HashSet<int> accountedFor = [];

    /// <summary>For each other column that holds something, its name or else its first field.</summary>
    readonly SortedDictionary<int, (string Shown, int Line)> others = [];

    bool isChosenByCase;

    public void Note(DelimitedTable table, ColumnFinder finder, SampleColumns columns, bool areChosen)
    {
        var isFirstRead = accountedFor.Count == 0;
        int?[] read = [columns.Argument, columns.Value, columns.Imaginary, finder.Time(columns), finder.RowIndex];
        accountedFor.UnionWith(read.OfType<int>());
        isChosenByCase |= areChosen;
        if (!isFirstRead || isChosenByCase)
            return;

        foreach (var row in table.Data)
        {
            for (var column = 0; column < row.Fields.Length; column++)
            {
                if (row[column].Length > 0 && !accountedFor.Contains(column) && !others.ContainsKey(column))
                    others[column] = (finder.NameOf(column) ?? row[column], row.LineOf(column));
            }
        }
    }

    public SolverWarning? Warning(string source)
    {
        var left = others.Where(other => !accountedFor.Contains(other.Key)).ToList();
        if (isChosenByCase || left.Count == 0)
            return null;

        var listed = string.Join(", ", left.Take(MostListed).Select(other => $"{other.Key + 1} ({Wording.Quote(other.Value.Shown)})"));
        var subject = left.Count == 1 ? $"Column {listed} is" : $"Columns {listed}{(left.Count > MostListed ? " and more" : "")} are";
        return new("unread-column",
            $"{new Location(source, left[0].Value.Line)}: {subject} not read. To say which are meant, give them in the case, "
            + "as in { file = \"…\", columns = [1, 2] }. A third is the imaginary part.");
    }
}
