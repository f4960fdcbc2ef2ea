using PureHDF;

namespace Undular.Cli.Data.Hdf5;

/// <summary>Attributes in whatever type a program chose for them. netCDF makes a number a list of one, and changes its width.</summary>
internal static class Hdf5Attributes
{
    /// <summary>An attribute lies whole in memory, so only a damaged one claims more.</summary>
    const int MostEntries = 1000;

    public static string? Text(IH5Object owner, string name) =>
        Find(owner, name) is { Type.Class: H5DataTypeClass.String or H5DataTypeClass.VariableLength } text
            ? text.Read<string[]>()[0]
            : null;

    public static double? Number(IH5Object owner, string name) => Numbers(owner, name) is [var first, ..] ? first : null;

    public static double[] Numbers(IH5Object owner, string name) =>
        Find(owner, name) is { } attribute && Hdf5Types.LayoutOf(attribute.Type) is { IsReadable: true } layout
            ? new Arrays.PackedNumbers(Hdf5Types.BytesOf(attribute), layout, layout.Size).ToArray()
            : [];

    /// <summary>Null unless it is there and holds something.</summary>
    public static IH5Attribute? Find(IH5Object owner, string name) =>
        owner.AttributeExists(name)
        && owner.Attribute(name) is { Space.Type: not H5DataspaceType.Null } attribute
        && attribute.Space.Dimensions.Aggregate(1.0, (count, length) => count * length) is >= 1 and <= MostEntries
            ? attribute
            : null;
}
