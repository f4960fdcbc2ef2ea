using System.Text;
using Undular.Cli.Input;

namespace Undular.Cli.Files;

/// <summary>Writes beside a file and then renames, so that the file is only ever replaced by a complete one.</summary>
internal static class AtomicFile
{
    const int BufferBytes = 65536;

    public static void Write(string path, Action<FileStream> write) => WriteDraft(path, draft =>
    {
        using var file = CreateDraft(draft);
        write(file);
        file.Flush(flushToDisk: true);
    });

    /// <summary>For another program, which takes the full path of a draft and makes that file itself.</summary>
    public static void WriteDraft(string path, Action<string> make)
    {
        var target = Target(path);
        var draft = Drafts.NewFor(target);
        try
        {
            make(draft);
            if (!OperatingSystem.IsWindows() && File.Exists(target))
                File.SetUnixFileMode(draft, File.GetUnixFileMode(target));
            File.Move(draft, target, overwrite: true);
        }
        finally
        {
            if (File.Exists(draft))
                File.Delete(draft);
        }
    }

    public static void WriteText(string path, Action<TextWriter> write) => Write(path, file =>
    {
        var encoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        using var writer = new StreamWriter(file, encoding, leaveOpen: true) { NewLine = "\n" };
        write(writer);
    });

    /// <summary>Finds out before a run what would otherwise fail after it, and clears the folder of killed runs' drafts.</summary>
    public static void RequireWritable(string option, string path)
    {
        if (Obstacle(path) is { } obstacle)
            throw new InputException(ErrorCodes.InvalidOutput, new Location($"{option} {path}"), obstacle);
    }

    /// <summary>The full path of the file itself: a link is written through, not replaced.</summary>
    public static string Target(string path) => RealPath.Of(path);

    static FileStream CreateDraft(string draft) =>
        new(draft, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, BufferBytes);

    static string? Obstacle(string path)
    {
        try
        {
            var target = Target(path);
            if (Directory.Exists(target))
                return "this is a folder. Name a file.";
            var folder = Path.GetDirectoryName(target);
            if (!Directory.Exists(folder))
                return $"the folder '{folder}' does not exist. Create it, or choose another.";
            if (Encoding.UTF8.GetByteCount(Path.GetFileName(target)) > byte.MaxValue)
                return "the name is too long for a file. Shorten it.";
            if (File.Exists(target) && new FileInfo(target).IsReadOnly)
                return "the file is read-only. Make it writable, or choose another name.";

            Drafts.ClearAbandoned(folder!);
            File.Create(Drafts.NewFor(target), 1, FileOptions.DeleteOnClose).Dispose();
            return null;
        }
        catch (Exception error) when (InputFile.IsFileError(error))
        {
            return error is UnauthorizedAccessException or FileNotFoundException
                ? "no file can be made in that folder. Choose one that you may write to."
                : $"no file can be written there. {error.Message}";
        }
    }
}
