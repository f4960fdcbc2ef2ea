using System.Runtime.CompilerServices;
using Undular.Numerics;

namespace Undular.Engine.Time.Exponential;

/// <summary>
/// An Adams method of order 5. It integrates a polynomial through four known values of N and one at the end of the step, which it
/// first guesses and then corrects. It starts by itself from a short step.
/// </summary>
internal abstract unsafe class Multistep<TVector, TLanes> : ExponentialStepper<TVector, TLanes>
    where TVector : unmanaged where TLanes : struct, ILanes<TVector>
{
    /// <summary>
    /// A fixed step with no past begins with this share of itself, whose lower order then does not show, and doubles.
    /// </summary>
    const double FirstShare = 1.0 / 64;

    /// <summary>Whether what is remembered comes from the parts of a first step that has not been kept.</summary>
    bool hasTrialPast;

    protected Multistep(Diagonalised system) : base(system)
    {
        Past = NewStates(AdamsWeights.Known);
        Newest = system.NewState();
    }

    public sealed override double MostGrowth => 2;

    public sealed override Vec[] Memory => Past;

    public sealed override double[] PastSteps { get; } = new double[AdamsWeights.Known];

    protected AdamsWeights Weights { get; } = new(PhiFunctions<TVector, TLanes>.Count);

    /// <summary>The values of N that are remembered, latest first.</summary>
    protected Vec[] Past { get; }

    /// <summary>The value that joins them if the step is kept.</summary>
    protected Vec Newest { get; private set; }

    /// <summary>The step that is under way: where it starts, and where its result and its estimate go.</summary>
    protected Vec From { get; private set; }

    protected Vec To { get; private set; }

    protected Vec Estimate { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public sealed override void Step(double time, double step, Vec u, Vec next, Vec error)
    {
        if (hasTrialPast)
            PastSteps.AsSpan().Clear();
        Refactorings = step == PastSteps[0] ? 0 : 1;
        (From, To, Estimate) = (u, next, error);
        if (error.Exists || step <= MostGrowth * PastSteps[0])
        {
            Advance(time, step);
            return;
        }

        PastSteps.AsSpan().Clear();
        Advance(time, FirstShare * step);
        From = next;
        for (var done = FirstShare * step; done < step; done *= 2)
        {
            Accept(step);
            Advance(time + done, done);
        }

        hasTrialPast = true;
    }

    /// <summary>What is remembered is the step that was last advanced, which at a start is only part of the one asked for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Accept(double step)
    {
        hasTrialPast = false;
        var spare = Past[^1];
        for (var i = Past.Length - 1; i > 0; i--)
        {
            Past[i] = Past[i - 1];
            PastSteps[i] = PastSteps[i - 1];
        }

        Past[0] = Newest;
        PastSteps[0] = Weights.Step;
        Newest = spare;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static ComplexLanes<TVector, TLanes> Sum(
        double* by, ComplexLanes<TVector, TLanes> n0, ComplexLanes<TVector, TLanes> n1, ComplexLanes<TVector, TLanes> n2,
        ComplexLanes<TVector, TLanes> n3) =>
        (TLanes.BroadcastFrom(by) * n0)
        .Plus(TLanes.BroadcastFrom(by + 1), n1)
        .Plus(TLanes.BroadcastFrom(by + 2), n2)
        .Plus(TLanes.BroadcastFrom(by + 3), n3);

    protected abstract void Advance(double time, double step);
}
