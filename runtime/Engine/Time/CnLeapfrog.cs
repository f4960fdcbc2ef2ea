using Undular.Numerics;

namespace Undular.Engine.Time;

/// <summary>
/// Crank-Nicolson over two steps for L and leapfrog for N, after one semi-implicit Euler step. A linear problem takes
/// plain Crank-Nicolson.
/// </summary>
internal sealed class CnLeapfrog(Semidiscrete system, bool isLinear) : TimeStepper
{
    /// <summary>m + τL of the level before.</summary>
    readonly Vec previous = system.NewState();
    readonly Vec stiff = system.NewState(), nonStiff = system.NewState(), right = system.NewState(), mass = system.NewState();
    double factored = double.NaN;

    public override int EstimateOrder => 3;

    public override Vec[] Memory => [previous];

    public override double[] PastSteps { get; } = new double[1];

    public override void Accept(double step) => PastSteps[0] = step;

    public override void Step(double time, double step, Vec u, Vec next, Vec error) => Step(time, step, u, next, remembers: true);

    public override void Peek(double time, double step, Vec u, Vec result, Vec error) => Step(time, step, u, result, remembers: false);

    void Step(double time, double step, Vec u, Vec next, bool remembers)
    {
        var theta = isLinear ? step / 2 : step;
        if (theta != factored)
            system.FactorStiff(factored = theta);
        var m = system.MassOf(DataMix.At(time), u, mass);
        system.Stiff(time, u, stiff);
        system.NonStiff(time, u, nonStiff);
        if (isLinear)
        {
            system.NonStiff(time + step, u, right);
            system.Workspace.Combine(right, [1, theta, theta, theta], [m, stiff, nonStiff, right]);
        }
        else
        {
            var starts = step != PastSteps[0];
            system.Workspace.Combine(right, [1, starts ? step : 2 * step], [starts ? m : previous, nonStiff]);
            if (remembers)
                system.Workspace.Combine(previous, [1, step], [m, stiff]);
        }

        system.Solve(DataMix.At(time + step), right, next);
    }
}
