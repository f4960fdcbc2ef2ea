using System.Runtime.CompilerServices;
using Undular.Numerics;

namespace Undular.Engine.Time.Exponential;

/// <summary>Krogstad's exponential Runge-Kutta method (2005), of order 4. It keeps a steady state exactly, however stiff.</summary>
internal sealed unsafe class Krogstad<TVector, TLanes>(Diagonalised system) : FourStage<TVector, TLanes>(system, tableLength: 4)
    where TVector : unmanaged where TLanes : struct, ILanes<TVector>
{
    protected override bool NeedsWhole => true;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void SecondStage(int first, int last, int worker)
    {
        ComplexLanes<TVector, TLanes>* u = Of(From), stage = Of(To), a = Of(A), exp = Of(Half[0]), phi1 = Of(Half[1]);
        for (nint i = first; i < last; i++)
            stage[i] = (exp[i] * u[i]).Plus(phi1[i], a[i]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void ThirdStage(int first, int last, int worker)
    {
        ComplexLanes<TVector, TLanes>* stage = Of(To), a = Of(A), b = Of(B), phi2 = Of(Half[2]);
        for (nint i = first; i < last; i++)
            stage[i] = stage[i].Plus(phi2[i], TLanes.Broadcast(2) * (b[i] - a[i]));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void FourthStage(int first, int last, int worker)
    {
        ComplexLanes<TVector, TLanes>* u = Of(From), stage = Of(To), a = Of(A), c = Of(C);
        ComplexLanes<TVector, TLanes>* exp = Of(Whole[0]), phi1 = Of(Whole[1]), phi2 = Of(Whole[2]);
        for (nint i = first; i < last; i++)
            stage[i] = (exp[i] * u[i]).Plus(phi1[i], a[i]).Plus(phi2[i], TLanes.Broadcast(2) * (c[i] - a[i]));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Result(int first, int last, int worker)
    {
        ComplexLanes<TVector, TLanes>* stage = Of(To), a = Of(A), b = Of(B), c = Of(C), d = Of(D);
        ComplexLanes<TVector, TLanes>* phi2 = Of(Whole[2]), phi3 = Of(Whole[3]);
        var negligible = Negligible;
        for (nint i = first; i < last; i++)
        {
            var ends = a[i] + d[i];
            var curvature = TLanes.Broadcast(4) * (ends - b[i] - c[i]);
            stage[i] = stage[i].Plus(phi2[i], b[i] + b[i] - ends).Plus(phi3[i], curvature).Flush(negligible);
        }
    }
}
