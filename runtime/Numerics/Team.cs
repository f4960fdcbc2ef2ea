using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;

namespace Undular.Numerics;

/// <summary>Does items <paramref name="first"/> up to <paramref name="last"/>; <paramref name="worker"/> picks its scratch space.</summary>
internal delegate void Job(int first, int last, int worker);

/// <summary>
/// Threads that split a loop into fixed shares. They spin between loops, since a step has dozens and waking a sleeping thread
/// costs as much as a loop, and each keeps the same share, so that its data stay in its own cache.
/// </summary>
internal sealed class Team : IDisposable
{
    readonly Thread[] helpers;
    Job? job;
    int count;
    int round;
    int finished;
    volatile ExceptionDispatchInfo? failure;

    public Team(int size)
    {
        helpers = new Thread[size - 1];
        for (var i = 0; i < helpers.Length; i++)
        {
            var worker = i + 1;
            (helpers[i] = new(() => Help(worker)) { IsBackground = true }).Start();
        }
    }

    public int Size => helpers.Length + 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Run(int items, Job work)
    {
        if (helpers.Length == 0 || items < Size)
            work(0, items, 0);
        else
            Share(items, work);
    }

    public void Dispose()
    {
        job = null;
        Interlocked.Increment(ref round);
        foreach (var helper in helpers)
            helper.Join();
    }

    static void WaitFor(ref int counter, int value)
    {
        for (var spins = 0; Volatile.Read(ref counter) != value; spins = Math.Min(spins + 1, int.MaxValue - 1))
        {
            if (spins < 500)
                Thread.SpinWait(2);
            else if (spins < 20_000)
                Thread.Yield();
            else
                Thread.Sleep(1);
        }
    }

    void Share(int items, Job work)
    {
        (job, count, finished) = (work, items, 0);
        Interlocked.Increment(ref round);
        DoShare(0);
        WaitFor(ref finished, Size);
        failure?.Throw();
    }

    void Help(int worker)
    {
        for (var next = 1; ; next++)
        {
            WaitFor(ref round, next);
            if (job is null)
                return;
            DoShare(worker);
        }
    }

    void DoShare(int worker)
    {
        try
        {
            job!((int)((long)count * worker / Size), (int)((long)count * (worker + 1) / Size), worker);
        }
        catch (Exception exception)
        {
            failure = ExceptionDispatchInfo.Capture(exception);
        }

        Interlocked.Increment(ref finished);
    }
}
