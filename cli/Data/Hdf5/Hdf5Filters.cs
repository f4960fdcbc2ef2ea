using System.IO.Compression;
using PureHDF;
using PureHDF.Filters;

namespace Undular.Cli.Data.Hdf5;

/// <summary>Decompression that never gives more than a chunk should hold: gzip, and h5py's LZF.</summary>
internal static class Hdf5Filters
{
    const ushort Lzf = 32000;

    /// <summary>Room for what an earlier filter adds to a chunk, such as a checksum.</summary>
    const int Slack = 1024;

    static readonly int[] Known = [DeflateFilter.Id, ShuffleFilter.Id, Fletcher32Filter.Id, ScaleOffsetFilter.Id, Lzf];

    /// <summary>The size of an element of the dataset that this thread reads, if its bytes were shuffled.</summary>
    [ThreadStatic]
    static uint? shuffledSize;

    static Hdf5Filters()
    {
        H5Filter.Register(new Decompressor(DeflateFilter.Id, "deflate", Inflate));
        H5Filter.Register(new Decompressor(Lzf, "lzf", ExpandLzf));
    }

    /// <summary>Makes this thread ready to read a dataset, or refuses one whose compression is not known.</summary>
    public static void Prepare(string file, IH5Dataset dataset)
    {
        var filters = Hdf5Types.FiltersOf(dataset);
        if (filters.Except(Known).ToList() is [var unknown, ..])
        {
            throw Damage.Refusal(file, $"{dataset.Name} is compressed with HDF5's filter {unknown}, and Undular reads gzip and LZF. "
                + "Convert it: h5repack -f GZIP=4 old.h5 new.h5");
        }

        shuffledSize = filters.Contains(ShuffleFilter.Id) ? (uint)dataset.Type.Size : null;
    }

    static Memory<byte> Inflate(FilterInfo chunk)
    {
        using var stream = new ZLibStream(new MemoryStream(chunk.Buffer.ToArray()), CompressionMode.Decompress);
        var bytes = new byte[chunk.ChunkSize + Slack];
        var length = stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        return length < bytes.Length ? bytes.AsMemory(0, length) : throw new InvalidDataException("A chunk outruns its size.");
    }

    static Memory<byte> ExpandLzf(FilterInfo chunk)
    {
        const int longestLiteral = 32, longRun = 7, shortestRun = 2;

        // A chunk that would not shrink is stored as it is, and marked. PureHDF takes that mark for the filter before.
        if (chunk.Buffer.Length == chunk.ChunkSize)
            return shuffledSize is { } size ? new ShuffleFilter().Filter(chunk with { Parameters = [size] }) : chunk.Buffer.ToArray();

        var input = chunk.Buffer.Span;
        var output = new byte[chunk.ChunkSize + Slack];
        var (read, written) = (0, 0);
        while (read < input.Length)
        {
            int control = input[read++];
            if (control < longestLiteral)
            {
                input.Slice(read, control + 1).CopyTo(output.AsSpan(written));
                read += control + 1;
                written += control + 1;
                continue;
            }

            var (run, distanceHigh) = Math.DivRem(control, longestLiteral);
            run += shortestRun + (run == longRun ? input[read++] : 0);
            var distance = (distanceHigh << 8) + input[read++] + 1;
            for (var end = written + run; written < end; written++)
                output[written] = output[written - distance];
        }

        return output.AsMemory(0, written);
    }

    /// <summary>The tool writes no compressed dataset.</summary>
    sealed record Decompressor(ushort FilterId, string Name, Func<FilterInfo, Memory<byte>> Expand) : IH5Filter
    {
        public Memory<byte> Filter(FilterInfo info) =>
            info.Flags.HasFlag(H5FilterFlags.Decompress) ? Expand(info) : throw new NotSupportedException();

        public uint[] GetParameters(uint[] chunkDimensions, uint typeSize, Dictionary<string, object>? options) =>
            throw new NotSupportedException();
    }
}
