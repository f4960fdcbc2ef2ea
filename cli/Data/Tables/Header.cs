using System.Text.RegularExpressions;

namespace Undular.Cli.Data.Tables;

/// <summary>A line above the data that may name the columns.</summary>
internal sealed partial record Header(Row Row, string[] Names)
{
    static readonly string[] Prose = ["vs", "vs.", "versus", "against", "of", "and", "over", "for", "the"];

    /// <summary>The likeliest first: rows before comments, and of each the nearest to the data.</summary>
    public static List<Header> Of(DelimitedTable table) =>
    [
        .. Enumerable.Reverse(table.Preamble).OrderBy(row => row.IsComment)
            .Select(row => new Header(row, NamesIn(row, table)))
            .Where(header => header.Fits(table)),
    ];

    /// <summary>
    /// The columns that a name matches best: exactly; or else in any letter case; or else but for the header's unit.
    /// </summary>
    public List<int> Find(string name)
    {
        Func<string, bool>[] ways =
        [
            written => written == name,
            written => Folded(written) == Folded(name),
            written => WithoutUnit(written) == Folded(name) && !PartNames.IsPartOf(name, written),
            written => Folded(written) == WithoutUnit(name) && written.Length > 0,
        ];
        var columns = Enumerable.Range(0, Names.Length);
        return ways.Select(matches => columns.Where(column => matches(Names[column])).ToList())
            .FirstOrDefault(found => found.Count > 0, []);
    }

    /// <summary>
    /// A line with another number of fields is a title, unless it only names further columns that are mostly empty.
    /// </summary>
    bool Fits(DelimitedTable table) => Row.IsComment || table.IsSplitAtSpaces
        ? Names.Length == table.Width && !Names.Intersect(Prose, StringComparer.OrdinalIgnoreCase).Any()
        : Names.Length >= table.Width;

    static string[] NamesIn(Row row, DelimitedTable table)
    {
        if (!row.IsComment && !table.IsSplitAtSpaces)
            return row.Fields;

        // A comment is free to have a label, as in "columns: x, u", and to ignore the data's separator.
        var line = Label().Replace(string.Join(table.Separator, row.Fields), "");
        var words = Name().Matches(line).Select(name => name.Value).ToArray();
        var isUnlabelled = line.Length == string.Join(table.Separator, row.Fields).Length;
        var hasOwnFields = table.IsSplitAtSpaces ? row.Fields.Length == table.Width : row.Fields.Length >= table.Width;
        return words.Length != table.Width && hasOwnFields && isUnlabelled ? row.Fields[..table.Width] : words;
    }

    static string Folded(string name) =>
        name.Replace(" ", "").Replace("\n", "").Replace('[', '(').Replace(']', ')').ToLowerInvariant();

    static string WithoutUnit(string name) => Folded(name).Split('(', '/')[0];

    [GeneratedRegex(@"^[\p{L} \t]+[:=](?=\s)")]
    private static partial Regex Label();

    /// <summary>A word, with the unit in brackets that may follow it.</summary>
    [GeneratedRegex(@"[^\s,;|(\[]+( ?(\([^)]*\)|\[[^\]]*\]))?", RegexOptions.ExplicitCapture)]
    private static partial Regex Name();
}
