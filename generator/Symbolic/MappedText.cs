using System.Text;
using System.Text.RegularExpressions;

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

    /// <summary>What replaces a match takes the column at which that began.</summary>
    public MappedText Replace(string pattern, Func<Match, string> replacement)
    {
        var (text, result, at) = (ToString(), new MappedText(endColumn), 0);
        void CopyUpTo(int end)
        {
            for (; at < end; at++)
                result.Append(text[at], columns[at]);
        }

        foreach (var found in Regex.Matches(text, pattern).Cast<Match>())
        {
            CopyUpTo(found.Index);
            var replaced = replacement(found);
            if (replaced == found.Value)
                continue;
            result.Append(replaced, ColumnAt(at));
            at += found.Length;
        }

        CopyUpTo(text.Length);
        return result;
    }

    public override string ToString() => letters.ToString();
}
