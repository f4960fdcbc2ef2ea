using System.ComponentModel;
using System.Diagnostics;
using Undular.Cli.Files;
using Undular.Cli.Input;

namespace Undular.Cli.Output.Pictures;

/// <summary>The program that encodes movies. It is started without a shell, and sees none of the user's text but the path.</summary>
internal sealed class Ffmpeg(string program)
{
    const int BytesPerPixel = 4;
    const int LongestComplaint = 300;
    const UnixFileMode Executable = UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute;

    /// <summary>Every frame has the colours of the first. A palette made from them all would hold the whole movie in memory.</summary>
    const string GifFilter = "split[first][all];[first]trim=end_frame=1,palettegen[palette];[all][palette]paletteuse=dither=none";

    /// <summary>Looks in the folders of PATH, but never in one that is relative to wherever the tool happens to run.</summary>
    public static Ffmpeg Find(Func<string, string?> environment, Location wantedBy)
    {
        var name = OperatingSystem.IsWindows() ? "ffmpeg.exe" : "ffmpeg";
        var folders = (environment("PATH") ?? "").Split(Path.PathSeparator).Where(Path.IsPathFullyQualified);
        return folders.Select(folder => Path.Combine(folder, name)).FirstOrDefault(IsProgram) is { } found
            ? new(found)
            : throw new InputException(ErrorCodes.InvalidOutput, wantedBy,
                "a movie needs ffmpeg, which is not on the PATH. Install it, as with 'apt install ffmpeg' or from ffmpeg.org. "
                + "Or save as .html, which plays the wave in a browser.");
    }

    /// <summary>Makes a GIF or an MP4 of frames that all have one size, as <see cref="Figure.Pixels"/> gives them.</summary>
    public void Encode(string path, IEnumerable<byte[]> frames, int width, int frameRate, CancellationToken cancellationToken)
    {
        var first = frames.First();
        var height = first.Length / (BytesPerPixel * width);
        string[] input = ["-f", "rawvideo", "-pix_fmt", "rgba", "-s", $"{width}x{height}", "-framerate", $"{frameRate}", "-i", "pipe:0"];
        string[] output = OutputFiles.FormatOf(path) == ".gif"
            ? ["-filter_complex", GifFilter, "-f", "gif"]
            : ["-pix_fmt", "yuv420p", "-movflags", "+faststart", "-f", "mp4"];

        // With "file:" before it, no name can be taken for an option or a protocol.
        AtomicFile.WriteDraft(path, draft =>
            Run(["-loglevel", "error", "-y", .. input, .. output, $"file:{draft}"], frames.Skip(1).Prepend(first), cancellationToken));
    }

    static bool IsProgram(string path) =>
        File.Exists(path) && File.Exists(AtomicFile.Target(path))
        && (OperatingSystem.IsWindows() || (File.GetUnixFileMode(path) & Executable) != 0);

    /// <returns>False if ffmpeg stopped reading.</returns>
    static bool Feed(Stream input, IEnumerable<byte[]> frames, CancellationToken cancellationToken)
    {
        try
        {
            using (input)
            {
                foreach (var frame in frames)
                {
                    cancellationToken.ThrowIfCancellationRequested();
                    input.Write(frame);
                }
            }

            return true;
        }
        catch (IOException)
        {
            return false;
        }
    }

    void Run(string[] arguments, IEnumerable<byte[]> frames, CancellationToken cancellationToken)
    {
        using var process = Start(arguments);
        try
        {
            using var interruption = cancellationToken.Register(() => process.Kill(entireProcessTree: true));
            var complaint = process.StandardError.ReadToEndAsync(cancellationToken);
            _ = process.StandardOutput.BaseStream.CopyToAsync(Stream.Null, cancellationToken);
            var tookAll = Feed(process.StandardInput.BaseStream, frames, cancellationToken);
            process.WaitForExit();
            cancellationToken.ThrowIfCancellationRequested();
            if (process.ExitCode != 0 || !tookAll)
            {
                var said = Wording.Excerpt(complaint.GetAwaiter().GetResult().Trim(), LongestComplaint);
                throw new IOException($"{program} ended with exit code {process.ExitCode}. {said}".TrimEnd());
            }
        }
        finally
        {
            // It must not outlive the draft that it writes.
            process.Kill(entireProcessTree: true);
            process.WaitForExit();
        }
    }

    Process Start(string[] arguments)
    {
        try
        {
            return Process.Start(new ProcessStartInfo(program, arguments)
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            })!;
        }
        catch (Win32Exception error)
        {
            throw new IOException($"{program} could not be started. {error.Message}");
        }
    }
}
