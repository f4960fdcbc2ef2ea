using System.Buffers.Binary;

namespace Undular.Cli.Data.Arrays;

internal enum NumberKind
{
    Float,
    Signed,
    Unsigned,
}

/// <summary>How a real number is stored, and where it lies in its element.</summary>
internal sealed record NumberLayout(NumberKind Kind, int Size, bool IsBigEndian, int Offset = 0)
{
    /// <summary>Wider numbers differ from one processor to the next, and a file does not say which wrote it.</summary>
    public bool IsReadable => Size is 2 or 4 or 8 || (Size == 1 && Kind != NumberKind.Float);

    /// <summary>The relative spacing of the numbers that it can hold. Whole numbers are exact.</summary>
    public double Precision => (Kind, Size) switch
    {
        (NumberKind.Float, 2) => Math.ScaleB(1, -10),
        (NumberKind.Float, 4) => Math.ScaleB(1, -23),
        _ => Math.ScaleB(1, -52),
    };

    public double Decode(ReadOnlySpan<byte> element)
    {
        Span<byte> littleEndian = stackalloc byte[sizeof(ulong)];
        element.Slice(Offset, Size).CopyTo(littleEndian);
        if (IsBigEndian)
            littleEndian[..Size].Reverse();

        var bits = BinaryPrimitives.ReadUInt64LittleEndian(littleEndian);
        var unusedBits = 8 * (sizeof(ulong) - Size);
        return (Kind, Size) switch
        {
            (NumberKind.Float, 2) => (double)BitConverter.UInt16BitsToHalf((ushort)bits),
            (NumberKind.Float, 4) => (double)BitConverter.UInt32BitsToSingle((uint)bits),
            (NumberKind.Float, _) => BitConverter.UInt64BitsToDouble(bits),
            (NumberKind.Signed, _) => (double)((long)bits << unusedBits >> unusedBits),
            _ => (double)bits,
        };
    }
}
