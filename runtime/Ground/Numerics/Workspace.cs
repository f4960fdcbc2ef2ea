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

    readonly Job sum, distribute;
    readonly double* weights;
    readonly double** terms;
    int termCount;
    bool starts;
    double* target;

    public Workspace(bool wide, int threads)
    {
        (IsWide, Team) = (wide, new(threads));
        weights = Arena.Reserve(MaxTerms);
        terms = (double**)Arena.Reserve(MaxTerms);
        sum = wide ? Sum<Vector512<double>, WideLanes> : Sum<Vector<double>, PortableLanes>;
        distribute = wide ? Distribute<Vector512<double>, WideLanes> : Distribute<Vector<double>, PortableLanes>;
    }

    public Arena Arena { get; } = new();

    public Team Team { get; }

    public bool IsWide { get; }

    public int Lanes => LanesOf(IsWide);

    /// <summary>
    /// Sums drop what is smaller, because the denormal numbers in a wave's far tail make arithmetic up to three times slower.
    /// </summary>
    public double Negligible { get; set; }

    public static int LanesOf(bool wide) => wide ? Vector512<double>.Count : Vector<double>.Count;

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

    /// <summary>
    /// Adds a weighted sum of two vectors to each of several others, or starts each with it. Weights come in pairs.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Distribute(Vec a, Vec b, ReadOnlySpan<double> by, double scaleOfB, ReadOnlySpan<Vec> sums, bool start)
    {
        var used = 0;
        for (var i = 0; i < sums.Length; i++)
        {
            weights[2 * used] = by[2 * i];
            weights[2 * used + 1] = by[2 * i + 1] * scaleOfB;
            terms[used] = sums[i].Start;
            used += start || by[2 * i] != 0 || by[2 * i + 1] != 0 ? 1 : 0;
        }

        terms[used] = a.Start;
        terms[used + 1] = b.Start;
        (termCount, starts) = (used, start);
        Team.Run(a.Length / Block, distribute);
    }

    /// <summary>The root of the sum of a vector's squares. One thread takes it, so that threads do not change its bits.</summary>
    public double Norm(Vec vector)
    {
        // A vector that is smaller than one over this is scaled up, since its squares would underflow.
        const double magnification = 1e100;
        var plain = ScaledNorm(vector, 1);
        return plain > 1 / magnification
            ? plain
            : ScaledNorm(vector, magnification * magnification) / (magnification * magnification);
    }

    public void Dispose()
    {
        Team.Dispose();
        Arena.Dispose();
    }

    double ScaledNorm(Vec vector, double scale) =>
        Math.Sqrt(
            IsWide
                ? Squares<Vector512<double>, WideLanes>(vector, scale)
                : Squares<Vector<double>, PortableLanes>(vector, scale));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    static double Squares<TVector, TLanes>(Vec vector, double scale) where TVector : unmanaged where TLanes : struct, ILanes<TVector>
    {
        TVector a = default, b = default, c = default, d = default, by = TLanes.Broadcast(scale);
        for (TVector* at = (TVector*)vector.Start, end = (TVector*)(vector.Start + vector.Length); at < end; at += 4)
        {
            a = PlusSquare(a, TLanes.Multiply(by, at[0]));
            b = PlusSquare(b, TLanes.Multiply(by, at[1]));
            c = PlusSquare(c, TLanes.Multiply(by, at[2]));
            d = PlusSquare(d, TLanes.Multiply(by, at[3]));
        }

        return TLanes.Sum(TLanes.Add(TLanes.Add(a, b), TLanes.Add(c, d)));

        static TVector PlusSquare(TVector sum, TVector value) => TLanes.MultiplyAdd(value, value, sum);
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void Distribute<TVector, TLanes>(int first, int last, int worker) where TVector : unmanaged where TLanes : struct, ILanes<TVector>
    {
        var (count, fresh, threshold) = (termCount, starts, TLanes.Broadcast(Negligible));
        var by = weights;
        var sums = terms;
        for (nint at = (nint)first * Block, end = (nint)last * Block; at < end; at += 4 * sizeof(TVector) / sizeof(double))
        {
            TVector* a = (TVector*)(sums[count] + at), b = (TVector*)(sums[count + 1] + at);
            TVector a0 = TLanes.Flush(
                a[0],
                threshold), a1 = TLanes.Flush(a[1], threshold), a2 = TLanes.Flush(a[2], threshold),
                a3 = TLanes.Flush(a[3], threshold);
            TVector b0 = b[0], b1 = b[1], b2 = b[2], b3 = b[3];
            for (nint i = 0; i < count; i++)
            {
                TVector ofA = TLanes.Broadcast(by[2 * i]), ofB = TLanes.Broadcast(by[2 * i + 1]);
                var total = (TVector*)(sums[i] + at);
                TVector s0 = default, s1 = default, s2 = default, s3 = default;
                if (!fresh)
                    (s0, s1, s2, s3) = (total[0], total[1], total[2], total[3]);
                total[0] = TLanes.MultiplyAdd(ofA, a0, TLanes.MultiplyAdd(ofB, b0, s0));
                total[1] = TLanes.MultiplyAdd(ofA, a1, TLanes.MultiplyAdd(ofB, b1, s1));
                total[2] = TLanes.MultiplyAdd(ofA, a2, TLanes.MultiplyAdd(ofB, b2, s2));
                total[3] = TLanes.MultiplyAdd(ofA, a3, TLanes.MultiplyAdd(ofB, b3, s3));
            }
        }
    }
}
