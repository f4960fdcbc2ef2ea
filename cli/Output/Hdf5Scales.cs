using PureHDF;

namespace Undular.Cli.Output;

/// <summary>HDF5's dimension scales, which netCDF and xarray take for coordinates.</summary>
internal sealed class Hdf5Scales
{
    const string ScaleClass = "DIMENSION_SCALE";

    /// <summary>What the file must be written with.</summary>
    public H5WriteOptions Options { get; } = new(PreferCompactDatasetLayout: false);

    /// <summary>Says which scale runs along each dimension of a dataset.</summary>
    public static T Along<T>(T dataset, params H5Dataset[] scales)
        where T : H5Dataset
    {
        dataset.Attributes["DIMENSION_LIST"] = Array.ConvertAll(scales, scale => new H5ObjectReference[] { new(scale) });
        return dataset;
    }

    public H5Dataset Scale(string name, IEnumerable<double> values) =>
        new(WithFixedStrings(values)) { Attributes = { ["CLASS"] = ScaleClass, ["NAME"] = name } };

    /// <summary>
    /// A scale's strings must have a fixed length, while the file's own must keep their variable one, or h5py would give bytes.
    /// PureHDF has one option for both. It encodes the file's attributes first, so the option changes when it asks for
    /// a scale's values.
    /// It takes the values' type from the sequence's generic argument.
    /// </summary>
    IEnumerable<T> WithFixedStrings<T>(IEnumerable<T> values)
    {
        typeof(H5WriteOptions).GetProperty(nameof(Options.DefaultStringLength))!.SetValue(Options, ScaleClass.Length + 1);
        foreach (var value in values)
            yield return value;
    }
}
