using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Undular.Numerics;

/// <summary>
/// One vector width, for the runtime's short loops. Generated kernels are too long for the JIT to inline this into.
/// </summary>
internal unsafe interface ILanes<TVector> where TVector : unmanaged
{
    static abstract TVector Broadcast(double value);

    /// <summary>It takes one load, where a value that is passed takes a shuffle too.</summary>
    static abstract TVector BroadcastFrom(double* value);

    static abstract TVector Add(TVector a, TVector b);

    static abstract TVector Multiply(TVector a, TVector b);

    /// <summary>a·b + c</summary>
    static abstract TVector MultiplyAdd(TVector a, TVector b, TVector c);

    /// <summary>c − a·b. The JIT does not fold a negation into a multiply-add, so x86's own instruction is named.</summary>
    static abstract TVector MultiplySubtract(TVector a, TVector b, TVector c);

    static abstract TVector Subtract(TVector a, TVector b);

    static abstract TVector Divide(TVector a, TVector b);

    static abstract TVector Exp(TVector value);

    static abstract (TVector Sin, TVector Cos) SinCos(TVector value);

    static abstract TVector Abs(TVector value);

    /// <summary>Of values that are numbers.</summary>
    static abstract TVector Max(TVector a, TVector b);

    static abstract TVector Min(TVector a, TVector b);

    /// <summary>A power of a value that is not negative.</summary>
    static abstract TVector Pow(TVector value, double exponent);

    /// <summary>All bits set in each lane where a is less than b.</summary>
    static abstract TVector Less(TVector a, TVector b);

    static abstract TVector Select(TVector mask, TVector then, TVector otherwise);

    /// <summary>Whether every lane is zero.</summary>
    static abstract bool IsZero(TVector value);

    /// <summary>Zero in each lane whose magnitude is below the threshold.</summary>
    static abstract TVector Flush(TVector value, TVector threshold);

    static abstract double Sum(TVector value);

    /// <summary>Gives each lane the value of the one that is some lanes on, going round.</summary>
    static abstract TVector Rotate(TVector value, int by);
}

internal readonly unsafe struct WideLanes : ILanes<Vector512<double>>
{
    public static Vector512<double> Broadcast(double value) => Vector512.Create(value);

    public static Vector512<double> BroadcastFrom(double* value) => Vector512.Create(*value);

    public static Vector512<double> Add(Vector512<double> a, Vector512<double> b) => a + b;

    public static Vector512<double> Multiply(Vector512<double> a, Vector512<double> b) => a * b;

    public static Vector512<double> MultiplyAdd(Vector512<double> a, Vector512<double> b, Vector512<double> c) =>
        Vector512.MultiplyAddEstimate(a, b, c);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> MultiplySubtract(Vector512<double> a, Vector512<double> b, Vector512<double> c) =>
        Avx512F.IsSupported ? Avx512F.FusedMultiplyAddNegated(a, b, c) : Vector512.MultiplyAddEstimate(-a, b, c);

    public static Vector512<double> Subtract(Vector512<double> a, Vector512<double> b) => a - b;

    public static Vector512<double> Divide(Vector512<double> a, Vector512<double> b) => a / b;

    public static Vector512<double> Exp(Vector512<double> value) => Vector512.Exp(value);

    public static (Vector512<double> Sin, Vector512<double> Cos) SinCos(Vector512<double> value) => Vector512.SinCos(value);

    public static Vector512<double> Abs(Vector512<double> value) => Vector512.Abs(value);

    public static Vector512<double> Max(Vector512<double> a, Vector512<double> b) => Vector512.MaxNative(a, b);

    public static Vector512<double> Min(Vector512<double> a, Vector512<double> b) => Vector512.MinNative(a, b);

    public static Vector512<double> Pow(Vector512<double> value, double exponent) => Vector512.Exp(exponent * Vector512.Log(value));

    public static Vector512<double> Less(Vector512<double> a, Vector512<double> b) => Vector512.LessThan<double>(a, b);

    public static Vector512<double> Select(Vector512<double> mask, Vector512<double> then, Vector512<double> otherwise) =>
        Vector512.ConditionalSelect<double>(mask, then, otherwise);

    public static bool IsZero(Vector512<double> value) => value == Vector512<double>.Zero;

    public static Vector512<double> Flush(Vector512<double> value, Vector512<double> threshold) =>
        Vector512.AndNot(value, Vector512.LessThan(Vector512.Abs(value), threshold));

    public static double Sum(Vector512<double> value) => Vector512.Sum(value);

    public static Vector512<double> Rotate(Vector512<double> value, int by) =>
        Vector512.ShuffleNative(value, (Vector512<long>.Indices + Vector512.Create((long)by)) & Vector512.Create(7L));
}

