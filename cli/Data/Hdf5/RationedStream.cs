namespace Undular.Cli.Data.Hdf5;

/// <summary>A file that gives out only so many reads. PureHDF checks no checksum, and can go round a damaged file for ever.</summary>
internal sealed class RationedStream(Stream file, long reads) : Stream
{
    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => false;

    public override long Length => file.Length;

    public override long Position
    {
        get => file.Position;
        set => file.Position = value;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer) =>
        reads-- > 0 ? file.Read(buffer) : throw new InvalidDataException("The file's structure has no end.");

    public override long Seek(long offset, SeekOrigin origin) => file.Seek(offset, origin);

    public override void Flush()
    {
    }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
