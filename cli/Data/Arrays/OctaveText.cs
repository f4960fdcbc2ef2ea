using System.Globalization;
using System.Runtime.InteropServices;

namespace Undular.Cli.Data.Arrays;

/// <summary>What Octave's save writes unless it is told otherwise, even into a file named .mat: comments, and numbers as text.</summary>
internal static class OctaveText
{
    const string NameMark = "\n# name: ";

    /// <summary>A file of one variable is a plain table with comments above it.</summary>
    public static bool IsOctave(string text) =>
        text.StartsWith("# Created by Octave", StringComparison.Ordinal) && text.AsSpan().Count(NameMark) > 1;

    public static List<StoredArray> Read(string file, string text) =>
        [.. text.Split(NameMark).Skip(1).Select(block => Variable(file, block))];

    static StoredArray Variable(string file, string block)
    {
        var lines = block.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        string? Stated(string key) => Array.Find(lines, line => line.StartsWith($"# {key}: ", StringComparison.Ordinal))?.Split(": ")[1];

        var (name, type) = (lines[0], Stated("type") ?? "");
        var numbers = lines.Skip(1).Where(line => !line.StartsWith('#'))
            .SelectMany(line => line.Split([' ', '(', ',', ')'], StringSplitOptions.RemoveEmptyEntries)).Select(Parse);
        if (type is "range" or "double_range" && numbers.ToArray() is [var first, var last, var step])
        {
            // The slack keeps a last entry that rounding puts just past the limit.
            var count = Math.Max(0, Math.Floor((last - first) / step * (1 + 1e-14)) + 1);
            Damage.RequireSmall(file, count * sizeof(double));
            return Packed(file, name, [(long)count], Enumerable.Range(0, (int)count).Select(index => first + index * step), false);
        }

        var isComplex = type.Contains("complex");
        if (type.EndsWith("scalar", StringComparison.Ordinal))
            return Packed(file, name, [], numbers, isComplex);
        return type.Replace("float ", "").Replace("complex ", "") == "matrix" && Stated("rows") is { } rows
            ? Packed(file, name, [(long)Parse(rows), (long)Parse(Stated("columns")!)], numbers, isComplex)
            : new UnreadableArray(file, name, $"Octave's type {type}");
    }

    static PackedArray Packed(string file, string name, long[] shape, IEnumerable<double> numbers, bool isComplex)
    {
        var layout = new NumberLayout(NumberKind.Float, sizeof(double), !BitConverter.IsLittleEndian);
        var bytes = MemoryMarshal.AsBytes(numbers.ToArray().AsSpan()).ToArray();
        var real = new PackedNumbers(bytes, layout, layout.Size * (isComplex ? 2 : 1));
        return new(file, name, shape, real, isComplex ? real with { Layout = layout with { Offset = layout.Size } } : null);
    }

    /// <summary>NA, NaN and Inf are all missing values.</summary>
    static double Parse(string number) => double.TryParse(number, CultureInfo.InvariantCulture, out var value) ? value : double.NaN;
}
