namespace Undular.Cli.Data.Arrays;

/// <summary>Real numbers that lie at even steps in a block of bytes.</summary>
internal sealed record PackedNumbers(ReadOnlyMemory<byte> Bytes, NumberLayout Layout, int Stride)
{
    public long Count => Bytes.Length / Stride;

    public double this[long index] => Layout.Decode(Bytes.Span[(int)(index * Stride)..]);

    public double[] ToArray()
    {
        var values = new double[Count];
        for (var index = 0; index < values.Length; index++)
            values[index] = this[index];
        return values;
    }
}

/// <summary>An array whose bytes are in memory.</summary>
internal sealed record PackedArray : StoredArray
{
    readonly string file;
    readonly PackedNumbers real;
    readonly PackedNumbers? imaginary;

    public PackedArray(string file, string path, long[] shape, PackedNumbers real, PackedNumbers? imaginary)
        : base(path, shape)
    {
        (this.file, this.real, this.imaginary) = (file, real, imaginary);
        if (shape.Any(length => length < 0) || real.Count < Count || imaginary?.Count < Count)
            throw new InvalidDataException("The array has fewer numbers than its shape needs.");
    }

    public override double Precision => real.Layout.Precision;

    public override Numbers Read(long[] starts, long[] counts)
    {
        var total = counts.Aggregate(1L, (product, count) => product * count);
        Damage.RequireSmall(file, (double)total * sizeof(double));
        return new(Gather(real), imaginary is null ? null : Gather(imaginary));

        double[] Gather(PackedNumbers numbers)
        {
            var values = new double[total];
            for (var index = 0; index < total; index++)
                values[index] = numbers[Place(index, starts, counts)];
            return values;
        }
    }

    /// <summary>Where a block's entry lies in the whole array.</summary>
    long Place(long index, long[] starts, long[] counts)
    {
        var (place, stride) = (0L, 1L);
        for (var axis = Shape.Length - 1; axis >= 0; axis--)
        {
            place += (starts[axis] + index % counts[axis]) * stride;
            index /= counts[axis];
            stride *= Shape[axis];
        }

        return place;
    }
}
