using System.IO.Compression;
using System.Text;

namespace Undular.Cli.Data.Arrays;

/// <summary>
/// MATLAB's MAT-files of versions 5 to 7: tagged elements, each of which may be compressed. Version 7.3 is HDF5.
/// </summary>
internal sealed class MatFile
{
    const int HeaderBytes = 128, TagBytes = 8;
    const int MatrixType = 14, CompressedType = 15;
    const int CellClass = 1, StructClass = 2, CharClass = 4, SparseClass = 5, FirstNumericClass = 6, LastNumericClass = 15;
    const int OpaqueClass = 17;
    const uint ClassMask = 0xff, ComplexFlag = 0x800;
    const int DeepestStruct = 16;

    readonly string file;
    readonly bool isBigEndian;
    readonly List<StoredArray> arrays = [];
    double unpacked;

    MatFile(string file, bool isBigEndian) => (this.file, this.isBigEndian) = (file, isBigEndian);

    /// <summary>The header ends in a version and two letters, whose order is the file's byte order.</summary>
    public static bool IsMat(byte[] bytes) => bytes.Length >= HeaderBytes
        && bytes.AsSpan(..HeaderBytes) is [.., 0, 1, (byte)'I', (byte)'M'] or [.., 1, 0, (byte)'M', (byte)'I'];

    public static List<StoredArray> Read(string file, byte[] bytes)
    {
        var reader = new MatFile(file, isBigEndian: bytes[HeaderBytes - 1] == 'I');
        foreach (var element in reader.Elements(bytes.AsMemory(HeaderBytes)))
        {
            var variable = element.Type == CompressedType ? reader.Unpack(element) : element;
            if (variable.Type == MatrixType)
                reader.AddMatrix(variable, path: null);
        }

        return reader.arrays;
    }

    IEnumerable<Element> Elements(ReadOnlyMemory<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            // Data of up to four bytes share a tag with their type and length.
            var first = Word(bytes);
            if (first >> 16 is > 0 and var shortLength)
            {
                yield return new(first & ushort.MaxValue, bytes.Slice(sizeof(uint), (int)shortLength));
                bytes = bytes[TagBytes..];
                continue;
            }

            var length = (int)Word(bytes[sizeof(uint)..]);
            yield return new(first, bytes.Slice(TagBytes, length));
            var padded = first == CompressedType ? length : (length + TagBytes - 1) / TagBytes * TagBytes;
            bytes = bytes[Math.Min(bytes.Length, TagBytes + padded)..];
        }
    }

    Element Unpack(Element compressed)
    {
        using var stream = new ZLibStream(new MemoryStream(compressed.Data.ToArray()), CompressionMode.Decompress);
        var tag = new byte[TagBytes];
        stream.ReadExactly(tag);
        var length = Word(tag.AsMemory(sizeof(uint)));
        unpacked += length;
        Damage.RequireSmall(file, unpacked);

        var data = new byte[length];
        stream.ReadExactly(data);

        // The checksum is tested only at the stream's end.
        return stream.ReadByte() < 0 ? new(Word(tag), data) : throw new InvalidDataException("An element outruns its length.");
    }

    /// <param name="matrix">Its flags, shape and name, and then its data.</param>
    /// <param name="path">For a structure's field, which has no name of its own.</param>
    void AddMatrix(Element matrix, string? path)
    {
        if (matrix.Data.IsEmpty)
            return;

        using var parts = Elements(matrix.Data).GetEnumerator();
        Element Next() => parts.MoveNext() ? parts.Current : throw new InvalidDataException("A matrix is cut short.");

        var flags = Word(Next().Data);
        var arrayClass = flags & ClassMask;
        long[] shape = arrayClass == OpaqueClass ? [] : [.. NumbersOf(Next()).ToArray().Reverse().Select(length => (long)length)];
        var name = Text(Next().Data);
        path ??= name;

        // MATLAB keeps its objects' data in a matrix with no name.
        if (path.Length == 0)
            return;

        if (arrayClass is >= FirstNumericClass and <= LastNumericClass)
        {
            var real = NumbersOf(Next());
            var imaginary = (flags & ComplexFlag) != 0 ? NumbersOf(Next()) : null;
            arrays.Add(new PackedArray(file, path, shape, real, imaginary) { IsColumnMajor = true });
        }
        else if (arrayClass == StructClass && shape.All(length => length == 1) && path.Count('/') < DeepestStruct)
        {
            var nameLength = (int)Word(Next().Data);
            for (var names = Next().Data; !names.IsEmpty; names = names[nameLength..])
                AddMatrix(Next(), $"{path}/{Text(names[..nameLength])}");
        }
        else
        {
            arrays.Add(new UnreadableArray(file, path, KindOf(arrayClass)));
        }
    }

    static string KindOf(uint arrayClass) => arrayClass switch
    {
        CellClass => "a cell array",
        StructClass => "an array of structures",
        CharClass => "text",
        SparseClass => "a sparse matrix",
        _ => "an object, such as a table",
    };

    /// <summary>MATLAB stores numbers in the narrowest type that holds them, whatever their class.</summary>
    PackedNumbers NumbersOf(Element element)
    {
        var (kind, size) = element.Type switch
        {
            1 => (NumberKind.Signed, sizeof(sbyte)),
            2 => (NumberKind.Unsigned, sizeof(byte)),
            3 => (NumberKind.Signed, sizeof(short)),
            4 => (NumberKind.Unsigned, sizeof(ushort)),
            5 => (NumberKind.Signed, sizeof(int)),
            6 => (NumberKind.Unsigned, sizeof(uint)),
            7 => (NumberKind.Float, sizeof(float)),
            9 => (NumberKind.Float, sizeof(double)),
            12 => (NumberKind.Signed, sizeof(long)),
            13 => (NumberKind.Unsigned, sizeof(ulong)),
            _ => throw new InvalidDataException("This is no type of number."),
        };
        return new(element.Data, new(kind, size, isBigEndian), size);
    }

    uint Word(ReadOnlyMemory<byte> bytes) => (uint)new NumberLayout(NumberKind.Unsigned, sizeof(uint), isBigEndian).Decode(bytes.Span);

    static string Text(ReadOnlyMemory<byte> bytes) => Encoding.UTF8.GetString(bytes.Span).Split('\0')[0];

    sealed record Element(uint Type, ReadOnlyMemory<byte> Data);
}
