using System.Numerics;
using System.Runtime.Intrinsics;
using Undular.Numerics;

namespace Undular.Engine.Space.Galerkin.Implicit;

/// <summary>
/// The matrices that a condensed solve reads. Each is stored by columns, with a vector for each entry; sizes count doubles.
/// Where all lanes are alike they are packed down to one number an entry, which keeps a small problem in the first-level cache.
/// </summary>
internal abstract unsafe class CondensedFactors
{
    readonly MergePlan plan;
    readonly int lanes;

    protected CondensedFactors(Arena arena, Grid grid, Linearisation system, MergePlan plan)
    {
        (this.plan, lanes) = (plan, grid.Layout.Lanes);
        var (modes, messages) = (system.Width, system.Messages);
        (EmissionSize, ResponseSize, UpwardSize) =
            (messages * modes * lanes, modes * (modes + messages) * lanes, messages * messages * lanes);
        Emission = arena.Reserve((long)plan.LeafRows.Count * EmissionSize);
        Response = arena.Reserve((long)plan.LeafRows.Count * ResponseSize);
        Upward = arena.Reserve((long)plan.Children.Count * UpwardSize);
        Downward = arena.Reserve((long)plan.Children.Count * 2 * UpwardSize);
        DataResponse = arena.Allocate(system.Ends.Length * (modes + messages) * system.Blocks);
    }

    /// <summary>For each leaf: the messages that its right side alone sends out.</summary>
    public double* Emission { get; }

    public int EmissionSize { get; }

    /// <summary>For each leaf: the unknown, from the right side and the messages that enter.</summary>
    public double* Response { get; }

    public int ResponseSize { get; }

    /// <summary>For each merge: what the messages that its halves send each other add to those that leave it.</summary>
    public double* Upward { get; }

    public int UpwardSize { get; }

    /// <summary>
    /// For each merge: the final messages between its halves, from what they first sent and from those that enter it.
    /// </summary>
    public double* Downward { get; }

    /// <summary>For each end, as plain rows: its cell's modes and then its outgoing messages, from each block's data flux.</summary>
    public Vec DataResponse { get; }

    public static CondensedFactors Create(
        Workspace workspace, Grid grid, Linearisation system, MergePlan plan, Places sent, Places entering) =>
        workspace.IsWide
        ? new Factoriser<Vector512<double>, WideLanes>(workspace, grid, system, plan, sent, entering)
        : new Factoriser<Vector<double>, PortableLanes>(workspace, grid, system, plan, sent, entering);

    /// <summary>Fills the matrices for the current linearisation.</summary>
    public void Factor()
    {
        Compute();
        if (!plan.LanesAreAlike)
            return;
        KeepOneLane(Emission, (long)plan.LeafRows.Count * EmissionSize);
        KeepOneLane(Response, (long)plan.LeafRows.Count * ResponseSize);
        KeepOneLane(Upward, (long)plan.Children.Count * UpwardSize);
        KeepOneLane(Downward, (long)plan.Children.Count * 2 * UpwardSize);
    }

    /// <summary>From the messages that each lane first sends out, finds those that enter it.</summary>
    public abstract void JoinLanes();

    protected abstract void Compute();

    void KeepOneLane(double* matrices, long length)
    {
        for (long from = 0, to = 0; from < length; from += lanes)
            matrices[to++] = matrices[from];
    }
}
