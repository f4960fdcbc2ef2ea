using System.Runtime.CompilerServices;
using Undular.Numerics;

namespace Undular.Engine.Time.Exponential;

/// <summary>
/// Exponential Adams, which integrates the polynomial against the exponential exactly, with two evaluations a step.
/// Order 6 is not offered, since it goes unstable over long times at any step.
/// </summary>
internal sealed unsafe class Adams<TVector, TLanes> : Multistep<TVector, TLanes>
    where TVector : unmanaged where TLanes : struct, ILanes<TVector>
{
    /// <summary>
    /// Guessing from a fifth value of N removes most of a slow wave's error, but makes fast waves grow.
    /// So that value fades out for waves that turn by more than this angle in a step.
    /// Slow waves are then up to fifty times more accurate than with four values.
    /// </summary>
    const double FastTurn = 1.5;

    /// <summary>A long run does without the fifth value: the error that four leave damps a slow growth of waves.</summary>
    static readonly double[] NoRefinement = new double[AdamsWeights.Known + 1];

    /// <summary>exp, the weight on each known value of N, and the weight on the one at the end of the step.</summary>
    readonly Vec[] table;
    readonly Vec guessedRate, predictedRate;
    readonly Job predict, correct;

    public Adams(Diagonalised system) : base(system)
    {
        table = NewStates(AdamsWeights.Known + 2);
        guessedRate = system.NewState();
        predictedRate = system.NewState();
        (predict, correct) = (Predict, Correct);
    }

    public override int EstimateOrder => IsLongRun ? 5 : 6;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Advance(double time, double step)
    {
        if (Weights.Update(step, PastSteps))
            Phi.Combine(step, table, Weights.Corrector);
        System.NonStiff(time, From, Newest);
        ForAll(predict);
        System.NonStiff(time + step, To, predictedRate);
        ForAll(correct);
    }

    /// <summary>1/(1 + |λs|⁴), from the square of s.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static TVector Fade(ComplexLanes<TVector, TLanes> rate, TVector squaredScale)
    {
        var one = TLanes.Broadcast(1);
        var square = TLanes.Multiply(squaredScale, TLanes.MultiplyAdd(rate.Re, rate.Re, TLanes.Multiply(rate.Im, rate.Im)));
        return TLanes.Divide(one, TLanes.MultiplyAdd(square, square, one));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void Predict(int first, int last, int worker)
    {
        ComplexLanes<TVector, TLanes>* u = Of(From), next = Of(To), guessed = Of(guessedRate), lambda = Of(System.Rates);
        ComplexLanes<TVector, TLanes>* now = Of(Newest), p1 = Of(Past[0]), p2 = Of(Past[1]), p3 = Of(Past[2]), p4 = Of(Past[3]);
        ComplexLanes<TVector, TLanes>* w0 = Of(table[1]), w1 = Of(table[2]), w2 = Of(table[3]), w3 = Of(table[4]);
        ComplexLanes<TVector, TLanes>* exp = Of(table[0]), atEnd = Of(table[^1]);
        var squaredScale = TLanes.Broadcast(Weights.Step * Weights.Step / (FastTurn * FastTurn));
        fixed (double* extrapolation = Weights.Extrapolation, refinement = IsLongRun ? NoRefinement : Weights.Refinement)
        {
            for (nint i = first; i < last; i++)
            {
                ComplexLanes<TVector, TLanes> n0 = now[i], n1 = p1[i], n2 = p2[i], n3 = p3[i];
                var refined = Sum(refinement, n0, n1, n2, n3).Plus(TLanes.BroadcastFrom(refinement + 4), p4[i]);
                var guess = Sum(extrapolation, n0, n1, n2, n3).Plus(Fade(lambda[i], squaredScale), refined);
                var fromKnown = (w3[i] * n3).Plus(w2[i], n2).Plus(w1[i], n1).Plus(w0[i], n0);
                next[i] = fromKnown + (atEnd[i] * guess).Plus(exp[i], u[i]);
                guessed[i] = guess;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void Correct(int first, int last, int worker)
    {
        ComplexLanes<TVector, TLanes>* next = Of(To), error = Of(Estimate), atEnd = Of(table[^1]);
        ComplexLanes<TVector, TLanes>* predicted = Of(predictedRate), guessed = Of(guessedRate);
        var negligible = Negligible;
        for (nint i = first; i < last; i++)
        {
            var correction = atEnd[i] * (predicted[i] - guessed[i]);
            next[i] = (next[i] + correction).Flush(negligible);
            if (error != null)
                error[i] = correction;
        }
    }
}
