namespace Undular.Cli.Data.Tables;

/// <summary>Trimmed and unquoted fields, without a closing comment or empty ones at the end.</summary>
internal sealed record Row(int Line, string[] Fields, bool IsComment)
{
    /// <summary>The line of each field, in a table that was saved on its side.</summary>
    public int[]? FieldLines { get; init; }

    public string this[int column] => column < Fields.Length ? Fields[column] : "";

    public int LineOf(int column) => FieldLines?[column] ?? Line;
}
