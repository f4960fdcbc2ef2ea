using Undular.Cli.Input;

namespace Undular.Cli.Data;

/// <summary>What the HDF5 writer and reader agree on. docs/formats.md has the whole layout.</summary>
internal static class Hdf5Format
{
    public const int Version = 1;
    public const string VersionAttribute = "format_version";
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
