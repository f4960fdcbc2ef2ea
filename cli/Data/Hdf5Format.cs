using Undular.Cli.Input;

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
    public const string Times = "t";
    public const string Edges = "mesh";
    public const string Coefficients = "coefficients";

    static ReadOnlySpan<byte> Signature => [0x89, (byte)'H', (byte)'D', (byte)'F'];

    public static bool IsHdf5(string path, Location namedAt)
    {
        using var file = InputFile.Open(path, namedAt);
        if (!file.CanSeek)
            return false;

        Span<byte> start = stackalloc byte[Signature.Length];
        var length = file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        return start[..length].SequenceEqual(Signature);
    }
}
