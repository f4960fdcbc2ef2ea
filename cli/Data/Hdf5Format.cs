namespace Undular.Cli.Data;

/// <summary>What the HDF5 writer and reader agree on. docs/formats.md has the whole layout.</summary>
internal static class Hdf5Format
{
    /// <summary>The layout for a lone real u, which every release reads.</summary>
    public const int ScalarVersion = 1;

    /// <summary>
    /// The layout for any other unknowns, in which the coefficients are a group with a dataset for each real field.
    /// </summary>
    public const int SystemVersion = 2;

    /// <summary>
    /// The same, with times that are not called t. An earlier reader would miss them, or take a space variable t for them.
    /// </summary>
    public const int NamedTimeVersion = 3;

    public const string VersionAttribute = "format_version";
    public const string TimeAttribute = "time_variable";
    public const string SpaceAttribute = "space_variable";
    public const string FieldsAttribute = "fields";
    public const string CaseAttribute = "case";
    public const string Times = "t";
    public const string Positions = "x";
    public const string Edges = "mesh";
    public const string Coefficients = "coefficients";

    public const string ScaleClass = "DIMENSION_SCALE";
    public const string DimensionList = "DIMENSION_LIST";

    /// <summary>MATLAB, among others, puts a block of its own before the signature. Its length is a power of two.</summary>
    const int ShortestUserBlock = 512;

    /// <summary>The entries that every result has, to which the user's names give way.</summary>
    public static readonly string[] OwnEntries = ["cell", "mode", Edges, Coefficients, "invariants", "parameters"];

    static ReadOnlySpan<byte> Signature => [0x89, (byte)'H', (byte)'D', (byte)'F', 0x0d, 0x0a, 0x1a, 0x0a];

    /// <summary>Where the signature is, or null if this is no HDF5 file. Leaves the stream at its start.</summary>
    public static long? StartIn(Stream file)
    {
        Span<byte> found = stackalloc byte[Signature.Length];
        long? start = null;
        for (var at = 0L; start is null && at + found.Length <= file.Length; at = Math.Max(ShortestUserBlock, 2 * at))
        {
            file.Position = at;
            file.ReadAtLeast(found, found.Length, throwOnEndOfStream: false);
            start = found.SequenceEqual(Signature) ? at : null;
        }

        file.Position = 0;
        return start;
    }
}
