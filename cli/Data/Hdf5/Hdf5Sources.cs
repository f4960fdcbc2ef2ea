using PureHDF;
using PureHDF.VOL.Native;
using Undular.Cli.Data.Arrays;
using Undular.Cli.Files;

namespace Undular.Cli.Data.Hdf5;

/// <summary>Lists the arrays of an HDF5 file, which netCDF-4 and MATLAB 7.3 files are too.</summary>
internal static class Hdf5Sources
{
    /// <summary>Links can make a file's groups endless.</summary>
    const int MostObjects = 10_000, DeepestGroup = 16;

    /// <summary>How netCDF marks a dimension that has no coordinate. Its dataset holds nothing.</summary>
    const string BareDimension = "This is a netCDF dimension but not a netCDF variable";

    public static DataSource Open(string path, Func<Stream> open)
    {
        var input = new Hdf5Input(path, open);
        return input.Read(file => ResultOf(input, file) ?? (DataSource)new ArraySource(ArraysOf(input, file)));
    }

    static Hdf5Result? ResultOf(Hdf5Input input, NativeFile file)
    {
        // Other programs have a format_version too.
        if (Hdf5Attributes.Number(file, Hdf5Format.VersionAttribute) is not { } version || !file.AttributeExists(Hdf5Format.CaseAttribute))
            return null;
        if (version is not (Hdf5Format.ScalarVersion or Hdf5Format.SystemVersion or Hdf5Format.NamedTimeVersion))
        {
            throw Damage.Refusal(input.Path,
                $"this file has format {version}, and Undular {Embedded.Version} reads up to {Hdf5Format.NamedTimeVersion}. "
                + "Update the tool.");
        }

        var names = new ResultNames(
            Hdf5Attributes.Text(file, Hdf5Format.TimeAttribute) ?? Hdf5Format.Times,
            Hdf5Attributes.Text(file, Hdf5Format.SpaceAttribute) ?? Hdf5Format.Positions,
            (Hdf5Attributes.Text(file, Hdf5Format.FieldsAttribute) ?? "u").Split('\n'));
        return new(input.Path, ArraysOf(input, file), names);
    }

    static List<StoredArray> ArraysOf(Hdf5Input input, NativeFile file)
    {
        List<StoredArray> arrays = [];
        var groups = new Queue<(string Prefix, IH5Group Group)>([("", file)]);
        var seen = 0;
        while (groups.TryDequeue(out var next))
        {
            foreach (var child in next.Group.Children().TakeWhile(_ => seen++ < MostObjects))
            {
                // MATLAB keeps the contents of its cells and objects in groups whose names begin with #.
                var path = next.Prefix + child.Name;
                if (child is IH5Group group && !child.Name.StartsWith('#') && path.Count('/') < DeepestGroup)
                    groups.Enqueue((path + "/", group));
                else if (child is IH5Dataset dataset && !IsBareDimension(dataset))
                    arrays.AddRange(Hdf5Array.Of(input, path, dataset));
            }
        }

        return arrays;
    }

    static bool IsBareDimension(IH5Dataset dataset) =>
        Hdf5Attributes.Text(dataset, "NAME")?.StartsWith(BareDimension, StringComparison.Ordinal) == true;
}
