using System.Runtime.CompilerServices;
using Undular.Numerics;

namespace Undular.Engine.Time.Exponential;

/// <summary>
/// Adams's method on Lawson's integrating factor, with one evaluation a step. It suits fast waves that cross a slow field.
/// Those are sampled at even times with even weights, so they alias at a quarter of the rate that they do in <c>lawson4</c>.
/// </summary>
internal sealed unsafe class LawsonAdams<TVector, TLanes> : Multistep<TVector, TLanes>
    where TVector : unmanaged where TLanes : struct, ILanes<TVector>
{
    readonly Vec[] exponential;
    readonly Vec guessedRate;
    readonly Job predict, correct, carry;
    double tabulated;

    public LawsonAdams(Diagonalised system) : base(system)
    {
        exponential = NewStates(1);
        guessedRate = system.NewState();
        (predict, correct, carry) = (Predict, Correct, Carry);
    }

    public override int EstimateOrder => 5;

    /// <summary>Each value of N is remembered as the linear part has carried it on to the present.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Accept(double step)
    {
        ForAll(carry);
        base.Accept(step);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Advance(double time, double step)
    {
        Weights.Update(step, PastSteps);
        if (tabulated != step)
            Phi.Combine(tabulated = step, exponential, []);
        if (PastSteps[0] == 0)
            System.NonStiff(time, From, Past[0]);
        ForAll(predict);
        System.NonStiff(time + step, To, Newest);
        ForAll(correct);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void Predict(int first, int last, int worker)
    {
        ComplexLanes<TVector, TLanes>* u = Of(From), next = Of(To), guessed = Of(guessedRate), exp = Of(exponential[0]);
        ComplexLanes<TVector, TLanes>* now = Of(Past[0]), p1 = Of(Past[1]), p2 = Of(Past[2]), p3 = Of(Past[3]);
        var atEnd = TLanes.Broadcast(Weights.Quadrature[^1]);
        fixed (double* extrapolation = Weights.Extrapolation, quadrature = Weights.Quadrature)
        {
            for (nint i = first; i < last; i++)
            {
                ComplexLanes<TVector, TLanes> n0 = now[i], n1 = p1[i], n2 = p2[i], n3 = p3[i];
                var guess = Sum(extrapolation, n0, n1, n2, n3);
                next[i] = exp[i] * (u[i] + Sum(quadrature, n0, n1, n2, n3).Plus(atEnd, guess));
                guessed[i] = exp[i] * guess;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void Correct(int first, int last, int worker)
    {
        ComplexLanes<TVector, TLanes>* next = Of(To), error = Of(Estimate), found = Of(Newest), guessed = Of(guessedRate);
        TVector atEnd = TLanes.Broadcast(Weights.Quadrature[^1]), negligible = Negligible;
        for (nint i = first; i < last; i++)
        {
            var correction = atEnd * (found[i] - guessed[i]);
            next[i] = (next[i] + correction).Flush(negligible);
            if (error != null)
                error[i] = correction;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void Carry(int first, int last, int worker)
    {
        ComplexLanes<TVector, TLanes>* now = Of(Past[0]), p1 = Of(Past[1]), p2 = Of(Past[2]), exp = Of(exponential[0]);
        for (nint i = first; i < last; i++)
        {
            var onward = exp[i];
            now[i] = onward * now[i];
            p1[i] = onward * p1[i];
            p2[i] = onward * p2[i];
        }
    }
}
