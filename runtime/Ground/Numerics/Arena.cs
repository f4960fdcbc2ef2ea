using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Undular.Numerics;

/// <summary>An array of doubles in an <see cref="Arena"/>.</summary>
internal readonly unsafe struct Vec(double* start, int length)
{
    public double* Start { get; } = start;

    public int Length { get; } = length;

    public bool Exists => Start != null;

    public Span<double> Span => new(Start, Length);

    public ref double this[int index] => ref Span[index];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<T> As<T>() where T : unmanaged =>
        MemoryMarshal.CreateSpan(ref *(T*)Start, (int)((uint)Length / (uint)(sizeof(T) / sizeof(double))));
}

/// <summary>
/// Zeroed memory on 64-byte boundaries, off which vector loads cost up to a quarter more. It is all freed together.
/// </summary>
internal sealed unsafe class Arena : IDisposable
{
    const int Line = 64;
    const int SharedBlock = 1 << 15;

    readonly List<nint> blocks = [];
    byte* next;
    long left;

    public Vec Allocate(int length) => new(Reserve(length), length);

    public double* Reserve(long length)
    {
        var size = (length * sizeof(double) + Line) / Line * Line;
        if (size > left)
        {
            // Large blocks all start a page, so each is shifted to keep them off the same cache sets.
            var shift = blocks.Count * 5 % 64 * Line;
            left = Math.Max(size, SharedBlock);
            blocks.Add((nint)NativeMemory.AlignedAlloc((nuint)(left + shift), Line));
            next = (byte*)blocks[^1] + shift;
        }

        var start = next;
        NativeMemory.Clear(start, (nuint)size);
        next += size;
        left -= size;
        return (double*)start;
    }

    public void Dispose()
    {
        foreach (var block in blocks)
            NativeMemory.AlignedFree((void*)block);
        blocks.Clear();
        left = 0;
    }
}
