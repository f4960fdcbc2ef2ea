using System.IO.Compression;
using Undular.Cli.Data.Arrays;
using Undular.Cli.Data.Hdf5;
using Undular.Cli.Data.Tables;
using Undular.Cli.Input;

namespace Undular.Cli.Data;

/// <summary>Tells a data file's format by its contents, since a name may say anything.</summary>
internal static class DataFormats
{
    static readonly string[] Extensions = [".csv", ".tsv", ".txt", ".dat", ".h5", ".hdf5", ".nc", ".npy", ".npz", ".mat", ".xlsx"];

    /// <summary>Whether text that should be a formula looks like the name of a file.</summary>
    public static bool IsFileName(string text) => Extensions.Contains(Path.GetExtension(text).ToLowerInvariant());

    public static DataSource Open(string path, Location namedAt)
    {
        using var file = InputFile.Open(path, namedAt);

        // HDF5 is read in slices, so the file may be of any size.
        if (file.CanSeek && Hdf5Format.StartIn(file) is not null)
            return Hdf5Sources.Open(path, () => InputFile.Open(path, namedAt));

        var bytes = InputFile.ReadBytes(file, path, Limits.DataFileBytes);
        if (Hdf5Format.StartIn(new MemoryStream(bytes)) is not null)
            return Hdf5Sources.Open(path, () => new MemoryStream(bytes));
        if (NpyFile.IsNpy(bytes))
            return new ArraySource(Damage.Guard(path, ".npy file", () => NpyFile.Read(path, "", bytes)));
        if (MatFile.IsMat(bytes))
            return new ArraySource(Damage.Guard(path, "MAT-file", () => MatFile.Read(path, bytes)));
        if (OldMatFile.IsOldMat(path, bytes))
            return new ArraySource(Damage.Guard(path, "MAT-file", () => OldMatFile.Read(path, bytes)));
        return bytes switch
        {
            [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..] => OpenArchive(path, bytes),
            [0xd0, 0xcf, 0x11, 0xe0, ..] => throw Damage.Refusal(path,
                "this is an old .xls workbook, or one with a password. Save it as a plain .xlsx."),
            [(byte)'C', (byte)'D', (byte)'F', 1 or 2 or 5, ..] => throw Damage.Refusal(path,
                "this is a classic netCDF file, and Undular reads netCDF-4. Convert it: nccopy -k nc4 old.nc new.nc"),
            _ => OpenText(path, InputFile.TextOf(bytes, path)),
        };
    }

    static DataSource OpenText(string path, string text) => OctaveText.IsOctave(text)
        ? new ArraySource(Damage.Guard(path, "file of Octave's", () => OctaveText.Read(path, text)))
        : TableSource.OfText(path, text);

    static DataSource OpenArchive(string path, byte[] bytes) => Damage.Guard<DataSource>(path, "archive, which is not a text file,", () =>
    {
        // An entry gives no more than it declares.
        using var archive = new ZipArchive(new MemoryStream(bytes));
        Damage.RequireSmall(path, archive.Entries.Sum(entry => (double)entry.Length));
        if (archive.GetEntry("xl/workbook.xml") is not null)
            return Workbook.Open(path, bytes);

        var arrays = NpyFile.ReadArchive(path, archive);
        return arrays.Count > 0
            ? new ArraySource(arrays)
            : throw Damage.Refusal(path, "this archive is neither .npz nor .xlsx. Unpack it, or save the samples as one of those.");
    });
}
