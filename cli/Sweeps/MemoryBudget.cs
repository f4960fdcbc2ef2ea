namespace Undular.Cli.Sweeps;

/// <summary>
/// Keeps the runs that a sweep holds at once within its memory. A run waits until its estimate fits beside the others'.
/// A run that chooses its own mesh has no estimate, so if the process outgrows the budget, the newest run is told to give way.
/// A run that is alone is always let be.
/// </summary>
internal sealed class MemoryBudget : IDisposable
{
    /// <summary>The rest is for the system, the runtime, and growth between two looks.</summary>
    const double UsableShare = 0.75;

    static readonly TimeSpan BetweenLooks = TimeSpan.FromMilliseconds(50);

    readonly double bytes;
    readonly Func<long> measureUse;
    readonly List<Lease> leases = [];
    readonly Thread watcher;
    bool isClosed;

    public MemoryBudget(double bytes, Func<long> measureUse)
    {
        (this.bytes, this.measureUse) = (bytes, measureUse);

        // A timer would wait for a pool thread, which the runs may all hold.
        watcher = new Thread(Watch) { IsBackground = true };
        watcher.Start();
    }

    public static MemoryBudget OfMachine(int processes) => new(UsableShare * SolverLimits.Memory / processes, () => Environment.WorkingSet);

    public Lease Admit(double estimate, CancellationToken cancellationToken)
    {
        lock (leases)
        {
            while (leases.Count > 0 && leases.Sum(held => held.Estimate) + estimate > bytes)
            {
                cancellationToken.ThrowIfCancellationRequested();
                Monitor.Wait(leases, BetweenLooks);
            }

            var lease = new Lease(this, estimate, CancellationTokenSource.CreateLinkedTokenSource(cancellationToken));
            leases.Add(lease);
            return lease;
        }
    }

    public void Dispose()
    {
        lock (leases)
        {
            isClosed = true;
            Monitor.PulseAll(leases);
        }

        watcher.Join();
    }

    void Watch()
    {
        lock (leases)
        {
            while (!isClosed)
            {
                Monitor.Wait(leases, BetweenLooks);
                if (leases.Count > 1 && !leases.Exists(lease => lease.Token.IsCancellationRequested) && IsExceeded())
                    leases[^1].Stop.Cancel();
            }
        }
    }

    /// <summary>What finished runs held does not count.</summary>
    bool IsExceeded()
    {
        if (measureUse() <= bytes)
            return false;
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        return measureUse() > bytes;
    }

    void Release(Lease lease)
    {
        lock (leases)
        {
            leases.Remove(lease);
            lease.Stop.Dispose();
            Monitor.PulseAll(leases);
        }
    }

    /// <summary>One run's place among those that are held.</summary>
    public sealed record Lease(MemoryBudget Budget, double Estimate, CancellationTokenSource Stop) : IDisposable
    {
        /// <summary>Is cancelled when the sweep is, or when this run must give way.</summary>
        public CancellationToken Token { get; } = Stop.Token;

        public void Dispose() => Budget.Release(this);
    }
}
