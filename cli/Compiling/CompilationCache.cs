using System.Security.Cryptography;
using System.Text;
using Undular.Cli.Files;
using Undular.Cli.Input;

namespace Undular.Cli.Compiling;

/// <summary>
/// Keeps compiled equations on disk, so that only the first run loads Roslyn. An entry lands by an atomic rename and carries
/// a checksum, so a race, damage or a folder that cannot be written costs a compilation and nothing more.
/// </summary>
internal sealed class CompilationCache(string? folder)
{
    const string Extension = ".undular-build";
    const int EntriesKept = 1000;

    readonly Dictionary<string, BuildResult> loaded = [];

    public BuildResult Get(BuildRequest request)
    {
        var key = request.Key();
        lock (loaded)
        {
            if (!loaded.TryGetValue(key, out var result))
                loaded[key] = result = Read(key) ?? Write(key, DeclarationCompiler.Build(request, $"Undular.Compiled.{key[..16]}"));
            return result;
        }
    }

    static byte[] Checksum(string key, byte[] body) => SHA256.HashData([.. Encoding.ASCII.GetBytes(key), .. body]);

    BuildResult? Read(string key)
    {
        try
        {
            var path = folder is null ? null : Path.Combine(folder, key + Extension);
            if (!File.Exists(path))
                return null;

            var entry = File.ReadAllBytes(path);
            var body = entry[Math.Min(entry.Length, SHA256.HashSizeInBytes)..];
            return entry.AsSpan().StartsWith(Checksum(key, body)) ? BuildResult.FromBytes(body) : null;
        }
        catch (Exception error) when (InputFile.IsFileError(error))
        {
            return null;
        }
    }

    BuildResult Write(string key, BuildResult result)
    {
        if (folder is null)
            return result;

        try
        {
            var body = result.ToBytes();
            AtomicFile.Write(Path.Combine(folder, key + Extension), file =>
            {
                if (!OperatingSystem.IsWindows())
                    File.SetUnixFileMode(file.SafeFileHandle, UnixFileMode.UserRead | UnixFileMode.UserWrite);
                file.Write([.. Checksum(key, body), .. body]);
            });

            var newestFirst = new DirectoryInfo(folder).GetFiles("*" + Extension).OrderByDescending(entry => entry.LastWriteTimeUtc);
            foreach (var old in newestFirst.Skip(EntriesKept))
                old.Delete();
            Drafts.ClearAbandoned(folder);
        }
        catch (Exception error) when (InputFile.IsFileError(error))
        {
            // The next run compiles again.
        }

        return result;
    }
}
