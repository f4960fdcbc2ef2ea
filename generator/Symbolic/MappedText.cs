using System.Text;

namespace Undular.Symbolic;

/// <summary>Text that has been rewritten, and still knows the column at which each of its characters was typed.</summary>
internal sealed class MappedText(int endColumn)
{
    readonly StringBuilder letters = new();
    readonly List<int> columns = [];

    public int EndColumn => endColumn;

    public char Last => letters.Length > 0 ? letters[letters.Length - 1] : '\0';

    public int ColumnAt(int index) => index < columns.Count ? columns[index] : endColumn;

    public void Append(char letter, int column)
    {
        letters.Append(letter);
        columns.Add(column);
    }

    public void Append(string text, int column)
    {
        foreach (var letter in text)
            Append(letter, column);
    }

    /// <summary>Puts spaces from one index up to another.</summary>
    public void Blank(int from, int to)
    {
        for (var index = from; index < to; index++)
            letters[index] = ' ';
    }

    public override string ToString() => letters.ToString();
}
