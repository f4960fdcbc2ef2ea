using System.Text;
using Undular.Cli.Files;
using Undular.Cli.Input;

namespace Undular.Cli.Sweeps;

/// <summary>
/// A hidden file that tells other processes that this one is solving a run. Should two both take over a dead process's claim,
/// the run is solved twice, and nothing is lost.
/// </summary>
internal sealed class Claim : IDisposable
{
    static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(20);

    /// <summary>Long enough for a network file system's caches, and for clocks that differ a little.</summary>
    static readonly TimeSpan LongestSilence = TimeSpan.FromMinutes(3);

    readonly string path;
    readonly Timer heartbeat;

    Claim(string path)
    {
        this.path = path;
        heartbeat = new Timer(_ => Quietly(() => File.SetLastWriteTimeUtc(path, DateTime.UtcNow)), null, Heartbeat, Heartbeat);
    }

    /// <returns>Null if another process has the run.</returns>
    public static Claim? Take(string path)
    {
        Quietly(() =>
        {
            if (ProcessMark.HasEnded(File.ReadAllText(path)) || DateTime.UtcNow - File.GetLastWriteTimeUtc(path) > LongestSilence)
                File.Delete(path);
        });

        try
        {
            using var file = new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.ReadWrite);
            file.Write(Encoding.ASCII.GetBytes(ProcessMark.Own));
        }
        catch (IOException error) when (File.Exists(path) || IsAlreadyThere(error))
        {
            return null;
        }

        return new(path);
    }

    public void Dispose()
    {
        heartbeat.Dispose();
        Quietly(() => File.Delete(path));
    }

    /// <summary>The other process may have finished, and removed its claim, since the error.</summary>
    static bool IsAlreadyThere(IOException error)
    {
        const int onUnix = 17, onWindows = unchecked((int)0x80070050);
        return error.HResult is onUnix or onWindows;
    }

    /// <summary>A claim may be missing, or vanish at any moment.</summary>
    static void Quietly(Action action)
    {
        try
        {
            action();
        }
        catch (Exception error) when (InputFile.IsFileError(error))
        {
            // At worst a run is solved twice, or left for the next command.
        }
    }
}
