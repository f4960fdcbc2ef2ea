using System.Buffers.Binary;
using System.Diagnostics;
using System.Security.Cryptography;
using System.Text;
using Microsoft.Win32.SafeHandles;
using Undular.Cli.Cases;
using Undular.Cli.Files;
using Undular.Cli.Input;

namespace Undular.Cli.Checkpoints;

/// <summary>
/// The solver's state in a file: a signature, the format version, a SHA-256 of the rest, the case's fingerprint, and the state.
/// </summary>
internal sealed class CheckpointFile : ICheckpointStore, IDisposable
{
    const int Version = 3;
    const int VersionAt = 8;
    const int ChecksumAt = VersionAt + sizeof(int);
    const int FingerprintAt = ChecksumAt + SHA256.HashSizeInBytes;
    const int StateAt = FingerprintAt + SHA256.HashSizeInBytes;

    /// <summary>Waiting this many times as long as a save took keeps saving under 5% of the run.</summary>
    const int WorkPerSave = 20;

    readonly string path;
    readonly byte[] fingerprint;
    readonly TimeSpan interval;
    readonly SafeFileHandle? reservation;
    readonly Stopwatch sinceSave = Stopwatch.StartNew();
    TimeSpan wait;

    CheckpointFile(string path, byte[] fingerprint, TimeSpan interval)
    {
        (this.path, this.fingerprint, this.interval, wait) = (path, fingerprint, interval, interval);
        reservation = Reserve();
    }

    static ReadOnlySpan<byte> Signature => "UNDULAR\x1a"u8;

    public bool IsDue => sinceSave.Elapsed >= wait;

    /// <summary>Whether the file holds a state from which this case can continue.</summary>
    public bool HoldsState { get; private set; }

    /// <summary>Why the latest save failed. The run goes on, since stopping it would lose more.</summary>
    public SolverWarning? SaveFailure { get; private set; }

    /// <summary>Refuses a file that is damaged, in use or another case's, and leaves it alone.</summary>
    public static CheckpointFile Open(string path, CaseDocument document, TimeSpan interval)
    {
        AtomicFile.RequireWritable("--checkpoint", path);
        var fingerprinter = new Fingerprinter("title", "output.points", "output.spectrum", "output.also");
        var fingerprint = fingerprinter.Of(document);
        if (fingerprinter.UnknownFile is { } piped)
        {
            throw new InputException(ErrorCodes.InvalidCheckpoint, new Location(path),
                $"'{piped}' is not a plain file, so a checkpoint could not tell this case from another. Save the data in a file.");
        }

        var checkpoint = new CheckpointFile(path, fingerprint, interval);
        try
        {
            checkpoint.HoldsState = File.Exists(path);
            if (checkpoint.HoldsState)
                checkpoint.Verify();
            Drafts.ClearAll(AtomicFile.Target(path));
            return checkpoint;
        }
        catch
        {
            checkpoint.Dispose();
            throw;
        }
    }

    public void Dispose() => reservation?.Dispose();

    public Stream? Load()
    {
        if (!HoldsState)
            return null;

        var file = InputFile.Open(path);
        file.Position = StateAt;
        return file;
    }

    public void Save(Action<Stream> write)
    {
        sinceSave.Restart();
        try
        {
            AtomicFile.Write(path, file =>
            {
                WriteTo(file, write);
                RequireStillOurs();
            });
            (HoldsState, SaveFailure) = (true, null);
        }
        catch (Exception error) when (InputFile.IsFileError(error))
        {
            SaveFailure = new SolverWarning("checkpoint-not-saved", $"The checkpoint '{path}' could not be saved: {error.Message}");
        }

        wait = TimeSpan.FromTicks(Math.Max(interval.Ticks, WorkPerSave * sinceSave.Elapsed.Ticks));
        sinceSave.Restart();
    }

    public InputException Refusal(string cause) =>
        new(
            ErrorCodes.InvalidCheckpoint,
            new Location(path),
            $"{cause} It was left as it is. To start afresh, remove it or name another file.");

    /// <summary>Locks a file beside the checkpoint, which is itself replaced at each save. A lock ends with its process.</summary>
    SafeFileHandle? Reserve()
    {
        var target = AtomicFile.Target(path);
        var name = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(Path.GetFileName(target))), 0, 4);
        try
        {
            return File.OpenHandle(
                Drafts.Beside(target, name + ".lock"), FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, FileOptions.DeleteOnClose);
        }
        catch (UnauthorizedAccessException)
        {
            // Another user's run left the file. Each save still looks whose checkpoint it replaces.
            return null;
        }
        catch (IOException)
        {
            throw new InputException(ErrorCodes.InvalidCheckpoint, new Location(path),
                "another run is using this checkpoint. Give each run a file of its own, or wait for the other to end.");
        }
    }

    /// <summary>Where a file system has no locks that other machines see, two cases may both have found no checkpoint.</summary>
    void RequireStillOurs()
    {
        if (!File.Exists(path))
            return;

        using var file = File.OpenRead(path);
        var header = new byte[StateAt];
        file.ReadAtLeast(header, StateAt, throwOnEndOfStream: false);
        if (header.AsSpan(FingerprintAt).SequenceEqual(fingerprint))
            return;

        HoldsState = false;
        throw new IOException("Another case has saved its own there, which was left as it is. Give each run a file of its own.");
    }

    void WriteTo(FileStream file, Action<Stream> write)
    {
        var header = new byte[StateAt];
        Signature.CopyTo(header);
        BinaryPrimitives.WriteInt32LittleEndian(header.AsSpan(VersionAt), Version);
        fingerprint.CopyTo(header, FingerprintAt);
        file.Write(header);
        write(file);

        file.Position = FingerprintAt;
        var checksum = SHA256.HashData(file);
        file.Position = ChecksumAt;
        file.Write(checksum);
    }

    void Verify()
    {
        using var file = InputFile.Open(path);
        var header = new byte[StateAt];
        var length = file.CanSeek ? file.ReadAtLeast(header, StateAt, throwOnEndOfStream: false) : 0;
        if (!header.AsSpan().StartsWith(Signature))
            throw Refusal("this file is not a checkpoint, or its start is damaged.");
        if (length < StateAt)
            throw Refusal("this checkpoint is damaged: it is cut short.");
        var version = BinaryPrimitives.ReadInt32LittleEndian(header.AsSpan(VersionAt));
        if (version is < 1 or > Version)
            throw Refusal(
                $"this checkpoint is damaged or from a later release: it has format {version}, "
                + $"and Undular {Embedded.Version} reads formats up to {Version}.");

        file.Position = FingerprintAt;
        if (!header.AsSpan(ChecksumAt).StartsWith(SHA256.HashData(file)))
            throw Refusal("this checkpoint is damaged: its checksum does not match.");

        // The checksum leaves out the version, which the state repeats.
        file.Position = StateAt;
        if (file.ReadByte() != version)
            throw Refusal("this checkpoint is damaged: its two format versions differ.");
        if (!header.AsSpan(FingerprintAt).SequenceEqual(fingerprint))
            throw Refusal("this checkpoint belongs to another case: a setting, or a file that the case reads, has changed.");
    }
}
