using System.Buffers.Binary;
using System.Text;

namespace Undular.Cli.Data.Arrays;

/// <summary>MAT-files of version 4: five integers, a name and the numbers, for each matrix.</summary>
internal static class OldMatFile
{
    const int HeaderBytes = 5 * sizeof(int);

    /// <summary>That of a sparse matrix of bytes.</summary>
    const byte HighestType = 52;

    /// <summary>By the tens digit of a matrix's type. Its units digit is 0 for a full matrix of numbers.</summary>
    static readonly (NumberKind Kind, int Size)[] Precisions =
    [
        (NumberKind.Float, 8), (NumberKind.Float, 4), (NumberKind.Signed, 4),
        (NumberKind.Signed, 2), (NumberKind.Unsigned, 2), (NumberKind.Unsigned, 1),
    ];

    /// <summary>The format has no signature, so the name must vouch for it.</summary>
    public static bool IsOldMat(string path, byte[] bytes) =>
        Path.GetExtension(path).Equals(".mat", StringComparison.OrdinalIgnoreCase) && bytes is [<= HighestType, 0, 0, 0, ..];

    public static List<StoredArray> Read(string file, ReadOnlyMemory<byte> bytes)
    {
        List<StoredArray> arrays = [];
        while (!bytes.IsEmpty)
        {
            int Integer(int index) => BinaryPrimitives.ReadInt32LittleEndian(bytes.Span[(index * sizeof(int))..]);

            var (precision, form) = Math.DivRem(Integer(0), 10);
            var (rows, columns, isComplex, nameLength) = (Integer(1), Integer(2), Integer(3) != 0, Integer(4));
            var name = Encoding.UTF8.GetString(bytes.Span.Slice(HeaderBytes, nameLength)).TrimEnd('\0');
            bytes = bytes[(HeaderBytes + nameLength)..];

            var (kind, size) = Precisions[precision];
            PackedNumbers Take()
            {
                var taken = bytes[..checked(rows * columns * size)];
                bytes = bytes[taken.Length..];
                return new(taken, new(kind, size, IsBigEndian: false), size);
            }

            var matrix = new PackedArray(file, name, [columns, rows], Take(), isComplex ? Take() : null) { IsColumnMajor = true };
            arrays.Add(form == 0 ? matrix : new UnreadableArray(file, name, "text or a sparse matrix"));
        }

        return arrays;
    }
}
