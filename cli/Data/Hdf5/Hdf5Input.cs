using PureHDF;
using PureHDF.VOL.Native;
using Undular.Cli.Input;

namespace Undular.Cli.Data.Hdf5;

/// <summary>An HDF5 file that is opened for each read, so that none is held during the run.</summary>
internal sealed class Hdf5Input(string path, Func<Stream> open)
{
    const int ReadsForStructure = 1_000_000;

    public string Path => path;

    /// <summary>The most that one read may unpack. What is stored as it is cannot surprise anyone.</summary>
    public long ByteLimit { get; private set; } = Limits.DataFileBytes;

    public T Read<T>(Func<NativeFile, T> read) => Damage.Guard(path, "HDF5 file", () =>
    {
        using var stream = open();
        ByteLimit = Math.Max(Limits.DataFileBytes, stream.Length);

        // PureHDF's own search misses the signature after a long user block.
        stream.Position = Hdf5Format.StartIn(stream) ?? 0;
        using var file = H5File.Open(new RationedStream(stream, ReadsForStructure + stream.Length));
        return read(file);
    });
}
