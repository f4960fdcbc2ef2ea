using Undular.Cli.Files;
using Undular.Cli.Input;

namespace Undular.Cli.Output;

/// <summary>The files that <c>--out</c> names, and the checks that they pass before the run.</summary>
internal static class OutputFiles
{
    public static readonly string[] RunFormats = [".csv", ".h5", ".png", ".svg", ".pdf", ".html", ".gif", ".mp4"];

    const string Out = "--out";

    /// <summary>Below this size, asking the disk for its free space costs more than it could save.</summary>
    const long LargeOutput = 100L * Limits.Megabyte;

    /// <summary>A typical row of t, x and u, with the digits that round-trip.</summary>
    const int CsvRowBytes = 40;

    public static string FormatOf(string path) => Path.GetExtension(path).ToLowerInvariant();

    /// <summary>Refuses a path of another format, one that cannot be written, and one of the run's inputs.</summary>
    public static void Check(IReadOnlyList<string> paths, string[] formats, IEnumerable<string> inputs, string option = Out)
    {
        foreach (var path in paths)
        {
            var format = FormatOf(path);
            if (!formats.Contains(format))
            {
                throw Refusal(path,
                    $"the extension chooses the format, and {Wording.Quote(format)} is not one. "
                    + Wording.Choices(format, formats),
                    option);
            }

            AtomicFile.RequireWritable(option, path);
            RequireNoInput(path, inputs, option);
        }
    }

    public static void RequireNoInput(string path, IEnumerable<string> inputs, string option = Out)
    {
        if (inputs.FirstOrDefault(input => FileIdentity.AreSame(path, input)) is not { } same)
            return;

        var alias = same == path ? "" : $" as '{same}'";
        throw Refusal(path, $"the run reads this file{alias}, and would overwrite it. Choose another name.", option);
    }

    /// <summary>Refuses two outputs of which the second would replace the first. One that is merely named twice does no harm.</summary>
    public static void RequireApart(IReadOnlyList<string> paths, IReadOnlyList<string> companions)
    {
        foreach (var path in paths)
        {
            var others = paths.Where(other => FormatOf(other) != FormatOf(path)).Concat(companions);
            if (others.FirstOrDefault(other => FileIdentity.AreSame(path, other)) is { } same)
                throw Refusal(path, $"the run also saves '{same}', which is the same file. Choose another name.");
        }
    }

    public static void RequireRoom(IReadOnlyList<string> paths, long samples)
    {
        foreach (var path in paths)
        {
            var size = samples * BytesPerSample(path);
            if (size <= LargeOutput)
                continue;

            var free = FreeSpace(Path.GetDirectoryName(AtomicFile.Target(path))!);
            if (free < size)
            {
                throw Refusal(path,
                    $"the file needs about {size / Limits.Megabyte:N0} MB, "
                    + $"and the disk has {free / Limits.Megabyte:N0} MB free. "
                    + "Lower output.snapshots or output.points.");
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

    static int BytesPerSample(string path) => FormatOf(path) switch
    {
        ".csv" => CsvRowBytes,
        ".h5" => sizeof(double),
        _ => 0,
    };

    /// <summary>A Windows network share is no drive, and cannot be asked.</summary>
    static long FreeSpace(string folder) =>
        folder.StartsWith(@"\\", StringComparison.Ordinal) ? long.MaxValue : new DriveInfo(folder).AvailableFreeSpace;

    static InputException Refusal(string path, string message, string option = Out) =>
        new(ErrorCodes.InvalidOutput, new Location($"{option} {path}"), message);
}
