using System.Runtime.CompilerServices;

namespace Undular.Numerics;

internal static class Fft
{
    /// <summary>Whether a length has no prime factor above 5. Any other costs about five times as much.</summary>
    public static bool IsFast(int length)
    {
        foreach (var factor in (ReadOnlySpan<int>)[2, 3, 5])
        {
            while (length % factor == 0)
                length /= factor;
        }

        return length == 1;
    }

    /// <summary>The least fast length that is a multiple of a step, and no less than a given one.</summary>
    public static int FastLength(int least, int step = 1)
    {
        var length = (least + step - 1) / step * step;
        while (!IsFast(length))
            length += step;
        return length;
    }
}

/// <summary>
/// The discrete Fourier transform in every lane at once, by Stockham's passes, so that it needs no shuffles. No library transforms
/// this layout. A length with a large prime factor goes through Bluestein's convolution.
/// </summary>
internal sealed unsafe class Fft<TVector, TLanes> where TVector : unmanaged where TLanes : struct, ILanes<TVector>
{
    readonly Team team;
    readonly int length;
    readonly List<(int Radix, Job Butterflies, nint Twiddles)> passes = [];

    /// <summary>For Bluestein's method: the longer transform, e^(−iπn²/N), and the transform of that chirp's conjugate.</summary>
    readonly Fft<TVector, TLanes>? longer;
    readonly double* chirp, filter;

    // The pass that is under way.
    TVector* from, to;
    double* twiddles;
    nint groups, stride, real;

    public Fft(Workspace workspace, int length)
    {
        team = workspace.Team;
        this.length = length;
        Room = length;
        if (Fft.IsFast(length))
        {
            PlanPasses(workspace.Arena);
            return;
        }

        Room = Fft.FastLength(2 * length - 1);
        longer = new(workspace, Room);
        chirp = workspace.Arena.Reserve(2L * length);
        filter = workspace.Arena.Reserve(2L * Room);
        PlanConvolution();
    }

    /// <summary>The number of complex values that each buffer must have room for.</summary>
    public int Room { get; }

