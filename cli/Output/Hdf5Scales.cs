using System.Reflection;
using PureHDF;
using Undular.Cli.Data;

namespace Undular.Cli.Output;

/// <summary>HDF5's dimension scales, which netCDF and xarray take for coordinates. A dataset and its scales refer to each other.</summary>
internal sealed class Hdf5Scales
{
    const BindingFlags Hidden = BindingFlags.Instance | BindingFlags.NonPublic;

    readonly Dictionary<H5Dataset, List<Attachment>> attachments = [];

    /// <summary>For each dataset, an object that is never written, and to which its scales refer in its place.</summary>
    readonly Dictionary<H5Dataset, H5Group> standIns = [];

    H5WriteOptions options = new();

    /// <summary>Says which scale runs along each dimension of a dataset.</summary>
    public T Along<T>(T dataset, params H5Dataset[] scales)
        where T : H5Dataset
    {
        dataset.Attributes[Hdf5Format.DimensionList] = Array.ConvertAll(scales, scale => new H5ObjectReference[] { new(scale) });
        standIns[dataset] = [];
        foreach (var (dimension, scale) in scales.Index())
        {
            attachments[scale].Add(new(new(standIns[dataset]), dimension));
            scale.Attributes["REFERENCE_LIST"] = attachments[scale].ToArray();
        }

        return dataset;
    }

    public H5Dataset Scale(string name, IEnumerable<double> values)
    {
        var scale = new H5Dataset(WithFixedStrings(values)) { Attributes = { ["CLASS"] = Hdf5Format.ScaleClass, ["NAME"] = name } };
        attachments[scale] = [];
        return scale;
    }

    /// <summary>
    /// PureHDF learns an object's address by writing it, so it refuses two that refer to each other. The file's structure
    /// is therefore written twice: once to learn where each dataset falls, and again with that address given to its stand-in.
    /// </summary>
    public H5NativeWriter BeginWrite(H5File file, Stream stream)
    {
        var (trial, addresses) = WriteStructure(file, stream, addressOf: _ => ulong.MaxValue);
        trial.Dispose();
        stream.SetLength(0);
        return WriteStructure(file, stream, dataset => addresses[dataset]).Writer;
    }

    (H5NativeWriter Writer, Dictionary<H5Object, ulong> Addresses) WriteStructure(
        H5File file, Stream stream, Func<H5Dataset, ulong> addressOf)
    {
        const bool leaveOpen = true;
        options = new(PreferCompactDatasetLayout: false) { PropertyNameMapper = member => member.Name.ToLowerInvariant() };
        object[] arguments = [file, stream, options, leaveOpen];
        var writer = (H5NativeWriter)Activator.CreateInstance(typeof(H5NativeWriter), Hidden, binder: null, arguments, culture: null)!;
        var context = typeof(H5NativeWriter).GetProperty("Context", Hidden)!.GetValue(writer)!;
        var addresses = (Dictionary<H5Object, ulong>)context.GetType().GetProperty("ObjectToAddressMap")!.GetValue(context)!;
        foreach (var (dataset, standIn) in standIns)
            addresses[standIn] = addressOf(dataset);

        typeof(H5NativeWriter).GetMethod("Write", Hidden, [])!.CreateDelegate<Action>(writer)();
        return (writer, addresses);
    }

    /// <summary>
    /// A scale's strings must have a fixed length, while the file's own must keep their variable one, or h5py would give bytes.
    /// PureHDF has one option for both. It encodes the file's attributes first, so the option changes when it asks for
    /// a scale's values.
    /// It takes the values' type from the sequence's generic argument.
    /// </summary>
    IEnumerable<T> WithFixedStrings<T>(IEnumerable<T> values)
    {
        typeof(H5WriteOptions).GetProperty(nameof(options.DefaultStringLength))!.SetValue(options, Hdf5Format.ScaleClass.Length + 1);
        foreach (var value in values)
            yield return value;
    }

    /// <summary>An entry of a scale's list. The standard gives its members these names, in small letters.</summary>
    sealed record Attachment(H5ObjectReference Dataset, int Dimension);
}
