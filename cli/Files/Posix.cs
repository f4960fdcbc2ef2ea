using System.Runtime.InteropServices;
using System.Text;

namespace Undular.Cli.Files;

/// <summary>The few calls of the C library for which .NET has no method.</summary>
internal static class Posix
{
    const string Library = "libc";

    /// <summary>A file's identity and owner, through any links. Null if it is missing, or the system is not a recent Linux.</summary>
    public static FileStatus? StatusOf(string path)
    {
        const int workingFolder = -100;
        const uint ownerAndInode = 0x8 | 0x100;
        try
        {
            // Unlike stat, statx has one layout on every processor.
            return OperatingSystem.IsLinux()
                && Statx(workingFolder, Encoding.UTF8.GetBytes(path + '\0'), flags: 0, ownerAndInode, out var status) == 0
                ? status
                : null;
        }
        catch (Exception error) when (error is EntryPointNotFoundException or DllNotFoundException)
        {
            return null;
        }
    }

    /// <summary>Ends the process as a signal would have that nothing caught.</summary>
    public static void DieOf(int signal)
    {
        const nint defaultAction = 0;
        Signal(signal, defaultAction);
        _ = Raise(signal);
    }

    [DllImport(Library, EntryPoint = "geteuid")]
    public static extern uint CurrentUser();

    [DllImport(Library, EntryPoint = "statx")]
    static extern int Statx(int folder, byte[] path, int flags, uint wanted, out FileStatus status);

    [DllImport(Library, EntryPoint = "signal")]
    static extern nint Signal(int signal, nint action);

    [DllImport(Library, EntryPoint = "raise")]
    static extern int Raise(int signal);

    /// <summary>The members of Linux's struct statx that the tool reads.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 256)]
    public readonly struct FileStatus
    {
        [FieldOffset(20)]
        public readonly uint Owner;

        [FieldOffset(32)]
        public readonly ulong Inode;

        /// <summary>The major and minor numbers together.</summary>
        [FieldOffset(136)]
        public readonly ulong Device;
    }
}
