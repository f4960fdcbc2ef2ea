using System.Runtime.CompilerServices;
using Undular.Numerics;

namespace Undular.Engine.Space.Galerkin.Implicit;

/// <summary>
/// Scales the blocks of a cell's equations so that pivoting goes the right way round the chain, in any units. The chain leads from
/// u through its derivatives back to u. If that loop's gain is large, elimination must integrate along it; if small, differentiate.
/// Either way round can lose six digits in the other's case. Sharing the gain evenly among the links lets the pivots see which it is.
/// </summary>
internal sealed unsafe class ChainBalance<TVector, TLanes> where TVector : unmanaged where TLanes : struct, ILanes<TVector>
{
    /// <summary>A link that vanishes, as where a compacton is zero, counts as this weak.</summary>
    const double Weakest = 1e-25;

    /// <summary>A row with no mass counts as having this share of what its chains give it.</summary>
    const double LeastDiagonal = 1e-3;

    readonly int modes, unknowns;
    readonly int[] massless;

    /// <summary>For each block, the blocks that it reads, and the number of links from the unknown to it.</summary>
    readonly List<int>[] parents;
    readonly int[] depths;

    /// <summary>For each block, how large its field is when the unknown is 1.</summary>
    readonly TVector* sizes;

    public ChainBalance(Linearisation system, Grid grid, Arena arena)
    {
        unknowns = grid.Fields;
        massless = system.Massless;
        (modes, parents, depths) = (grid.Modes, new List<int>[system.Blocks], new int[system.Blocks]);
        sizes = (TVector*)arena.Reserve(system.Blocks * sizeof(TVector) / sizeof(double));
        for (var block = 0; block < parents.Length; block++)
            parents[block] = [];
        foreach (var linear in system.Stages)
        {
            foreach (var field in linear.Stage.Reads)
            {
                var parent = system.BlockOf[field];
                if (parent != linear.Block && !parents[linear.Block].Contains(parent))
                    parents[linear.Block].Add(parent);
                if (linear.Block >= unknowns)
                    depths[linear.Block] = Math.Max(depths[linear.Block], depths[parent] + 1);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(LaneSystems<TVector, TLanes> matrix)
    {
        var weakest = TLanes.Broadcast(Weakest);
        for (var block = 0; block < unknowns; block++)
            sizes[block] = TLanes.Broadcast(1);
        for (var block = unknowns; block < parents.Length; block++)
        {
            sizes[block] = parents[block].Count == 0 ? sizes[0] : default;
            foreach (var parent in parents[block])
                sizes[block] = TLanes.MultiplyAdd(TLanes.Add(weakest, Gain(matrix, block, parent)), sizes[parent], sizes[block]);
        }

        var (own, link) = (default(TVector), TLanes.Broadcast(1e-3));
        var share = TLanes.Broadcast(1.0 / unknowns);
        for (var block = 0; block < unknowns; block++)
        {
            var diagonal = massless.Contains(block) ? Normalise(matrix, block) : TLanes.Add(weakest, Gain(matrix, block, block));
            own = TLanes.MultiplyAdd(share, diagonal, own);
            foreach (var parent in parents[block])
            {
                var loop = TLanes.Divide(TLanes.Multiply(Gain(matrix, block, parent), sizes[parent]), diagonal);
                if (parent >= unknowns)
                    link = TLanes.MultiplyAdd(share, TLanes.Pow(loop, 1.0 / (depths[parent] + 1)), link);
            }
        }

        for (var block = unknowns; block < parents.Length; block++)
        {
            var scale = TLanes.Divide(own, sizes[block]);
            for (var depth = 0; depth < depths[block]; depth++)
                scale = TLanes.Multiply(scale, link);
            Scale(matrix, block, scale);
        }
    }

    /// <summary>A constraint is in any units, so it is scaled to a diagonal of 1.</summary>
    TVector Normalise(LaneSystems<TVector, TLanes> matrix, int block)
    {
        var (diagonal, one) = (Gain(matrix, block, block), TLanes.Broadcast(1));
        foreach (var parent in parents[block])
        {
            var share = TLanes.Broadcast(parent >= unknowns ? LeastDiagonal : 0);
            diagonal = TLanes.MultiplyAdd(share, TLanes.Multiply(Gain(matrix, block, parent), sizes[parent]), diagonal);
        }

        Scale(matrix, block, TLanes.Select(TLanes.Less(default, diagonal), TLanes.Divide(one, diagonal), one));
        return one;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    void Scale(LaneSystems<TVector, TLanes> matrix, int block, TVector scale)
    {
        for (var m = 0; m < modes; m++)
        {
            for (TVector* entry = matrix.Row(block * modes + m), end = entry + matrix.Size + matrix.RightSides; entry < end; entry++)
                *entry = TLanes.Multiply(scale, *entry);
        }
    }

    /// <summary>The mean magnitude of a block's rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    TVector Gain(LaneSystems<TVector, TLanes> matrix, int block, int parent)
    {
        TVector sum = default;
        for (var m = 0; m < modes; m++)
        {
            TVector row = default;
            for (TVector* entry = matrix.Row(block * modes + m) + parent * modes, end = entry + modes; entry < end; entry++)
                row = TLanes.Add(row, TLanes.Abs(*entry));
            sum = TLanes.Add(sum, row);
        }

        return TLanes.Multiply(TLanes.Broadcast(1.0 / modes), sum);
    }
}
