using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Undular.Numerics;

/// <summary>
/// Transposes a square of vectors, each at its own offset in doubles. The first is stored last, so a vector that is not wanted
/// can be given the first one's offset.
/// </summary>
internal static unsafe class Transposition
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Apply<TVector>(double* from, nint* sources, double* to, nint* targets) where TVector : unmanaged
    {
        var lanes = sizeof(TVector) / sizeof(double);
        if (lanes == 8 && Avx512F.IsSupported)
        {
            Eight(from, sources, to, targets);
        }
        else if (lanes == 4 && Avx.IsSupported)
        {
            Four(from, sources, to, targets);
        }
        else
        {
            for (var target = lanes - 1; target >= 0; target--)
            {
                for (var source = 0; source < lanes; source++)
                    to[targets[target] + source] = from[sources[source] + target];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static void Four(double* from, nint* sources, double* to, nint* targets)
    {
        const byte lowHalves = 0x20, highHalves = 0x31;
        Vector256<double> a = Vector256.Load(from + sources[0]), b = Vector256.Load(from + sources[1]);
        Vector256<double> c = Vector256.Load(from + sources[2]), d = Vector256.Load(from + sources[3]);
        Vector256<double> evenAb = Avx.UnpackLow(a, b), oddAb = Avx.UnpackHigh(a, b);
        Vector256<double> evenCd = Avx.UnpackLow(c, d), oddCd = Avx.UnpackHigh(c, d);
        Avx.Permute2x128(oddAb, oddCd, highHalves).Store(to + targets[3]);
        Avx.Permute2x128(evenAb, evenCd, highHalves).Store(to + targets[2]);
        Avx.Permute2x128(oddAb, oddCd, lowHalves).Store(to + targets[1]);
        Avx.Permute2x128(evenAb, evenCd, lowHalves).Store(to + targets[0]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static void Eight(double* from, nint* sources, double* to, nint* targets)
    {
        var (a04, a15, a26, a37) = FourOfEight(from, sources);
        var (b04, b15, b26, b37) = FourOfEight(from, sources + 4);
        Odds(a37, b37).Store(to + targets[7]);
        Odds(a26, b26).Store(to + targets[6]);
        Odds(a15, b15).Store(to + targets[5]);
        Odds(a04, b04).Store(to + targets[4]);
        Evens(a37, b37).Store(to + targets[3]);
        Evens(a26, b26).Store(to + targets[2]);
        Evens(a15, b15).Store(to + targets[1]);
        Evens(a04, b04).Store(to + targets[0]);
    }

    /// <summary>Of four vectors: their entries 0 and 4, then 1 and 5, and so on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static (Vector512<double>, Vector512<double>, Vector512<double>, Vector512<double>) FourOfEight(double* from, nint* sources)
    {
        Vector512<double> a = Vector512.Load(from + sources[0]), b = Vector512.Load(from + sources[1]);
        Vector512<double> c = Vector512.Load(from + sources[2]), d = Vector512.Load(from + sources[3]);
        Vector512<double> evenAb = Avx512F.UnpackLow(a, b), oddAb = Avx512F.UnpackHigh(a, b);
        Vector512<double> evenCd = Avx512F.UnpackLow(c, d), oddCd = Avx512F.UnpackHigh(c, d);
        return (Evens(evenAb, evenCd), Evens(oddAb, oddCd), Odds(evenAb, evenCd), Odds(oddAb, oddCd));
    }

    /// <summary>The first and third quarter of each.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static Vector512<double> Evens(Vector512<double> a, Vector512<double> b) => Avx512F.Shuffle4x128(a, b, 0x88);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static Vector512<double> Odds(Vector512<double> a, Vector512<double> b) => Avx512F.Shuffle4x128(a, b, 0xDD);
}
