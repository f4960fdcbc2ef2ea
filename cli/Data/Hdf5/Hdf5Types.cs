using System.Collections;
using System.Reflection;
using PureHDF;
using Undular.Cli.Data.Arrays;

namespace Undular.Cli.Data.Hdf5;

/// <summary>What PureHDF knows of a file and does not offer: byte orders, an attribute's bytes, and a dataset's filters.</summary>
internal static class Hdf5Types
{
    const BindingFlags AnyMember = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    /// <returns>Null if the type is not a number.</returns>
    public static NumberLayout? LayoutOf(IH5DataType type, int offset = 0)
    {
        NumberKind? kind = type.Class switch
        {
            H5DataTypeClass.FloatingPoint => NumberKind.Float,
            H5DataTypeClass.FixedPoint => type.FixedPoint.IsSigned ? NumberKind.Signed : NumberKind.Unsigned,
            _ => null,
        };
        if (kind is not { } known)
            return null;

        var byteOrder = Member(type, "_dataType", "BitField", "ByteOrder");
        return new(known, type.Size, IsBigEndian: $"{byteOrder}" == "BigEndian", offset);
    }

    public static Memory<byte> BytesOf(IH5Attribute attribute) => (Memory<byte>)Member(attribute, "Message", "InputData")!;

    /// <summary>The numbers of the filters through which a dataset was written.</summary>
    public static List<int> FiltersOf(IH5Dataset dataset) =>
        Member(dataset, "InternalFilterPipeline", "FilterDescriptions") is IEnumerable all
            ? [.. all.Cast<object>().Select(filter => (int)(ushort)Member(filter, "Identifier")!)]
            : [];

    static object? Member(object? owner, params string[] names) => names.Aggregate(owner, (found, name) =>
        found?.GetType().GetMember(name, AnyMember)[0] switch
        {
            PropertyInfo property => property.GetValue(found),
            FieldInfo field => field.GetValue(found),
            _ => null,
        });
}
