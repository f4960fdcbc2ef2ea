using System.Runtime.CompilerServices;
using Undular.Numerics;

namespace Undular.Engine.Time.Exponential;

/// <summary>
/// Lawson's integrating factor (1967) with the classical method of order 4. It suits fast waves that cross a slow field.
/// </summary>
internal sealed unsafe class Lawson<TVector, TLanes>(Diagonalised system) : FourStage<TVector, TLanes>(system, tableLength: 1)
    where TVector : unmanaged where TLanes : struct, ILanes<TVector>
{
    protected override bool NeedsWhole => false;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void SecondStage(int first, int last, int worker)
    {
        ComplexLanes<TVector, TLanes>* u = Of(From), stage = Of(To), a = Of(A), exp = Of(Half[0]);
        var half = TLanes.Broadcast(Size / 2);
        for (nint i = first; i < last; i++)
            stage[i] = exp[i] * u[i].Plus(half, a[i]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void ThirdStage(int first, int last, int worker)
    {
        ComplexLanes<TVector, TLanes>* u = Of(From), stage = Of(To), b = Of(B), exp = Of(Half[0]);
        var half = TLanes.Broadcast(Size / 2);
        for (nint i = first; i < last; i++)
            stage[i] = (half * b[i]).Plus(exp[i], u[i]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void FourthStage(int first, int last, int worker)
    {
        ComplexLanes<TVector, TLanes>* u = Of(From), stage = Of(To), c = Of(C), exp = Of(Half[0]);
        var whole = TLanes.Broadcast(Size);
        for (nint i = first; i < last; i++)
            stage[i] = exp[i] * (whole * c[i]).Plus(exp[i], u[i]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Result(int first, int last, int worker)
    {
        ComplexLanes<TVector, TLanes>* u = Of(From), next = Of(To), a = Of(A), b = Of(B), c = Of(C), d = Of(D), exp = Of(Half[0]);
        TVector sixth = TLanes.Broadcast(Size / 6), third = TLanes.Broadcast(Size / 3), negligible = Negligible;
        for (nint i = first; i < last; i++)
        {
            var halfway = (third * (b[i] + c[i])).Plus(exp[i], u[i].Plus(sixth, a[i]));
            next[i] = (sixth * d[i]).Plus(exp[i], halfway).Flush(negligible);
        }
    }
}
