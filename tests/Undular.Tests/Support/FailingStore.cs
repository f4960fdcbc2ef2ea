namespace Undular.Tests.Support;

/// <summary>Saves every fifth step, and stops the run two steps later.</summary>
internal sealed class FailingStore : ICheckpointStore
{
    byte[]? saved;
    int asked;

    public bool IsDue => ++asked == 7 ? throw new TimeoutException() : asked == 5;

    /// <summary>Solves again after each stop until it ends, and counts the attempts.</summary>
    public static (Solution Solution, int Attempts) SolveThrough(Problem problem, SolverOptions options)
    {
        var interrupted = options with { Checkpoints = new FailingStore() };
        Solution? solution = null;
        var attempts = 0;
        for (; solution is null; attempts++)
            Assert.True(Record.Exception(() => solution = Solver.Solve(problem, interrupted)) is null or TimeoutException);
        return (solution, attempts);
    }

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
