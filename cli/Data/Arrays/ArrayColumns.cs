using Undular.Cli.Input;

namespace Undular.Cli.Data.Arrays;

/// <summary>Reads arrays whose names say nothing as the columns of a table: one matrix, or vectors of one length.</summary>
internal static class ArrayColumns
{
    const int MostListed = 12;

    /// <summary>What NumPy calls the first array of an archive that was given no names.</summary>
    const string FirstUnnamed = "arr_0";

    /// <param name="file">The file, with the case's choice of columns if it has one.</param>
    /// <param name="wanted">The function.</param>
    /// <param name="candidates">The arrays that could be samples.</param>
    /// <param name="all">Every array, for a refusal to list.</param>
    public static (Column Argument, Column Value, Column? Imaginary) Choose(
        DataFile file, Wanted wanted, List<StoredArray> candidates, List<StoredArray> all)
    {
        var (count, read) = candidates switch
        {
            [{ LongAxes.Length: 2 } matrix] => ColumnsOf(matrix),
            [var first, _, ..] when candidates.TrueForAll(array => array.LongAxes.Length == 1 && array.Count == first.Count) =>
                (candidates.Count, index => new(candidates[index].Path, candidates[index].ReadAll())),
            _ => throw (all is [UnreadableArray only] ? only.Refusal : Unclear(file, wanted, all)),
        };
        Column Chosen(ColumnChoice choice) => choice is { Name: null, Number: >= 1 } && choice.Number <= count
            ? read(choice.Number - 1)
            : throw file.Refusal($"give every column of this file by its number, from 1 to {count}, or every one by its name.");

        if (file.Columns is var (argument, value))
            return (Chosen(argument), Chosen(value), file.ImaginaryColumn is { } imaginary ? Chosen(imaginary) : null);
        if (count != 2)
            throw Unclear(file, wanted, all);

        var (left, right) = (read(0), read(1));
        if (candidates.Count == 1 || left.Name == FirstUnnamed)
            return (left, right, null);

        // Files list their arrays in any order, so the data must tell.
        return (Series.IsInOrder(left.Numbers.Real), Series.IsInOrder(right.Numbers.Real)) switch
        {
            (true, false) => (left, right, null),
            (false, true) => (right, left, null),
            _ => throw Unclear(file, wanted, all),
        };
    }

    public static string Listing(List<StoredArray> arrays) => arrays.Count == 0
        ? "The file holds no arrays."
        : $"The file holds {string.Join(", ", arrays.Take(MostListed).Select(Described))}{(arrays.Count > MostListed ? " and more" : "")}.";

    public static string Described(StoredArray array)
    {
        var name = array.Path.Length > 0 ? Wording.Excerpt(array.Path) : "one array";
        var shape = array.IsColumnMajor ? array.Shape.Reverse() : array.Shape;
        return array.Shape.Length == 0 ? name : $"{name} ({string.Join(" × ", shape)})";
    }

    /// <summary>Samples run along the longer axis, and down the rows of a square matrix.</summary>
    static (long Count, Func<int, Column> Read) ColumnsOf(StoredArray matrix)
    {
        var axes = matrix.IsColumnMajor ? matrix.LongAxes.Reverse() : matrix.LongAxes;
        var longestFirst = axes.OrderByDescending(axis => matrix.Shape[axis]).ToList();
        var (along, across) = (longestFirst[0], longestFirst[1]);
        return (matrix.Shape[across], Read);

        Column Read(int index)
        {
            var starts = new long[matrix.Shape.Length];
            starts[across] = index;
            return new($"column {index + 1}", matrix.Along(along, starts));
        }
    }

    static InputException Unclear(DataFile file, Wanted wanted, List<StoredArray> arrays) => file.Error(line: 0,
        $"it is not clear where {wanted.Argument} and {wanted.Value} are. {Listing(arrays)} Save both under those names or as two columns, "
        + "or choose them in the case by name or by number: { file = \"…\", columns = [1, 2] }. A third is the imaginary part.");
}
