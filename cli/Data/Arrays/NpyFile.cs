using System.Buffers.Binary;
using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;

namespace Undular.Cli.Data.Arrays;

/// <summary>
/// NumPy's .npy and .npz: a Python dictionary that gives a type and a shape, and then the bytes.
/// NumSharp reads them too, but it is larger than the rest of the tool.
/// </summary>
internal static partial class NpyFile
{
    const string Extension = ".npy";
    const int VersionAt = 6, HeaderLengthAt = 8;
    const int BytesPerLetter = 4;

    public static bool IsNpy(byte[] bytes) => bytes is [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y', ..];

    public static List<StoredArray> ReadArchive(string file, ZipArchive archive)
    {
        List<StoredArray> arrays = [];
        foreach (var entry in archive.Entries.Where(entry => entry.FullName.EndsWith(Extension, StringComparison.Ordinal)))
        {
            var bytes = new byte[entry.Length];
            using var stream = entry.Open();
            stream.ReadExactly(bytes);
            arrays.AddRange(Read(file, entry.FullName[..^Extension.Length], bytes));
        }

        return arrays;
    }

    /// <returns>The array, or one for each field of a structured array.</returns>
    public static List<StoredArray> Read(string file, string name, byte[] bytes)
    {
        var (header, data) = SplitHeader(bytes);
        var isColumnMajor = header.Groups["order"].Value == "True";
        long[] shape = [.. header.Groups["length"].Captures.Select(length => long.Parse(length.Value, CultureInfo.InvariantCulture))];
        if (isColumnMajor)
            Array.Reverse(shape);

        var description = header.Groups["type"].Value;
        if (Type().Match(description) is not { Success: true } type)
            return [new UnreadableArray(file, name, description.Contains("|O") ? "pickled Python objects" : "nested records")];

        var codes = type.Groups["code"].Captures.Select(code => code.Value).ToList();
        var fields = type.Groups["field"].Captures;
        var stride = codes.Sum(SizeOf);
        List<StoredArray> arrays = [];
        var offset = 0;
        foreach (var (index, code) in codes.Index())
        {
            var path = fields.Count == 0 ? name : $"{name}/{fields[index].Value}".TrimStart('/');
            arrays.Add(ArrayOf(path, code, offset));
            offset += SizeOf(code);
        }

        return arrays;

        StoredArray ArrayOf(string path, string code, int offset)
        {
            var isComplex = code[1] == 'c';
            if (KindOf(code) is not { } kind)
                return new UnreadableArray(file, path, "text, dates or raw bytes");

            var layout = new NumberLayout(kind, SizeOf(code) / (isComplex ? 2 : 1), IsBigEndian: code[0] == '>', offset);
            if (!layout.IsReadable)
                return new UnreadableArray(file, path, "numbers wider than 64 bits");

            var imaginary = isComplex ? new PackedNumbers(data, layout with { Offset = offset + layout.Size }, stride) : null;
            return new PackedArray(file, path, shape, new(data, layout, stride), imaginary) { IsColumnMajor = isColumnMajor };
        }
    }

    static (Match Header, ReadOnlyMemory<byte> Data) SplitHeader(byte[] bytes)
    {
        var lengthBytes = bytes.AsSpan(HeaderLengthAt);
        var (start, length) = bytes[VersionAt] == 1
            ? (HeaderLengthAt + sizeof(ushort), BinaryPrimitives.ReadUInt16LittleEndian(lengthBytes))
            : (HeaderLengthAt + sizeof(int), BinaryPrimitives.ReadInt32LittleEndian(lengthBytes));
        var header = Header().Match(Encoding.UTF8.GetString(bytes, start, length).Replace('"', '\''));
        return header.Success ? (header, bytes.AsMemory(start + length)) : throw new InvalidDataException("The header has no shape.");
    }

    /// <param name="code">A byte order, a kind and a size, such as &gt;f8.</param>
    static NumberKind? KindOf(string code) => code[1] switch
    {
        'f' or 'c' => NumberKind.Float,
        'i' => NumberKind.Signed,
        'u' or 'b' => NumberKind.Unsigned,
        _ => null,
    };

    static int SizeOf(string code) => int.Parse(code[2..], CultureInfo.InvariantCulture) * (code[1] == 'U' ? BytesPerLetter : 1);

    /// <summary>Each key is looked for by itself, since other languages' writers order them as they like.</summary>
    [GeneratedRegex(
        """
        ^(?=.*?'descr':\s*(?<type>'[^']*'|\[.*\]))
        (?=.*?'fortran_order':\s*(?<order>True|False))
        (?=.*?'shape':\s*\(\s*((?<length>(?>[0-9]+))L?[,\s]*)*\))
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Header();

    [GeneratedRegex(
        """
        ^( '(?<code>[<>|=][a-zA-Z][0-9]+)(\[\w+\])?'
        | \[( \('(?<field>[^']*)',\s*'(?<code>[<>|=][a-zA-Z][0-9]+)(\[\w+\])?'\)[,\s]* )+\] )$
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Type();
}
