using Undular.Cli.Input;

namespace Undular.Cli.Data.Arrays;

/// <summary>A block of an array's numbers, the last index varying fastest.</summary>
internal sealed record Numbers(double[] Real, double[]? Imaginary);

/// <summary>A named array in a file, which is read only when it is needed, and only in part.</summary>
/// <param name="Path">Its name, after those of the groups or structures that hold it, with a slash between.</param>
/// <param name="Shape">The lengths of its axes, the slowest first.</param>
internal abstract record StoredArray(string Path, long[] Shape)
{
    public string Name => Path[(Path.LastIndexOf('/') + 1)..];

    public string Group => Path[..^Name.Length];

    public int Depth => Path.Count('/');

    public double Count => Shape.Aggregate(1.0, (count, length) => count * length);

    /// <summary>The axes that have more than one entry. MATLAB's vectors are matrices of one row or column.</summary>
    public int[] LongAxes => [.. Enumerable.Range(0, Shape.Length).Where(axis => Shape[axis] != 1)];

    /// <summary>Whether the file's own language lists the axes in the other order, as MATLAB and Fortran do.</summary>
    public bool IsColumnMajor { get; init; }

    public virtual bool HoldsNumbers => true;

    public abstract double Precision { get; }

    /// <summary>The name of each axis, where the file gives one.</summary>
    public virtual string?[] AxisNames => new string?[Shape.Length];

    public abstract Numbers Read(long[] starts, long[] counts);

    /// <summary>The numbers along one axis, from the given indices on the others.</summary>
    public Numbers Along(int axis, long[] starts)
    {
        var counts = Array.ConvertAll(Shape, _ => 1L);
        counts[axis] = Shape[axis];
        return Read(starts, counts);
    }

    public Numbers ReadAll() => Read(new long[Shape.Length], Shape);
}

/// <summary>An entry that is no array of numbers. It is listed, so that asking for it never falls back on its neighbour.</summary>
internal sealed record UnreadableArray(string File, string Path, string Kind) : StoredArray(Path, [])
{
    public override bool HoldsNumbers => false;

    public override double Precision => 0;

    public InputException Refusal => Damage.Refusal(
        File, $"{(Path.Length > 0 ? Wording.Excerpt(Path) : "this file")} holds {Kind}. Save it as a plain array of numbers.");

    public override Numbers Read(long[] starts, long[] counts) => throw Refusal;
}
