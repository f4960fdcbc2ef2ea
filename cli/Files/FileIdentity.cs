using Undular.Cli.Input;

namespace Undular.Cli.Files;

/// <summary>Compares files, and not their names: links, mounts and letter case can give one file many.</summary>
internal static class FileIdentity
{
    /// <summary>Whether two paths lead to one file, or would once it is made.</summary>
    public static bool AreSame(string first, string second)
    {
        try
        {
            return AreSameReal(RealPath.Of(first), RealPath.Of(second));
        }
        catch (Exception error) when (InputFile.IsFileError(error))
        {
            // Such a path leads nowhere, and is refused where it is used.
            return false;
        }
    }

    static bool AreSameReal(string first, string second)
    {
        if (!OperatingSystem.IsLinux())
            return first.Equals(second, StringComparison.OrdinalIgnoreCase);
        if (first == second)
            return true;
        if (Posix.StatusOf(first) is { } one && Posix.StatusOf(second) is { } other)
            return (one.Device, one.Inode) == (other.Device, other.Inode);
        return Path.GetFileName(first) == Path.GetFileName(second)
            && AreSameReal(Path.GetDirectoryName(first)!, Path.GetDirectoryName(second)!);
    }
}
