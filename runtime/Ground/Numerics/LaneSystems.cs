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

    /// <summary>Columns are eliminated so many at a time, since a large matrix is bound by its passes through the cache.</summary>
    const int Panel = 4;

    readonly TVector* storage;
    readonly TVector** rows;

    /// <summary>Scratch lists of the rows and the columns that are not zero.</summary>
    readonly TVector** selected;
    readonly int* columns, factorCounts;
    readonly int width;

    public LaneSystems(Arena arena, int size, int rightSides)
    {
        (Size, RightSides, width) = (size, rightSides, size + (rightSides + 3) / 4 * 4);
        storage = (TVector*)arena.Reserve((size + 1L) * width * sizeof(TVector) / sizeof(double));
        rows = (TVector**)arena.Reserve(size);
        selected = (TVector**)arena.Reserve(size * (size + 1) / 2 + 1);
        factorCounts = (int*)arena.Reserve(size);
        columns = (int*)arena.Reserve(width);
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
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve()
    {
        for (nint first = 0; first < Size; first += Panel)
        {
            var end = Math.Min(first + Panel, Size);
            for (var column = first; column < end; column++)
                EliminateInPanel(column, first, end);
            UpdateBeyondPanel(first, end);
        }

        GatherFactors();
        Substitute();
    }

    /// <summary>Leaves the multipliers below the diagonal, and minus the pivot's inverse on it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void EliminateInPanel(nint column, nint first, nint end)
    {
        var row = rows;
        var below = selected;
        nint best = column, count = 0, size = Size;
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
            SwapWhereLarger(pivot, below[i], column, first, size + RightSides);

        var inverse = pivot[column] = TLanes.Divide(TLanes.Broadcast(-1), pivot[column]);
        for (nint i = 0; i < count; i++)
        {
            var target = below[i];
            if (target == pivot)
                continue;
            var multiplier = target[column] = TLanes.Multiply(target[column], inverse);
            for (var j = column + 1; j < end; j++)
                target[j] = TLanes.MultiplyAdd(multiplier, pivot[j], target[j]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static void SwapWhereLarger(TVector* pivot, TVector* other, nint column, nint from, nint end)
    {
        var mask = TLanes.Less(
            TLanes.Multiply(TLanes.Broadcast(PivotThreshold), TLanes.Abs(pivot[column])), TLanes.Abs(other[column]));
        for (var j = TLanes.IsZero(mask) ? end : from; j < end; j++)
            (pivot[j], other[j]) = (TLanes.Select(mask, other[j], pivot[j]), TLanes.Select(mask, pivot[j], other[j]));
    }

    /// <summary>Applies a panel's multipliers to the columns on its right.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void UpdateBeyondPanel(nint first, nint end)
    {
        nint size = Size, used = Size + RightSides;
        if (end - first < Panel)
        {
            UpdateLastRows(first);
            return;
        }

        TVector* p0 = rows[first], p1 = rows[first + 1], p2 = rows[first + 2], p3 = rows[first + 3];
        TVector m10 = p1[first], m20 = p2[first], m21 = p2[first + 1], m30 = p3[first], m31 = p3[first + 1], m32 = p3[first + 2];
        var across = columns;
        nint entries = 0;
        for (var j = end; j < used; j++)
        {
            if (AreZero(p0[j], p1[j], p2[j], p3[j]))
                continue;
            across[entries++] = (int)j;
            p1[j] = TLanes.MultiplyAdd(m10, p0[j], p1[j]);
            p2[j] = TLanes.MultiplyAdd(m21, p1[j], TLanes.MultiplyAdd(m20, p0[j], p2[j]));
            p3[j] = TLanes.MultiplyAdd(m32, p2[j], TLanes.MultiplyAdd(m31, p1[j], TLanes.MultiplyAdd(m30, p0[j], p3[j])));
        }

        var below = selected;
        nint count = 0;
        for (var i = end; i < size; i++)
        {
            var multipliers = rows[i] + first;
            below[count] = rows[i];
            count += AreZero(multipliers[0], multipliers[1], multipliers[2], multipliers[3]) ? 0 : 1;
        }

        // Two rows at a time share each load of the pivot rows. A spare row fills the last pair.
        below[count] = storage + size * width;
        for (nint i = 0; i < count; i += 2)
        {
            TVector* a = below[i], b = below[i + 1];
            TVector a0 = a[first], a1 = a[first + 1], a2 = a[first + 2], a3 = a[first + 3];
            TVector b0 = b[first], b1 = b[first + 1], b2 = b[first + 2], b3 = b[first + 3];
            for (nint j = 0; j < entries; j++)
            {
                nint at = across[j];
                TVector e0 = p0[at], e1 = p1[at], e2 = p2[at], e3 = p3[at];
                var ofA = TLanes.MultiplyAdd(a1, e1, TLanes.MultiplyAdd(a0, e0, a[at]));
                var ofB = TLanes.MultiplyAdd(b1, e1, TLanes.MultiplyAdd(b0, e0, b[at]));
                a[at] = TLanes.MultiplyAdd(a3, e3, TLanes.MultiplyAdd(a2, e2, ofA));
                b[at] = TLanes.MultiplyAdd(b3, e3, TLanes.MultiplyAdd(b2, e2, ofB));
            }
        }
    }

    /// <summary>A panel that is short has no rows below it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void UpdateLastRows(nint first)
    {
        for (var i = first + 1; i < Size; i++)
        {
            for (var pivot = first; pivot < i; pivot++)
            {
                TVector* target = rows[i], source = rows[pivot];
                for (nint j = Size; j < width; j++)
                    target[j] = TLanes.MultiplyAdd(target[pivot], source[j], target[j]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static bool AreZero(TVector a, TVector b, TVector c, TVector d) =>
        TLanes.IsZero(TLanes.Add(TLanes.Add(TLanes.Abs(a), TLanes.Abs(b)), TLanes.Add(TLanes.Abs(c), TLanes.Abs(d))));

    /// <summary>Moves each row's factors on the later rows to its start, and its pivot's inverse to its last column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void GatherFactors()
    {
        var known = selected;
        nint size = Size;
        for (var i = size - 1; i >= 0; i--)
        {
            var target = rows[i];
            var minusInverse = target[i];
            var entries = 0;
            for (var j = i + 1; j < size; j++)
            {
                var entry = target[j];
                known[entries] = rows[j];
                target[entries] = TLanes.Multiply(minusInverse, entry);
                entries += TLanes.IsZero(entry) ? 0 : 1;
            }

            target[size - 1] = TLanes.Multiply(TLanes.Broadcast(-1), minusInverse);
            factorCounts[i] = entries;
            known += entries;
        }
    }

    /// <summary>Four columns of X at a time stay in the nearest cache.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void Substitute()
    {
        nint size = Size, end = width;
        for (var at = size; at < end; at += 4)
        {
            var known = selected;
            for (var i = size - 1; i >= 0; i--)
            {
                var target = rows[i];
                var scale = target[size - 1];
                nint entries = factorCounts[i];
                TVector a = TLanes.Multiply(scale, target[at]), b = TLanes.Multiply(scale, target[at + 1]);
                TVector c = TLanes.Multiply(scale, target[at + 2]), d = TLanes.Multiply(scale, target[at + 3]);
                for (nint j = 0; j < entries; j++)
                {
                    var factor = target[j];
                    var solved = known[j] + at;
                    a = TLanes.MultiplyAdd(factor, solved[0], a);
                    b = TLanes.MultiplyAdd(factor, solved[1], b);
                    c = TLanes.MultiplyAdd(factor, solved[2], c);
                    d = TLanes.MultiplyAdd(factor, solved[3], d);
                }

                target[at] = a;
                target[at + 1] = b;
                target[at + 2] = c;
                target[at + 3] = d;
                known += entries;
            }
        }
    }
}
