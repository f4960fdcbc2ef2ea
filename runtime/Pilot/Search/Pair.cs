namespace Undular.Pilot.Search;

/// <summary>Makes two runs, in turn or at once, with the same outcome either way.</summary>
internal static class Pair
{
    /// <param name="first">The first. It goes to another thread, if there is one.</param>
    /// <param name="second">The second, on the caller's thread.</param>
    /// <param name="isShared">Whether they go at once.</param>
    /// <param name="dropSecond">The second's cancellation, by which the first may drop it.</param>
    public static (Rung First, Rung? Second) Run(Func<Rung> first, Func<Rung> second, bool isShared, CancellationTokenSource dropSecond)
    {
        if (!isShared)
            return (first(), dropSecond.IsCancellationRequested ? null : second());

        var other = Task.Factory.StartNew(first, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        Rung? own = null;
        try
        {
            own = second();
        }
        catch (OperationCanceledException)
        {
            // Either the first has dropped it, or the first is being cancelled too and will say so.
        }
        finally
        {
            // No run may outlive its solve, whatever this one threw.
            Task.WaitAny(other);
        }

        return (other.GetAwaiter().GetResult(), dropSecond.IsCancellationRequested ? null : own);
    }
}