    /// <summary>Σ x_n e^(∓2πi·nk/N). It overwrites both buffers, and returns the one that holds the result.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TVector* Transform(TVector* data, TVector* spare, bool inverse)
    {
        // Exchanging the real and imaginary parts, going in and coming out, gives the inverse.
        real = inverse ? 1 : 0;
        if (longer is not null)
            return Convolve(data, spare);
        from = data;
        to = spare;
        stride = 1;
        groups = length;
        foreach (var (radix, butterflies, table) in System.Runtime.InteropServices.CollectionsMarshal.AsSpan(passes))
        {
            groups /= radix;
            twiddles = (double*)table;
            team.Run((int)Math.Max(groups, stride), butterflies);
            stride *= radix;
            var written = to;
            to = from;
            from = written;
        }

        return from;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static ComplexLanes<TVector, TLanes> Load(TVector* re, nint toIm) => new(*re, re[toIm]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static void Store(TVector* re, nint toIm, ComplexLanes<TVector, TLanes> value)
    {
        *re = value.Re;
        re[toIm] = value.Im;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static ComplexLanes<TVector, TLanes> Number(double* pair) => ComplexLanes<TVector, TLanes>.Broadcast(pair[0], pair[1]);

    void PlanPasses(Arena arena)
    {
        for (var left = length; left > 1;)
        {
            // The last pass has no twiddles, so the widest radix goes there.
            var radix = left % 3 == 0 ? 3 : left % 5 == 0 ? 5 : int.TrailingZeroCount(left) % 2 == 1 ? 2 : 4;
            var table = arena.Reserve(2L * (left / radix) * (radix - 1));
            for (long group = 0, at = 0; group < left / radix; group++)
            {
                for (var k = 1; k < radix; k++, at += 2)
                    (table[at + 1], table[at]) = double.SinCosPi(-2.0 * group * k / left);
            }

            left /= radix;
            passes.Add((radix, left == 1 ? PassOf<Untwiddled>(radix) : PassOf<Twiddled>(radix), (nint)table));
        }
    }

    Job PassOf<TTwiddle>(int radix) where TTwiddle : struct, ITwiddle => radix switch
    {
        2 => Pass<Radix2, TTwiddle>,
        3 => Pass<Radix3, TTwiddle>,
        4 => Pass<Radix4, TTwiddle>,
        _ => Pass<Radix5, TTwiddle>,
    };

    /// <summary>Threads share whichever of the two loops is the longer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void Pass<TRadix, TTwiddle>(int first, int last, int worker) where TRadix : struct, IRadix where TTwiddle : struct, ITwiddle
    {
        var byGroup = groups >= stride;
        nint firstPlace = byGroup ? 0 : first, places = byGroup ? stride : last - first;
        nint inStep = 2 * stride * groups, outStep = 2 * stride, toIm = 1 - 2 * real;
        for (nint group = byGroup ? first : 0, end = byGroup ? last : groups; group < end; group++)
        {
            var x = from + real + 2 * firstPlace + group * outStep;
            var y = to + real + 2 * firstPlace + group * outStep * TRadix.Size;
            var factors = twiddles + 2 * (TRadix.Size - 1) * group;
            for (var stop = x + 2 * places; x < stop; x += 2, y += 2)
                TRadix.Butterfly<TTwiddle>(x, inStep, y, outStep, toIm, factors);
        }
    }

    void PlanConvolution()
    {
        using var scratch = new Arena();
        var doubles = 2L * Room * sizeof(TVector) / sizeof(double);
        TVector* data = (TVector*)scratch.Reserve(doubles), spare = (TVector*)scratch.Reserve(doubles);
        for (long n = 0; n < length; n++)
        {
            (chirp[2 * n + 1], chirp[2 * n]) = double.SinCosPi(-(double)(n * n % (2L * length)) / length);
            var conjugate = ComplexLanes<TVector, TLanes>.Broadcast(chirp[2 * n] / Room, -chirp[2 * n + 1] / Room);
            Store(data + 2 * n, 1, conjugate);
            Store(data + 2 * ((Room - n) % Room), 1, conjugate);
        }

        var transformed = longer!.Transform(data, spare, inverse: false);
        for (long i = 0; i < 2L * Room; i++)
            filter[i] = *(double*)(transformed + i);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    TVector* Convolve(TVector* data, TVector* spare)
    {
        var isInverse = real == 1;
        Scale(data, chirp, length);
        new Span<TVector>(data + 2L * length, 2 * (Room - length)).Clear();
        var spectrum = longer!.Transform(data, spare, isInverse);
        Scale(spectrum, filter, Room);
        var result = longer.Transform(spectrum, spectrum == data ? spare : data, !isInverse);
        Scale(result, chirp, length);
        return result;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void Scale(TVector* data, double* by, nint count)
    {
        var toIm = 1 - 2 * real;
        for (nint n = 0; n < count; n++)
            Store(data + real + 2 * n, toIm, Number(by + 2 * n) * Load(data + real + 2 * n, toIm));
    }

    interface ITwiddle
    {
        static abstract ComplexLanes<TVector, TLanes> Apply(double* factor, ComplexLanes<TVector, TLanes> value);
    }

    interface IRadix
    {
        static abstract int Size { get; }

        static abstract void Butterfly<T>(TVector* x, nint inStep, TVector* y, nint outStep, nint toIm, double* factors)
            where T : struct, ITwiddle;
    }

    struct Twiddled : ITwiddle
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static ComplexLanes<TVector, TLanes> Apply(double* factor, ComplexLanes<TVector, TLanes> value) => Number(factor) * value;
    }

    struct Untwiddled : ITwiddle
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static ComplexLanes<TVector, TLanes> Apply(double* factor, ComplexLanes<TVector, TLanes> value) => value;
    }

    struct Radix2 : IRadix
    {
        public static int Size => 2;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static void Butterfly<T>(TVector* x, nint inStep, TVector* y, nint outStep, nint toIm, double* factors)
            where T : struct, ITwiddle
        {
            ComplexLanes<TVector, TLanes> a = Load(x, toIm), b = Load(x + inStep, toIm);
            Store(y, toIm, a + b);
            Store(y + outStep, toIm, T.Apply(factors, a - b));
        }
    }

    struct Radix3 : IRadix
    {
        const double Sine = 0.8660254037844386;

        public static int Size => 3;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static void Butterfly<T>(TVector* x, nint inStep, TVector* y, nint outStep, nint toIm, double* factors)
            where T : struct, ITwiddle
        {
            ComplexLanes<TVector, TLanes> a = Load(x, toIm), b = Load(x + inStep, toIm), c = Load(x + 2 * inStep, toIm);
            var sum = b + c;
            var even = a.Plus(TLanes.Broadcast(-0.5), sum);
            var odd = TLanes.Broadcast(Sine) * (b - c);
            Store(y, toIm, a + sum);
            Store(y + outStep, toIm, T.Apply(factors, even.MinusI(odd)));
            Store(y + 2 * outStep, toIm, T.Apply(factors + 2, even.PlusI(odd)));
        }
    }

    struct Radix4 : IRadix
    {
        public static int Size => 4;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static void Butterfly<T>(TVector* x, nint inStep, TVector* y, nint outStep, nint toIm, double* factors)
            where T : struct, ITwiddle
        {
            ComplexLanes<TVector, TLanes> a = Load(x, toIm), b = Load(x + inStep, toIm);
            ComplexLanes<TVector, TLanes> c = Load(x + 2 * inStep, toIm), d = Load(x + 3 * inStep, toIm);
            ComplexLanes<TVector, TLanes> evenSum = a + c, evenGap = a - c, oddSum = b + d, oddGap = b - d;
            Store(y, toIm, evenSum + oddSum);
            Store(y + outStep, toIm, T.Apply(factors, evenGap.MinusI(oddGap)));
            Store(y + 2 * outStep, toIm, T.Apply(factors + 2, evenSum - oddSum));
            Store(y + 3 * outStep, toIm, T.Apply(factors + 4, evenGap.PlusI(oddGap)));
        }
    }

    struct Radix5 : IRadix
    {
        const double Cos1 = 0.30901699437494745, Cos2 = -0.8090169943749475, Sin1 = 0.9510565162951535, Sin2 = 0.5877852522924731;

        public static int Size => 5;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static void Butterfly<T>(TVector* x, nint inStep, TVector* y, nint outStep, nint toIm, double* factors)
            where T : struct, ITwiddle
        {
            ComplexLanes<TVector, TLanes> a = Load(x, toIm), b = Load(x + inStep, toIm), c = Load(x + 2 * inStep, toIm);
            ComplexLanes<TVector, TLanes> d = Load(x + 3 * inStep, toIm), e = Load(x + 4 * inStep, toIm);
            ComplexLanes<TVector, TLanes> outerSum = b + e, outerGap = b - e, innerSum = c + d, innerGap = c - d;
            var even1 = a.Plus(TLanes.Broadcast(Cos1), outerSum).Plus(TLanes.Broadcast(Cos2), innerSum);
            var even2 = a.Plus(TLanes.Broadcast(Cos2), outerSum).Plus(TLanes.Broadcast(Cos1), innerSum);
            var odd1 = (TLanes.Broadcast(Sin1) * outerGap).Plus(TLanes.Broadcast(Sin2), innerGap);
            var odd2 = (TLanes.Broadcast(Sin2) * outerGap).Plus(TLanes.Broadcast(-Sin1), innerGap);
            Store(y, toIm, a + outerSum + innerSum);
            Store(y + outStep, toIm, T.Apply(factors, even1.MinusI(odd1)));
            Store(y + 2 * outStep, toIm, T.Apply(factors + 2, even2.MinusI(odd2)));
            Store(y + 3 * outStep, toIm, T.Apply(factors + 4, even2.PlusI(odd2)));
            Store(y + 4 * outStep, toIm, T.Apply(factors + 6, even1.PlusI(odd1)));
        }
    }
}