internal readonly unsafe struct PortableLanes : ILanes<Vector<double>>
{
    public static Vector<double> Broadcast(double value) => Vector.Create(value);

    public static Vector<double> BroadcastFrom(double* value) => Vector.Create(*value);

    public static Vector<double> Add(Vector<double> a, Vector<double> b) => a + b;

    public static Vector<double> Multiply(Vector<double> a, Vector<double> b) => a * b;

    public static Vector<double> MultiplyAdd(Vector<double> a, Vector<double> b, Vector<double> c) =>
        Vector.MultiplyAddEstimate(a, b, c);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> MultiplySubtract(Vector<double> a, Vector<double> b, Vector<double> c) =>
        Fma.IsSupported && Vector<double>.Count == 4
            ? Fma.MultiplyAddNegated(a.AsVector256(), b.AsVector256(), c.AsVector256()).AsVector()
            : Vector.MultiplyAddEstimate(-a, b, c);

    public static Vector<double> Subtract(Vector<double> a, Vector<double> b) => a - b;

    public static Vector<double> Divide(Vector<double> a, Vector<double> b) => a / b;

    public static Vector<double> Exp(Vector<double> value) => Vector.Exp(value);

    public static (Vector<double> Sin, Vector<double> Cos) SinCos(Vector<double> value) => Vector.SinCos(value);

    public static Vector<double> Abs(Vector<double> value) => Vector.Abs(value);

    public static Vector<double> Max(Vector<double> a, Vector<double> b) => Vector.MaxNative(a, b);

    public static Vector<double> Min(Vector<double> a, Vector<double> b) => Vector.MinNative(a, b);

    public static Vector<double> Pow(Vector<double> value, double exponent) => Vector.Exp(exponent * Vector.Log(value));

    public static Vector<double> Less(Vector<double> a, Vector<double> b) => Vector.LessThan<double>(a, b);

    public static Vector<double> Select(Vector<double> mask, Vector<double> then, Vector<double> otherwise) =>
        Vector.ConditionalSelect<double>(mask, then, otherwise);

    public static bool IsZero(Vector<double> value) => value == Vector<double>.Zero;

    public static Vector<double> Flush(Vector<double> value, Vector<double> threshold) =>
        Vector.AndNot(value, Vector.LessThan<double>(Vector.Abs(value), threshold));

    public static double Sum(Vector<double> value) => Vector.Sum(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Rotate(Vector<double> value, int by) => Vector<double>.Count switch
    {
        8 => WideLanes.Rotate(value.AsVector512(), by).AsVector(),

        // AVX2 permutes across a whole vector only by 32-bit pieces.
        4 =>
            Vector256.ShuffleNative(
                value.AsVector256().AsInt32(), (Vector256<int>.Indices + Vector256.Create(2 * by)) & Vector256.Create(7))
                .AsDouble().AsVector(),
        _ => (by & 1) == 0 ? value : Vector128.Shuffle(value.AsVector128(), Vector128.Create(1L, 0)).AsVector(),
    };
}
