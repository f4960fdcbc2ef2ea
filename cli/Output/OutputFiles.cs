using Undular.Cli.Cases;
using Undular.Cli.Input;
using Undular.Cli.Plots;

namespace Undular.Cli.Output;

/// <summary>The files that <c>--out</c> names: checked before the run, and written in the format of their extension.</summary>
internal static class OutputFiles
{
    public static readonly string[] RunFormats = [".csv", ".h5", ".png", ".svg", ".html"];

    /// <summary>Below this size, asking the disk for its free space costs more than it could save.</summary>
    const long LargeOutput = 100L * Limits.Megabyte;

    public static string FormatOf(string path) => Path.GetExtension(path).ToLowerInvariant();

    public static void Check(IReadOnlyList<string> paths, string[] formats, CaseDocument document, string? checkpoint = null)
    {
        foreach (var path in paths)
        {
            if (!formats.Contains(FormatOf(path)))
                throw Refusal(path, $"the extension chooses the format, and {Wording.Quote(FormatOf(path))} is not one. {Wording.Choices(FormatOf(path), formats)}");

            AtomicFile.RequireWritable("--out", path);
            var target = AtomicFile.Target(path);
            if (document.NamedFiles().Append(document.FilePath).Append(checkpoint).Any(input => File.Exists(input) ? AtomicFile.Target(input) == target : input == path))
                throw Refusal(path, "the run reads this file, and would overwrite it. Choose another name.");
        }
    }

    public static void RequireRoom(IReadOnlyList<string> paths, Case planned)
    {
        foreach (var path in paths)
        {
            var bytesASample = FormatOf(path) switch { ".csv" => 40, ".h5" => sizeof(double), _ => 0 };
            var size = (planned.Options.Snapshots + 1L) * planned.Points * bytesASample;
            if (size > LargeOutput && FreeSpace(Path.GetDirectoryName(AtomicFile.Target(path))!) is var free && free < size)
            {
                throw Refusal(path,
                    $"the file needs about {size / Limits.Megabyte:N0} MB, and the disk has {free / Limits.Megabyte:N0} MB free. Lower output.snapshots or output.points.");
            }
        }
    }

    /// <summary>Writes every file that it can, so that one bad path does not lose the run.</summary>
    /// <returns>What went wrong, for each file that was not written.</returns>
    public static List<string> WriteEach(IEnumerable<string> paths, Action<string> write)
    {
        var failures = new List<string>();
        foreach (var path in paths.Distinct())
        {
            try
            {
                write(path);
            }
            catch (Exception error) when (error is not OperationCanceledException)
            {
                failures.Add($"'{path}' could not be written: {error.GetBaseException().Message}");
            }
        }

        return failures;
    }

    public static void Write(string path, RunResult result, CancellationToken cancellationToken)
    {
        switch (FormatOf(path))
        {
            case ".csv":
                AtomicFile.WriteText(path, writer => Csv.WriteSnapshots(writer, result, cancellationToken));
                break;
            case ".h5":
                AtomicFile.Write(path, file => Hdf5Writer.Write(file, result, cancellationToken));
                break;
            case ".html":
                AtomicFile.WriteText(path, writer => HtmlPlayer.Write(writer, result));
                break;
            default:
                WavePlot.Save(path, result);
                break;
        }
    }

    /// <summary>A Windows network share is no drive, and cannot be asked.</summary>
    static long FreeSpace(string folder) => folder.StartsWith(@"\\", StringComparison.Ordinal) ? long.MaxValue : new DriveInfo(folder).AvailableFreeSpace;

    static InputException Refusal(string path, string message) => new(ErrorCodes.InvalidOutput, new Location($"--out {path}"), message);
}
