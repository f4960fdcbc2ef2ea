using System.Runtime.CompilerServices;
using Undular.Numerics;

namespace Undular.Engine.Space.Galerkin.Implicit;

/// <summary>
/// Redheffer's product of scattering matrices. Such a matrix, stored by rows, gives the messages that leave a stretch of cells
/// (leftward, then rightward) from those that enter it (from the left, then from the right).
/// </summary>
internal sealed unsafe class StarProduct<TVector, TLanes>(
    Arena arena, int rightward, int leftward) where TVector : unmanaged where TLanes : struct, ILanes<TVector>
{
    /// <summary>Smaller entries are dropped, so that what crosses a long stretch does not become a denormal number.</summary>
    const double Negligible = 1e-120;

    readonly LaneSystems<TVector, TLanes> joint = new(arena, rightward + leftward, 2 * (rightward + leftward));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TVector Kept(TVector value) => TLanes.Flush(value, TLanes.Broadcast(Negligible));

    /// <summary>Merges two neighbouring stretches. The unknowns are the messages between them: rightward, then leftward.</summary>
    /// <param name="left">The left stretch's scattering matrix.</param>
    /// <param name="right">The right one's.</param>
    /// <param name="whole">Receives the scattering matrix of the two together.</param>
    /// <param name="upward">Receives the matrix that <see cref="CondensedFactors.Upward"/> describes.</param>
    /// <param name="downward">Receives the matrix that <see cref="CondensedFactors.Downward"/> describes.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Merge(TVector* left, TVector* right, TVector* whole, TVector* upward, TVector* downward)
    {
        var count = joint.Size;
        Couple(left, right, closed: false);
        for (var row = 0; row < count; row++)
        {
            // A leftward message leaves the left half, which hears the inner leftward ones; a rightward one mirrors that.
            var sender = (row < leftward ? left : right) + row * count;
            var (from, to) = row < leftward ? (rightward, count) : (0, rightward);
            for (var column = 0; column < count; column++)
            {
                TVector bySent = default, byEntering = column >= from && column < to ? default : sender[column];
                for (var inner = from; inner < to; inner++)
                {
                    bySent = TLanes.MultiplyAdd(sender[inner], joint.Right(inner)[column], bySent);
                    byEntering = TLanes.MultiplyAdd(sender[inner], joint.Right(inner)[count + column], byEntering);
                }

                upward[column * count + row] = Kept(bySent);
                whole[row * count + column] = Kept(byEntering);
                downward[column * count + row] = Kept(joint.Right(row)[column]);
                downward[(count + column) * count + row] = Kept(joint.Right(row)[count + column]);
            }
        }
    }

    /// <summary>
    /// Joins a stretch's two ends, and writes by columns the final messages at the joint from those first sent across it.
    /// </summary>
    public void Close(TVector* stretch, TVector* closure)
    {
        Couple(stretch, stretch, closed: true);
        for (var entry = 0; entry < joint.Size * joint.Size; entry++)
            closure[entry] = Kept(joint.Right(entry % joint.Size)[entry / joint.Size]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void Couple(TVector* left, TVector* right, bool closed)
    {
        var count = joint.Size;
        joint.Clear();
        for (var row = 0; row < count; row++)
        {
            var sender = row < rightward ? left + (leftward + row) * count : right + (row - rightward) * count;
            joint.Row(row)[row] = joint.Right(row)[row] = TLanes.Broadcast(1);
            for (var column = 0; column < count; column++)
            {
                if (column < rightward == row < rightward && !closed)
                    joint.Right(row)[count + column] = sender[column];
                else
                    joint.Row(row)[column] = TLanes.MultiplyAdd(TLanes.Broadcast(-1), sender[column], joint.Row(row)[column]);
            }
        }

        joint.Solve();
    }
}
