using System.Buffers.Binary;
using System.Numerics;
using System.Runtime;
using Undular.Cli.Files;
using Undular.Cli.Input;

namespace Undular.Cli.Compiling;

/// <summary>
/// A small run spends most of its time waiting for the JIT. Given the list of what the last run needed, the runtime compiles it on a
/// second core. The runtime trusts that file and writes it in place, so it only ever sees a checked copy of its own.
/// </summary>
internal sealed class StartUpProfile
{
    /// <summary>Replaying a profile loads what its run loaded, and the next run may need none of these.</summary>
    static readonly string[] OptionalLibraries = ["Microsoft.CodeAnalysis", "ScottPlot", "PureHDF", "MiniExcel", "Spectre.Console"];

    readonly string sharedPath;
    readonly string ownPath;

    StartUpProfile(string folder)
    {
        sharedPath = Path.Combine(folder, "start-up.profile");
        ownPath = Drafts.NewFor(sharedPath);
    }

    public static StartUpProfile? Start(string folder)
    {
        try
        {
            var profile = new StartUpProfile(folder);
            var stored = File.Exists(profile.sharedPath) ? File.ReadAllBytes(profile.sharedPath) : [];
            if (stored.Length > sizeof(uint)
                && BinaryPrimitives.ReadUInt32LittleEndian(stored) == Checksum(stored.AsSpan(sizeof(uint))))
                File.WriteAllBytes(profile.ownPath, stored.AsSpan(sizeof(uint)));
            ProfileOptimization.SetProfileRoot(Path.GetDirectoryName(profile.ownPath)!);
            ProfileOptimization.StartProfile(Path.GetFileName(profile.ownPath));
            File.Delete(profile.ownPath);
            return profile;
        }
        catch (Exception error) when (InputFile.IsFileError(error))
        {
            return null;
        }
    }

    public void Finish(bool succeeded)
    {
        try
        {
            ProfileOptimization.StartProfile(null);
            if (succeeded && !Array.Exists(AppDomain.CurrentDomain.GetAssemblies(), IsOptional))
            {
                var recorded = File.ReadAllBytes(ownPath);
                var stored = new byte[sizeof(uint) + recorded.Length];
                BinaryPrimitives.WriteUInt32LittleEndian(stored, Checksum(recorded));
                recorded.CopyTo(stored, sizeof(uint));
                File.WriteAllBytes(ownPath, stored);
                if (!OperatingSystem.IsWindows())
                    File.SetUnixFileMode(ownPath, UnixFileMode.UserRead | UnixFileMode.UserWrite);
                File.Move(ownPath, sharedPath, overwrite: true);
            }

            File.Delete(ownPath);
        }
        catch (Exception error) when (InputFile.IsFileError(error))
        {
            // The next run starts a little more slowly.
        }
    }

    static bool IsOptional(System.Reflection.Assembly assembly) =>
        Array.Exists(OptionalLibraries, name => assembly.FullName!.StartsWith(name, StringComparison.Ordinal));

    /// <summary>A CRC, since loading a cryptographic library would cost a good part of what the profile saves.</summary>
    static uint Checksum(ReadOnlySpan<byte> bytes)
    {
        var checksum = uint.MaxValue;
        foreach (var value in bytes)
            checksum = BitOperations.Crc32C(checksum, value);
        return checksum;
    }
}
