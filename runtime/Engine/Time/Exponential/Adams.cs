using System.Runtime.CompilerServices;
using Undular.Numerics;

namespace Undular.Engine.Time.Exponential;

/// <summary>
/// Exponential Adams of order 5, with two evaluations a step: it predicts from four values of N, and corrects with a fifth.
/// The weights follow the steps that were really taken, so it starts by itself from a short step.
/// Order 6 is not offered, since it goes unstable over long times at any step.
/// </summary>
internal sealed unsafe class Adams<TVector, TLanes> : ExponentialStepper<TVector, TLanes>
    where TVector : unmanaged where TLanes : struct, ILanes<TVector>
{
    const int Values = 4;

    /// <summary>
    /// A fixed step with no past begins with this share of itself, whose lower order then does not show, and doubles.
    /// </summary>
    const double FirstShare = 1.0 / 64;

    /// <summary>exp, the predictor's weight on each value of N, and the corrector's weight.</summary>
    readonly Vec[] table;
    readonly double[] weights = new double[(Values + 2) * PhiFunctions<TVector, TLanes>.Count];

    /// <summary>The weights that carry N on to the end of the step.</summary>
    readonly double[] extrapolation = new double[Values];

    /// <summary>The step that the table is for, and then the steps before it.</summary>
    readonly double[] tabulated = new double[Values];
    readonly Vec[] past;
    readonly Vec predictedRate;
    readonly Job predict, correct;
    Vec rate, from, to, estimate;

    public Adams(Diagonalised system)
        : base(system)
    {
        table = NewStates(Values + 2);
        past = NewStates(Values - 1);
        rate = system.NewState();
        predictedRate = system.NewState();
        (predict, correct) = (Predict, Correct);
    }

    public override double MostGrowth => 2;

    public override Vec[] Memory => past;

    public override double[] PastSteps { get; } = new double[Values - 1];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Step(double time, double step, Vec u, Vec next, Vec error)
    {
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
        PastSteps[0] = tabulated[0];
        rate = spare;
    }

    /// <summary>Multiplies a polynomial by (s − root)/scale.</summary>
    static void MultiplyBy(Span<double> polynomial, double root, double scale)
    {
        for (var k = polynomial.Length - 1; k >= 0; k--)
            polynomial[k] = ((k > 0 ? polynomial[k - 1] : 0) - root * polynomial[k]) / scale;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void Advance(double time, double step, Vec u, Vec next, Vec error)
    {
        if (step != tabulated[0] || PastSteps[0] != tabulated[1] || PastSteps[1] != tabulated[2] || PastSteps[2] != tabulated[3])
            Tabulate(step);
        from = u;
        to = next;
        estimate = error;
        System.NonStiff(time, u, rate);
        ForAll(predict);
        System.NonStiff(time + step, next, predictedRate);
        ForAll(correct);
    }

    void Tabulate(double step)
    {
        tabulated[0] = step;
        PastSteps.CopyTo(tabulated, 1);
        Span<double> nodes = stackalloc double[Values];
        var known = 1;
        for (; known < Values && PastSteps[known - 1] > 0; known++)
            nodes[known] = nodes[known - 1] - PastSteps[known - 1] / step;

        weights.AsSpan().Clear();
        extrapolation.AsSpan().Clear();
        for (var j = 0; j < known; j++)
            extrapolation[j] = Integrate(nodes[..known], nodes[j], step, row: 1 + j);
        Integrate(nodes[..known], 1, step, row: 1 + Values);
        Phi.Combine(step, table, weights);
    }

    /// <summary>
    /// Writes the φ weights of the polynomial that is 1 at a point and 0 at the other nodes, and returns its value at 1.
    /// </summary>
    double Integrate(ReadOnlySpan<double> nodes, double at, double step, int row)
    {
        Span<double> polynomial = stackalloc double[Values + 1];
        polynomial[0] = 1;
        foreach (var node in nodes)
        {
            if (node != at)
                MultiplyBy(polynomial, node, at - node);
        }

        // ∫ e^(z(1−s)) s^k ds = k! φ_(k+1)(z)
        double atEnd = 0, factorial = 1;
        for (var k = 0; k < polynomial.Length; factorial *= ++k)
        {
            weights[row * PhiFunctions<TVector, TLanes>.Count + k + 1] = step * factorial * polynomial[k];
            atEnd += polynomial[k];
        }

        return atEnd;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void Predict(int first, int last, int worker)
    {
        ComplexLanes<TVector, TLanes>* u = Of(from), next = Of(to), n0 = Of(rate), n1 = Of(past[0]), n2 = Of(past[1]),
        n3 = Of(past[2]);
        ComplexLanes<TVector, TLanes>* exp = Of(table[0]), w0 = Of(table[1]), w1 = Of(table[2]), w2 = Of(table[3]), w3 = Of(table[4]);
        for (nint i = first; i < last; i++)
            next[i] = (w3[i] * n3[i]).Plus(w2[i], n2[i]).Plus(w1[i], n1[i]).Plus(w0[i], n0[i]) + exp[i] * u[i];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void Correct(int first, int last, int worker)
    {
        ComplexLanes<TVector, TLanes>* next = Of(to), error = Of(estimate), weight = Of(table[^1]), predicted = Of(predictedRate);
        ComplexLanes<TVector, TLanes>* n0 = Of(rate), n1 = Of(past[0]), n2 = Of(past[1]), n3 = Of(past[2]);
        TVector x0 = TLanes.Broadcast(-extrapolation[0]), x1 = TLanes.Broadcast(-extrapolation[1]);
        TVector x2 = TLanes.Broadcast(-extrapolation[2]), x3 = TLanes.Broadcast(-extrapolation[3]);
        var negligible = Negligible;
        for (nint i = first; i < last; i++)
        {
            var correction = weight[i] * predicted[i].Plus(x0, n0[i]).Plus(x1, n1[i]).Plus(x2, n2[i]).Plus(x3, n3[i]);
            next[i] = (next[i] + correction).Flush(negligible);
            if (error != null)
                error[i] = correction;
        }
    }
}
