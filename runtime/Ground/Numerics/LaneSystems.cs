using System.Runtime.CompilerServices;

namespace Undular.Numerics;

/// <summary>
/// A small system A X = B in each lane, solved in place by elimination. Each lane has its own pivots, but one row usually
/// suits them all, and entries that are zero in every lane are skipped.
/// </summary>
internal sealed unsafe class LaneSystems<TVector, TLanes> where TVector : unmanaged where TLanes : struct, ILanes<TVector>
{
    /// <summary>A lane changes its pivot only for an entry that is this many times larger.</summary>
    const double PivotThreshold = 2;

    readonly TVector* storage;
    readonly TVector** rows;
    readonly int width;

    public LaneSystems(Arena arena, int size, int rightSides)
    {
        (Size, RightSides, width) = (size, rightSides, size + (rightSides + 3) / 4 * 4);
        storage = (TVector*)arena.Reserve((size + 1L) * width * sizeof(TVector) / sizeof(double));
        rows = (TVector**)arena.Reserve(size);
    }

    public int Size { get; }

    public int RightSides { get; }

    public TVector* Row(int row) => rows[row];

    /// <summary>A row of B, which becomes that row of X.</summary>
    public TVector* Right(int row) => rows[row] + Size;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Clear()
    {
        for (var row = 0; row < Size; row++)
            rows[row] = storage + row * width;
        for (TVector* entry = storage, end = storage + (Size + 1) * width; entry < end; entry++)
            *entry = default;
    }

    /// <summary>A singular matrix gives values that are not finite, which the stepper sees.</summary>
    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve()
    {
        nint size = Size, used = Size + RightSides;
        var row = rows;
        var below = stackalloc TVector*[Size + 2];
        var spare = storage + Size * width;
        var across = stackalloc nint[width];
        var minusOne = TLanes.Broadcast(-1);
        for (nint column = 0; column < size; column++)
        {
            nint best = column, count = 0, entries = 0;
            var largest = 0.0;
            for (var i = column; i < size; i++)
            {
                if (TLanes.IsZero(row[i][column]))
                    continue;
                below[count++] = row[i];
                if (TLanes.Sum(TLanes.Abs(row[i][column])) is var magnitude && magnitude > largest)
                    (largest, best) = (magnitude, i);
            }

            var pivot = row[best];
            row[best] = row[column];
            row[column] = pivot;
            for (nint i = 0; i < count; i++)
                SwapWhereLarger(pivot, below[i], column, used);
            for (var j = column + 1; j < used; j++)
            {
                across[entries] = j;
                entries += TLanes.IsZero(pivot[j]) ? 0 : 1;
            }

            // The diagonal keeps minus its inverse, for the way back.
            var inverse = pivot[column] = TLanes.Divide(minusOne, pivot[column]);
            nint others = 0;
            for (nint i = 0; i < count; i++)
            {
                below[others] = below[i];
                others += below[i] == pivot ? 0 : 1;
            }

            // Three rows at a time share each load of the pivot row. A spare row fills the last group.
            below[others] = below[others + 1] = spare;
            for (nint i = 0; i < others; i += 3)
            {
                TVector* a = below[i], b = below[i + 1], c = below[i + 2];
                var ofA = TLanes.Multiply(a[column], inverse);
                var ofB = TLanes.Multiply(b[column], inverse);
                var ofC = TLanes.Multiply(c[column], inverse);
                for (nint j = 0; j < entries; j++)
                {
                    var at = across[j];
                    var entry = pivot[at];
                    a[at] = TLanes.MultiplyAdd(ofA, entry, a[at]);
                    b[at] = TLanes.MultiplyAdd(ofB, entry, b[at]);
                    c[at] = TLanes.MultiplyAdd(ofC, entry, c[at]);
                }
            }
        }

        for (var i = size - 1; i >= 0; i--)
            Substitute(i, across);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static void SwapWhereLarger(TVector* pivot, TVector* other, nint column, nint end)
    {
        var mask = TLanes.Less(
            TLanes.Multiply(TLanes.Broadcast(PivotThreshold), TLanes.Abs(pivot[column])), TLanes.Abs(other[column]));
        for (var j = TLanes.IsZero(mask) ? end : column; j < end; j++)
            (pivot[j], other[j]) = (TLanes.Select(mask, other[j], pivot[j]), TLanes.Select(mask, pivot[j], other[j]));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    void Substitute(nint i, nint* known)
    {
        var target = rows[i];
        nint entries = 0;
        for (var j = i + 1; j < Size; j++)
        {
            known[entries] = j;
            entries += TLanes.IsZero(target[j]) ? 0 : 1;
        }

        var scale = TLanes.Multiply(TLanes.Broadcast(-1), target[i]);
        for (nint at = Size; at < width; at += 4)
        {
            TVector a = TLanes.Multiply(scale, target[at]), b = TLanes.Multiply(scale, target[at + 1]);
            TVector c = TLanes.Multiply(scale, target[at + 2]), d = TLanes.Multiply(scale, target[at + 3]);
            for (nint j = 0; j < entries; j++)
            {
                var factor = TLanes.Multiply(target[i], target[known[j]]);
                var solved = rows[known[j]] + at;
                a = TLanes.MultiplyAdd(factor, solved[0], a);
                b = TLanes.MultiplyAdd(factor, solved[1], b);
                c = TLanes.MultiplyAdd(factor, solved[2], c);
                d = TLanes.MultiplyAdd(factor, solved[3], d);
            }

            target[at] = a;
            target[at + 1] = b;
            target[at + 2] = c;
            target[at + 3] = d;
        }
    }
}
