namespace Undular.Cli.Input;

/// <summary>Text that the user wrote, into which an error can point.</summary>
/// <param name="Text">The text, with its escapes resolved.</param>
/// <param name="Where">The opening quote.</param>
/// <param name="IsVerbatim">Whether the text stands in a file letter for letter, on one line, after one quote.</param>
internal sealed record LocatedText(string Text, Location Where, bool IsVerbatim)
{
    /// <summary>An error at a column of the text, which counts from 1.</summary>
    public InputException ErrorAt(int column, string code, string message) => IsVerbatim
        ? new(code, Where with { Column = Where.Column + column }, message)
        : new(code, Where, $"{message} (At column {column} of the text.)");
}
