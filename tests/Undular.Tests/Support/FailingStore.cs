namespace Undular.Tests.Support;

/// <summary>Saves every fifth step, and stops the run two steps later.</summary>
internal sealed class FailingStore : ICheckpointStore
{
    byte[]? saved;
    int asked;

    public bool IsDue => ++asked == 7 ? throw new TimeoutException() : asked == 5;

    public Stream? Load()
    {
        asked = 0;
        return saved is null ? null : new MemoryStream(saved);
    }

    public void Save(Action<Stream> write)
    {
        using var buffer = new MemoryStream();
        write(buffer);
        saved = buffer.ToArray();
    }
}
