using PureHDF;
using PureHDF.Selections;
using PureHDF.VOL.Native;
using Undular.Cli.Data.Arrays;

namespace Undular.Cli.Data.Hdf5;

/// <summary>A dataset, or one member of a dataset of records, read by netCDF's conventions for packed and missing values.</summary>
internal sealed record Hdf5Array(Hdf5Input Input, string Dataset, string Path, long[] Shape, NumberLayout Real, NumberLayout? Imaginary)
    : StoredArray(Path, Shape)
{
    /// <summary>What netCDF leaves where nothing was written. It is the same number in both precisions.</summary>
    const double Unwritten = 9.969209968386869e36;

    readonly Lazy<string?[]> axisNames = new(() => Input.Read(file => AxisNamesOf(file, file.Dataset(Dataset))));

    public override double Precision => Real.Precision;

    public override string?[] AxisNames => axisNames.Value;

    public static IEnumerable<StoredArray> Of(Hdf5Input input, string path, IH5Dataset dataset)
    {
        var isMatlab = dataset.AttributeExists("MATLAB_class");
        if (dataset.Space.Type == H5DataspaceType.Null || Hdf5Attributes.Text(dataset, "MATLAB_class") == "char")
            return [new UnreadableArray(input.Path, path, "no numbers")];

        var shape = Array.ConvertAll(dataset.Space.Dimensions, length => checked((long)length));
        return dataset.Type.Class == H5DataTypeClass.Compound && LayoutsOf(dataset.Type, 0) is null
            ? dataset.Type.Compound.Members.Select(member => Member($"{path}/{member.Name}", member.Type, member.Offset))
            : [Member(path, dataset.Type, 0)];

        StoredArray Member(string name, IH5DataType type, int offset) => LayoutsOf(type, offset) switch
        {
            ({ IsReadable: true } real, var imaginary and (null or { IsReadable: true })) =>
                new Hdf5Array(input, path, name, shape, real, imaginary) { IsColumnMajor = isMatlab },
            null => new UnreadableArray(input.Path, name, "text, lists or references"),
            _ => new UnreadableArray(input.Path, name, "numbers wider than 64 bits"),
        };
    }

    public override Numbers Read(long[] starts, long[] counts) => Input.Read(file =>
    {
        var dataset = file.Dataset(Dataset);
        Damage.RequireSmall(Input.Path, UnpackedBytes(dataset, counts), Input.ByteLimit);
        Hdf5Filters.Prepare(Input.Path, dataset);

        var block = Shape.Length == 0 ? null : new HyperslabSelection(Shape.Length, Unsigned(starts), Unsigned(counts));
        var bytes = dataset.Read<byte[]>(block);
        return new Numbers(Values(dataset, bytes, Real), Imaginary is null ? null : Values(dataset, bytes, Imaginary));
    });

    static ulong[] Unsigned(long[] values) => Array.ConvertAll(values, value => (ulong)value);

    /// <summary>A complex number is a record of two members: r and i for h5py and Julia, real and imag for MATLAB.</summary>
    static (NumberLayout Real, NumberLayout? Imaginary)? LayoutsOf(IH5DataType type, int offset)
    {
        if (type.Class != H5DataTypeClass.Compound)
            return Hdf5Types.LayoutOf(type, offset) is { } layout ? (layout, null) : null;
        if (type.Compound.Members is not { Length: 2 } members)
            return null;

        NumberLayout? Part(params string[] names) =>
            Array.Find(members, member => names.Contains(member.Name, StringComparer.OrdinalIgnoreCase)) is { } found
                ? Hdf5Types.LayoutOf(found.Type, offset + found.Offset)
                : null;
        return Part("r", "re", "real") is { } real && Part("i", "im", "imag", "imaginary") is { } imaginary ? (real, imaginary) : null;
    }

    /// <summary>Every chunk that a block touches is unpacked whole.</summary>
    static double UnpackedBytes(IH5Dataset dataset, long[] counts)
    {
        var chunk = dataset.Layout.Class == H5DataLayoutClass.Chunked ? dataset.Layout.Chunks : null;
        var touched = counts.Select((count, axis) => chunk is null ? count : Math.Ceiling((double)count / chunk[axis]) * chunk[axis]);
        var asStored = touched.Aggregate((double)dataset.Type.Size, (bytes, length) => bytes * length);
        return Math.Max(asStored, counts.Aggregate((double)sizeof(double), (bytes, length) => bytes * length));
    }

    static double[] Values(IH5Dataset dataset, byte[] bytes, NumberLayout layout)
    {
        double[] missing =
            [Unwritten, .. Hdf5Attributes.Numbers(dataset, "_FillValue"), .. Hdf5Attributes.Numbers(dataset, "missing_value")];
        var scale = Hdf5Attributes.Number(dataset, "scale_factor") ?? 1;
        var offset = Hdf5Attributes.Number(dataset, "add_offset");
        double Unpacked(double stored) => offset is { } shift ? scale * stored + shift : scale * stored;
        var numbers = new PackedNumbers(bytes, layout, dataset.Type.Size).ToArray();
        return Array.ConvertAll(numbers, stored => missing.Contains(stored) ? double.NaN : Unpacked(stored));
    }

    /// <summary>An axis is named after its dimension scale, if it has just one, or else by its label.</summary>
    static string?[] AxisNamesOf(NativeFile file, IH5Dataset dataset)
    {
        if (dataset.Space.Rank == 1 && Hdf5Attributes.Text(dataset, "CLASS") == Hdf5Format.ScaleClass)
            return [dataset.Name];

        var scales = Hdf5Attributes.Find(dataset, Hdf5Format.DimensionList)?.Read<NativeObjectReference1[]?[]>() ?? [];
        var labels = Hdf5Attributes.Find(dataset, "DIMENSION_LABELS")?.Read<string?[]>() ?? [];
        return [.. Enumerable.Range(0, dataset.Space.Rank).Select(NameOf)];

        string? NameOf(int axis) => (scales.ElementAtOrDefault(axis), labels.ElementAtOrDefault(axis)) switch
        {
            ([var scale], _) => file.Get(scale).Name.Split('/')[^1],
            (_, { Length: > 0 } label) => label,
            _ => null,
        };
    }
}
