using System.Runtime.CompilerServices;

namespace Undular.Numerics;

/// <summary>A complex number in each lane. In memory it is a vector of real parts, and then one of imaginary parts.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct ComplexLanes<TVector, TLanes>(TVector re, TVector im)
    where TVector : unmanaged where TLanes : struct, ILanes<TVector>
{
    public readonly TVector Re = re;
    public readonly TVector Im = im;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes<TVector, TLanes> operator +(ComplexLanes<TVector, TLanes> a, ComplexLanes<TVector, TLanes> b) =>
        new(TLanes.Add(a.Re, b.Re), TLanes.Add(a.Im, b.Im));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes<TVector, TLanes> operator -(ComplexLanes<TVector, TLanes> a, ComplexLanes<TVector, TLanes> b) =>
        new(TLanes.Subtract(a.Re, b.Re), TLanes.Subtract(a.Im, b.Im));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes<TVector, TLanes> operator *(TVector scale, ComplexLanes<TVector, TLanes> a) =>
        new(TLanes.Multiply(scale, a.Re), TLanes.Multiply(scale, a.Im));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes<TVector, TLanes> operator *(ComplexLanes<TVector, TLanes> a, ComplexLanes<TVector, TLanes> b) => new(
        TLanes.MultiplySubtract(a.Im, b.Im, TLanes.Multiply(a.Re, b.Re)),
        TLanes.MultiplyAdd(a.Im, b.Re, TLanes.Multiply(a.Re, b.Im)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes<TVector, TLanes> Broadcast(double re, double im) => new(TLanes.Broadcast(re), TLanes.Broadcast(im));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe ComplexLanes<TVector, TLanes> BroadcastFrom(double* re, double* im) =>
        new(TLanes.BroadcastFrom(re), TLanes.BroadcastFrom(im));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes<TVector, TLanes> Select(
        TVector mask, ComplexLanes<TVector, TLanes> then, ComplexLanes<TVector, TLanes> otherwise) =>
        new(TLanes.Select(mask, then.Re, otherwise.Re), TLanes.Select(mask, then.Im, otherwise.Im));

    /// <summary>this + a·b</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ComplexLanes<TVector, TLanes> Plus(ComplexLanes<TVector, TLanes> a, ComplexLanes<TVector, TLanes> b) => new(
        TLanes.MultiplySubtract(a.Im, b.Im, TLanes.MultiplyAdd(a.Re, b.Re, Re)),
        TLanes.MultiplyAdd(a.Im, b.Re, TLanes.MultiplyAdd(a.Re, b.Im, Im)));

    /// <summary>this + scale·a</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ComplexLanes<TVector, TLanes> Plus(TVector scale, ComplexLanes<TVector, TLanes> a) =>
        new(TLanes.MultiplyAdd(scale, a.Re, Re), TLanes.MultiplyAdd(scale, a.Im, Im));

    /// <summary>this + i·a</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ComplexLanes<TVector, TLanes> PlusI(ComplexLanes<TVector, TLanes> a) =>
        new(TLanes.Subtract(Re, a.Im), TLanes.Add(Im, a.Re));

    /// <summary>this − i·a</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ComplexLanes<TVector, TLanes> MinusI(ComplexLanes<TVector, TLanes> a) =>
        new(TLanes.Add(Re, a.Im), TLanes.Subtract(Im, a.Re));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ComplexLanes<TVector, TLanes> Flush(TVector threshold) => new(TLanes.Flush(Re, threshold), TLanes.Flush(Im, threshold));
}
