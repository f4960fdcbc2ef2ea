using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Undular.Numerics;

/// <summary>One run's memory, threads and vector width, and the weighted sums of its state vectors.</summary>
internal sealed unsafe class Workspace : IDisposable
{
    /// <summary>State vectors are a whole number of blocks long, so that a sum needs no remainder loop.</summary>
    const int Block = 32;
    const int MaxTerms = 24;

    readonly Job sum;
    readonly double* weights;
    readonly double** terms;
    int termCount;
    double* target;

    public Workspace(bool wide, int threads)
    {
        (IsWide, Team) = (wide, new(threads));
        weights = Arena.Reserve(MaxTerms);
        terms = (double**)Arena.Reserve(MaxTerms);
        sum = wide ? Sum<Vector512<double>, WideLanes> : Sum<Vector<double>, PortableLanes>;
    }

    public Arena Arena { get; } = new();

    public Team Team { get; }

    public bool IsWide { get; }

    public int Lanes => IsWide ? Vector512<double>.Count : Vector<double>.Count;

    /// <summary>Sums drop what is smaller, because the denormal numbers in a wave's far tail make arithmetic up to three times slower.</summary>
    public double Negligible { get; set; }

    public Vec NewState(int length) => Arena.Allocate((length + Block - 1) / Block * Block);

    /// <summary>The weighted sum of some state vectors. The result may be one of them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Combine(Vec result, ReadOnlySpan<double> by, ReadOnlySpan<Vec> vectors)
    {
        var used = 0;
        for (var i = 0; i < by.Length; i++)
        {
            weights[used] = by[i];
            terms[used] = vectors[i].Start;
            used += by[i] != 0 ? 1 : 0;
        }

        termCount = used;
        target = result.Start;
        Team.Run(result.Length / Block, sum);
    }

    public void Copy(Vec from, Vec to) => Combine(to, [1], [from]);

    /// <summary>Writes each number as a vector with that number in every lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Spread(double* numbers, int count, double* vectors)
    {
        for (var i = 0; i < count; i++)
        {
            if (IsWide)
                ((Vector512<double>*)vectors)[i] = Vector512.Create(numbers[i]);
            else
                ((Vector<double>*)vectors)[i] = Vector.Create(numbers[i]);
        }
    }

    public void Dispose()
    {
        Team.Dispose();
        Arena.Dispose();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void Sum<TVector, TLanes>(int first, int last, int worker) where TVector : unmanaged where TLanes : struct, ILanes<TVector>
    {
        var (count, threshold) = (termCount, TLanes.Broadcast(Negligible));
        var by = weights;
        var from = terms;
        var to = target;
        for (nint at = (nint)first * Block, end = (nint)last * Block; at < end; at += 4 * sizeof(TVector) / sizeof(double))
        {
            TVector a = default, b = default, c = default, d = default;
            for (nint term = 0; term < count; term++)
            {
                var weight = TLanes.Broadcast(by[term]);
                var source = (TVector*)(from[term] + at);
                a = TLanes.MultiplyAdd(weight, source[0], a);
                b = TLanes.MultiplyAdd(weight, source[1], b);
                c = TLanes.MultiplyAdd(weight, source[2], c);
                d = TLanes.MultiplyAdd(weight, source[3], d);
            }

            var result = (TVector*)(to + at);
            result[0] = TLanes.Flush(a, threshold);
            result[1] = TLanes.Flush(b, threshold);
            result[2] = TLanes.Flush(c, threshold);
            result[3] = TLanes.Flush(d, threshold);
        }
    }
}
