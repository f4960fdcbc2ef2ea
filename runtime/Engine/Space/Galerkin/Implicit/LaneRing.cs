using System.Numerics;
using System.Runtime.CompilerServices;
using Undular.Numerics;

namespace Undular.Engine.Space.Galerkin.Implicit;

/// <summary>
/// Joins the lanes' slices in a ring, by parallel cyclic reduction: each lane merges its stretch with the one that follows it, until
/// it holds the whole ring starting from itself. On a bounded domain the end cells send nothing across the joint.
/// </summary>
internal sealed unsafe class LaneRing<TVector, TLanes> where TVector : unmanaged where TLanes : struct, ILanes<TVector>
{
    readonly int rightward, leftward, count, levels;

    /// <summary>The upward matrix of each level, then the closure.</summary>
    readonly TVector* matrices;
    readonly TVector* scratch;
    readonly TVector* sentLeft, sentRight, fromRight;
    readonly MatrixBatch[] products;

    /// <param name="workspace">The run's memory.</param>
    /// <param name="system">The system whose messages these are.</param>
    /// <param name="sent">The messages that each slice first sends out, which a solve overwrites.</param>
    /// <param name="entering">Where those that enter it go.</param>
    public LaneRing(Workspace workspace, Linearisation system, Places sent, Places entering)
    {
        var lanes = workspace.Lanes;
        (rightward, leftward, count, levels) =
            (system.RightwardCount, system.LeftwardCount, system.Messages, BitOperations.Log2((uint)lanes));
        matrices = (TVector*)workspace.Arena.Reserve((levels + 1) * count * count * lanes);
        scratch = (TVector*)workspace.Arena.Reserve(5 * count * count * lanes);
        sentLeft = leftward == 0 ? null : (TVector*)(sent.Start + sent.Offsets[0]);
        sentRight = rightward == 0 ? null : (TVector*)(sent.Start + sent.Offsets[leftward]);
        fromRight = leftward == 0 ? null : (TVector*)(entering.Start + entering.Offsets[rightward]);
        products = new MatrixBatch[levels + 1];
        for (var level = 0; level <= levels; level++)
        {
            products[level] = new(
                (workspace.IsWide, false),
                (double*)(matrices + level * count * count),
                0,
                [0],
                level < levels ? sent : entering)
            {
                First = new((double*)scratch, 0, sent.Offsets),
                Accumulates = level < levels,
            };
        }
    }

    public void Factor(TVector* slice, StarProduct<TVector, TLanes> product)
    {
        var size = count * count;
        TVector* own = scratch, following = scratch + size, merged = scratch + 2 * size;
        for (var level = 0; level < levels; level++)
        {
            for (var entry = 0; entry < size; entry++)
                following[entry] = TLanes.Rotate(own[entry] = (level == 0 ? slice : merged)[entry], 1 << level);
            product.Merge(own, following, merged, matrices + level * size, scratch + 3 * size);
        }

        product.Close(levels == 0 ? slice : merged, matrices + levels * size);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve()
    {
        // At the last level the shift is a whole turn: the ring meets itself.
        for (var level = 0; level < products.Length; level++)
        {
            for (var i = 0; i < rightward; i++)
                sentRight[i] = TLanes.Rotate(scratch[i] = sentRight[i], 1 << level);
            for (var i = 0; i < leftward; i++)
                scratch[rightward + i] = TLanes.Rotate(sentLeft[i], 1 << level);
            products[level].Run(0, 1);
        }

        // The leftward messages at a slice's start enter the slice before it.
        for (var i = 0; i < leftward; i++)
            fromRight[i] = TLanes.Rotate(fromRight[i], 1);
    }
}
