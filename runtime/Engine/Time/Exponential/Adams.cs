using System.Runtime.CompilerServices;
using Undular.Numerics;

namespace Undular.Engine.Time.Exponential;

/// <summary>
/// Exponential Adams of order 5, with two evaluations a step. It integrates a polynomial through four known values of N and one
/// at the end of the step, which it first guesses and then corrects. It starts by itself from a short step.
/// Order 6 is not offered, since it goes unstable over long times at any step.
/// </summary>
internal sealed unsafe class Adams<TVector, TLanes> : ExponentialStepper<TVector, TLanes>
    where TVector : unmanaged where TLanes : struct, ILanes<TVector>
{
    /// <summary>
    /// Guessing from a fifth value of N removes most of a slow wave's error, but makes fast waves grow.
    /// So that value fades out for waves that turn by more than this angle in a step.
    /// </summary>
    const double FastTurn = 1.5;

    /// <summary>
    /// A fixed step with no past begins with this share of itself, whose lower order then does not show, and doubles.
    /// </summary>
    const double FirstShare = 1.0 / 64;

    /// <summary>A long run does without the fifth value: the error that four leave damps a slow growth of waves.</summary>
    static readonly double[] NoRefinement = new double[AdamsWeights.Known + 1];

    readonly AdamsWeights weights;

    /// <summary>exp, the weight on each known value of N, and the weight on the one at the end of the step.</summary>
    readonly Vec[] table;
    readonly Vec[] past;
    readonly Vec guessedRate, predictedRate;
    readonly Job predict, correct;
    Vec rate, from, to, estimate;

    public Adams(Diagonalised system) : base(system)
    {
        weights = new(PhiFunctions<TVector, TLanes>.Count);
        table = NewStates(AdamsWeights.Known + 2);
        past = NewStates(AdamsWeights.Known);
        rate = system.NewState();
        guessedRate = system.NewState();
        predictedRate = system.NewState();
        (predict, correct) = (Predict, Correct);
    }

    public override int EstimateOrder => IsLongRun ? 5 : 6;

    public override double MostGrowth => 2;

    public override Vec[] Memory => past;

    public override double[] PastSteps { get; } = new double[AdamsWeights.Known];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Step(double time, double step, Vec u, Vec next, Vec error)
    {
        Refactorings = step == PastSteps[0] ? 0 : 1;
        if (error.Exists || step <= MostGrowth * PastSteps[0])
        {
            Advance(time, step, u, next, error);
            return;
        }

        PastSteps.AsSpan().Clear();
        Advance(time, FirstShare * step, u, next, default);
        for (var done = FirstShare * step; done < step; done *= 2)
        {
            Accept(step);
            Advance(time + done, done, next, next, default);
        }
    }

    /// <summary>What is remembered is the step that was last advanced, which at a start is only part of the one asked for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Accept(double step)
    {
        var spare = past[^1];
        for (var i = past.Length - 1; i > 0; i--)
        {
            past[i] = past[i - 1];
            PastSteps[i] = PastSteps[i - 1];
        }

        past[0] = rate;
        PastSteps[0] = weights.Step;
        rate = spare;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static ComplexLanes<TVector, TLanes> Sum(
        double* by, ComplexLanes<TVector, TLanes> n0, ComplexLanes<TVector, TLanes> n1, ComplexLanes<TVector, TLanes> n2,
        ComplexLanes<TVector, TLanes> n3) =>
        (TLanes.BroadcastFrom(by) * n0)
        .Plus(TLanes.BroadcastFrom(by + 1), n1)
        .Plus(TLanes.BroadcastFrom(by + 2), n2)
        .Plus(TLanes.BroadcastFrom(by + 3), n3);

    /// <summary>1/(1 + |λs|⁴), from the square of s.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static TVector Fade(ComplexLanes<TVector, TLanes> rate, TVector squaredScale)
    {
        var one = TLanes.Broadcast(1);
        var square = TLanes.Multiply(squaredScale, TLanes.MultiplyAdd(rate.Re, rate.Re, TLanes.Multiply(rate.Im, rate.Im)));
        return TLanes.Divide(one, TLanes.MultiplyAdd(square, square, one));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void Advance(double time, double step, Vec u, Vec next, Vec error)
    {
        if (weights.Update(step, PastSteps))
            Phi.Combine(step, table, weights.Corrector);
        from = u;
        to = next;
        estimate = error;
        System.NonStiff(time, u, rate);
        ForAll(predict);
        System.NonStiff(time + step, next, predictedRate);
        ForAll(correct);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void Predict(int first, int last, int worker)
    {
        ComplexLanes<TVector, TLanes>* u = Of(from), next = Of(to), guessed = Of(guessedRate), lambda = Of(System.Rates);
        ComplexLanes<TVector, TLanes>* now = Of(rate), p1 = Of(past[0]), p2 = Of(past[1]), p3 = Of(past[2]), p4 = Of(past[3]);
        ComplexLanes<TVector, TLanes>* w0 = Of(table[1]), w1 = Of(table[2]), w2 = Of(table[3]), w3 = Of(table[4]);
        ComplexLanes<TVector, TLanes>* exp = Of(table[0]), atEnd = Of(table[^1]);
        var squaredScale = TLanes.Broadcast(weights.Step * weights.Step / (FastTurn * FastTurn));
        fixed (double* extrapolation = weights.Extrapolation, refinement = IsLongRun ? NoRefinement : weights.Refinement)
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
        ComplexLanes<TVector, TLanes>* next = Of(to), error = Of(estimate), atEnd = Of(table[^1]);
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
