using System.Runtime.CompilerServices;
using Undular.Numerics;

namespace Undular.Engine.Time;

/// <summary>
/// Shu and Osher's method, with positivity after each stage and oscillation-eliminating damping after each step. No error in time
/// can be estimated at a shock, and none need be: the narrowest cells hold the steps far shorter than the rest would.
/// </summary>
internal sealed class SspRk3Oe(Limited system) : TimeStepper
{
    /// <summary>Steps aim at this share of the stable one, and are taken back if the waves speed up past the next.</summary>
    const double Safety = 0.95, MostOver = 1.1;

    bool isTraced;
    double pace;

    public override int EstimateOrder => 3;

    public override double MostGrowth => 2;

    public override double[] PastSteps { get; } = new double[system.Remembered];

    /// <summary>Whether the last step was short enough to have been taken in full.</summary>
    public bool WasStable { get; private set; }

    /// <summary>The step to take next, going by the speeds in the last.</summary>
    public double StableStep => Safety / pace;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Step(double time, double step, Vec u, Vec next, Vec error)
    {
        system.Begin(time, u, PastSteps);
        if (!isTraced)
            system.Trace(u);
        (isTraced, WasStable, pace) = (false, false, 0);
        if (!TryStage(time, step, 1, (u, u), next))
            return;
        system.Bound(next);
        if (!TryStage(time + step, step, 1.0 / 4, (u, next), next))
            return;
        system.Bound(next);
        if (!TryStage(time + step / 2, step, 2.0 / 3, (u, next), next))
            return;
        system.Damp(step, next);
        system.Bound(next);
        WasStable = true;
    }

    public override void Accept(double step) => isTraced = true;

    public override void Remeshed()
    {
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    bool TryStage(double time, double step, double share, (Vec Start, Vec U) from, Vec result)
    {
        pace = Math.Max(pace, system.Advance(time, step, share, from, result));
        return step * pace <= MostOver;
    }
}
