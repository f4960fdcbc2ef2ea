namespace Undular.Cli.Input;

/// <summary>Text that the user wrote, into which an error can point.</summary>
/// <param name="Text">The text, with its escapes resolved.</param>
/// <param name="Where">The opening quote.</param>
/// <param name="IsVerbatim">Whether the text stands in a file letter for letter, on one line, after one quote.</param>
internal sealed record LocatedText(string Text, Location Where, bool IsVerbatim)
{
    const string Separator = "; ";

    IReadOnlyList<LocatedText> Parts { get; init; } = [];

    /// <summary>A list of equations as one text, whose errors still point into the list.</summary>
    public static LocatedText Joined(IReadOnlyList<LocatedText> parts, Location where) =>
        new(string.Join(Separator, parts.Select(part => part.Text)), where, IsVerbatim: false) { Parts = parts };

    /// <summary>How many letters at its head the user did not write.</summary>
    int Lead { get; init; }

    public LocatedText After(string lead) => this with { Text = lead + Text, Lead = Lead + lead.Length };

    /// <summary>An error at a column of the text, which counts from 1.</summary>
    public InputException ErrorAt(int column, string code, string message)
    {
        foreach (var (index, part) in Parts.Index())
        {
            var length = part.Text.Length + Separator.Length;
            if (column <= length || index == Parts.Count - 1)
                return part.ErrorAt(column, code, message);
            column -= length;
        }

        column = Math.Max(1, column - Lead);
        return IsVerbatim
            ? new(code, Where with { Column = Where.Column + column }, message)
            : new(code, Where, $"{message} (At column {column} of the text.)");
    }
}
