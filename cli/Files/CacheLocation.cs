using System.Runtime.Versioning;
using Undular.Cli.Input;

namespace Undular.Cli.Files;

/// <summary>Finds the cache's folder by the XDG rules. What it holds is run as code, so only its owner may write to it.</summary>
internal static class CacheLocation
{
    const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;
    const UnixFileMode OthersWrite = UnixFileMode.GroupWrite | UnixFileMode.OtherWrite;

    /// <summary>Makes the folder if need be.</summary>
    /// <returns>Null if there is none, or none that can be trusted.</returns>
    public static string? Open(Func<string, string?> environment, Action<SolverWarning> warn)
    {
        var chosen = environment("UNDULAR_CACHE") is { Length: > 0 } path ? path : null;
        if ((chosen ?? Default(environment)) is not { } folder)
            return null;

        try
        {
            if (OperatingSystem.IsWindows())
                return Directory.CreateDirectory(folder).FullName;

            folder = Path.GetFullPath(folder);
            CreatePrivate(folder);
            if (Objection(folder, isOurOwn: chosen is null) is not { } objection)
                return folder;

            warn(new("cache-not-private", $"The cache '{folder}' is not used, since {objection}, or set UNDULAR_CACHE to a new folder."));
            return null;
        }
        catch (Exception error) when (InputFile.IsFileError(error))
        {
            return null;
        }
    }

    /// <summary>A path that is not absolute counts as unset, or the cache would move with the working folder.</summary>
    static string? Default(Func<string, string?> environment)
    {
        string? Absolute(string name) => environment(name) is { } path && Path.IsPathFullyQualified(path) ? path : null;

        if (Absolute("XDG_CACHE_HOME") is { } caches)
            return Path.Combine(caches, "undular");
        if (OperatingSystem.IsWindows() && Absolute("LOCALAPPDATA") is { } local)
            return Path.Combine(local, "undular", "cache");
        return Absolute("HOME") is { } home ? Path.Combine(home, ".cache", "undular") : null;
    }

    /// <summary>.NET would give the mode to the last folder only.</summary>
    [UnsupportedOSPlatform("windows")]
    static void CreatePrivate(string folder)
    {
        if (Directory.Exists(folder))
            return;
        CreatePrivate(Path.GetDirectoryName(folder)!);
        Directory.CreateDirectory(folder, OwnerOnly);
    }

    /// <param name="folder">One that exists.</param>
    /// <param name="isOurOwn">Whether it is the tool's alone. One that the user named is never changed.</param>
    [UnsupportedOSPlatform("windows")]
    static string? Objection(string folder, bool isOurOwn)
    {
        if (Posix.StatusOf(folder) is { } status && status.Owner != Posix.CurrentUser())
            return "it belongs to another user. Remove it";

        var mode = File.GetUnixFileMode(folder);
        var isOpen = (mode & OthersWrite) != 0;
        if (!isOurOwn)
            return isOpen ? "other users may write to it. Run chmod 700 on it" : null;

        // Earlier releases left the mode to the umask. Whatever others could have put there must go.
        if ((mode & ~OwnerOnly) != 0)
            File.SetUnixFileMode(folder, mode & OwnerOnly);
        foreach (var entry in isOpen ? Directory.GetFiles(folder) : [])
            File.Delete(entry);
        return null;
    }
}
