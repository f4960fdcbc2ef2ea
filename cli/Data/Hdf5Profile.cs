using PureHDF;
using PureHDF.Selections;
using PureHDF.VOL.Native;
using Undular.Cli.Files;
using Undular.Cli.Input;

namespace Undular.Cli.Data;

/// <summary>Reads the last snapshot of one of the tool's HDF5 files, from its modes, so that a run goes on with no loss.</summary>
internal static class Hdf5Profile
{
    const int ReadsForStructure = 100_000;

    public static Snapshot Read(string path)
    {
        try
        {
            using var stream = InputFile.Open(path);
            using var file = H5File.Open(new RationedStream(stream, ReadsForStructure + stream.Length / sizeof(double)));
            return ReadLast(file, path);
        }
        catch (Exception error) when (error is not InputException)
        {
            // PureHDF meets a damaged file with exceptions of every kind.
            throw Damaged(path);
        }
    }

    static Snapshot ReadLast(NativeFile file, string path)
    {
        if (!file.AttributeExists(Hdf5Format.VersionAttribute))
            throw Refusal(path, "this HDF5 file is not one of Undular's. Export its x and u as two columns of text.");
        if (file.Attribute(Hdf5Format.VersionAttribute).Read<int>() is not Hdf5Format.Version and var version)
            throw Refusal(path, $"this file has format {version}, and Undular {Embedded.Version} reads format {Hdf5Format.Version}. Update the tool.");

        var (edgeSet, coefficientSet) = (file.Dataset(Hdf5Format.Edges), file.Dataset(Hdf5Format.Coefficients));
        if (coefficientSet.Space.Dimensions is not [> 0 and var snapshots, > 0 and var cells, > 0 and var modes]
            || edgeSet.Space.Dimensions is not [var edgeCount] || edgeCount != cells + 1
            || (double)snapshots * cells * modes * sizeof(double) > new FileInfo(path).Length)
        {
            throw Damaged(path);
        }

        var edges = edgeSet.Read<double[]>();
        var coefficients = coefficientSet.Read<double[]>(new HyperslabSelection(3, [snapshots - 1, 0, 0], [1, cells, modes]), memoryDims: [cells * modes]);
        var isSound = coefficients.All(double.IsFinite) && edges.All(double.IsFinite) && edges.Zip(edges.Skip(1)).All(cell => cell.First < cell.Second);
        return isSound ? new Snapshot(0, edges, (int)modes - 1, coefficients, periodic: false) : throw Damaged(path);
    }

    static InputException Damaged(string path) => Refusal(path, "this HDF5 file is damaged or incomplete. Write it again.");

    static InputException Refusal(string path, string message) => new(ErrorCodes.InvalidData, new Location(path), message);
}
