using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Undular.Numerics;

/// <summary>
/// A small system A X = B, solved in place by elimination with partial pivoting. It is filled and solved for every cell of every
/// Rosenbrock step, so unlike a library's it allocates nothing and skips the zeros of a chain's blocks.
/// </summary>
internal sealed unsafe class DenseSystem
{
    const int Alignment = 8;

    readonly double* storage;
    readonly double** rows;
    readonly int rightStart;
    readonly int stride;

    public DenseSystem(Arena arena, int size, int rightSides)
    {
        Size = size;
        rightStart = Pad(size);
        stride = rightStart + Pad(rightSides);
        storage = arena.Reserve((long)size * stride);
        rows = (double**)arena.Reserve(size);
    }

    public int Size { get; }

    public double* Row(int row) => rows[row];

    /// <summary>A row of B, which becomes that row of X.</summary>
    public double* Right(int row) => rows[row] + rightStart;

    public void Clear()
    {
        new Span<double>(storage, Size * stride).Clear();
        for (var row = 0; row < Size; row++)
            rows[row] = storage + row * stride;
    }

    /// <summary>A singular matrix gives values that are not finite, which the stepper sees.</summary>
    public void Solve()
    {
        if (Vector512.IsHardwareAccelerated)
            Solve<Vector512<double>, WideLanes>();
        else
            Solve<Vector<double>, PortableLanes>();
    }

    static int Pad(int length) => (length + Alignment - 1) / Alignment * Alignment;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static void AddMultiple<TVector, TLanes>(double* target, double multiple, double* source, nint from, nint to) where TVector : unmanaged where TLanes : struct, ILanes<TVector>
    {
        var scale = TLanes.Broadcast(multiple);
        for (var at = from; at < to; at += sizeof(TVector) / sizeof(double))
            *(TVector*)(target + at) = TLanes.MultiplyAdd(scale, *(TVector*)(source + at), *(TVector*)(target + at));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void Solve<TVector, TLanes>() where TVector : unmanaged where TLanes : struct, ILanes<TVector>
    {
        nint size = Size, width = stride, right = rightStart;
        var row = rows;
        var occupied = stackalloc double*[Size];
        for (nint column = 0; column < size; column++)
        {
            nint best = column, found = 0;
            var largest = 0.0;
            for (var i = column; i < size; i++)
            {
                var magnitude = Math.Abs(row[i][column]);
                occupied[found] = row[i];
                found += magnitude != 0 ? 1 : 0;
                if (magnitude > largest)
                    (largest, best) = (magnitude, i);
            }

            var pivot = row[best];
            row[best] = row[column];
            row[column] = pivot;
            var inverse = -1 / pivot[column];
            for (nint i = 0; i < found; i++)
            {
                if (occupied[i] != pivot)
                    AddMultiple<TVector, TLanes>(occupied[i], occupied[i][column] * inverse, pivot, (column + 1) & -Alignment, width);
            }
        }

        for (var i = size - 1; i >= 0; i--)
        {
            var target = row[i];
            var inverse = TLanes.Broadcast(-1 / target[i]);
            for (var at = right; at < width; at += sizeof(TVector) / sizeof(double))
            {
                TVector even = TLanes.Multiply(TLanes.Broadcast(-1), *(TVector*)(target + at)), odd = default;
                var j = size - 1;
                for (; j > i + 1; j -= 2)
                {
                    even = TLanes.MultiplyAdd(TLanes.Broadcast(target[j]), *(TVector*)(row[j] + at), even);
                    odd = TLanes.MultiplyAdd(TLanes.Broadcast(target[j - 1]), *(TVector*)(row[j - 1] + at), odd);
                }

                if (j > i)
                    odd = TLanes.MultiplyAdd(TLanes.Broadcast(target[j]), *(TVector*)(row[j] + at), odd);
                *(TVector*)(target + at) = TLanes.Multiply(inverse, TLanes.Add(even, odd));
            }
        }
    }
}
