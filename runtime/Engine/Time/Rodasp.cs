using Undular.Numerics;

namespace Undular.Engine.Time;

/// <summary>Steinebach's Rosenbrock method (1995), which keeps order 4 when boundary data vary in time.</summary>
internal sealed class Rodasp(Semidiscrete system, bool dependsOnTime) : TimeStepper
{
    const double Gamma = 0.25;
    const int Stages = 6;

    static readonly double[] Times = [0, 0.75, 0.21, 0.63, 1, 1];
    static readonly double[] TimeWeights = [0.25, -0.5, -0.023504, -0.0362, 0, 0];

    static readonly double[][] StateWeights =
    [
        [],
        [3.0],
        [1.831036793486759, 0.4955183967433795],
        [2.304376582692669, -0.05249275245743001, -1.176798761832782],
        [-7.170454962423024, -4.741636671481785, -16.31002631330971, -1.062004044111401],
        [-7.170454962423024, -4.741636671481785, -16.31002631330971, -1.062004044111401, 1.0],
    ];

    static readonly double[][] IncrementWeights =
    [
        [],
        [-12.0],
        [-8.791795173947035, -2.207865586973518],
        [10.81793056857153, 6.780270611428266, 19.5348594464241],
        [34.19095006749676, 15.49671153725963, 54.7476087596413, 14.16005392148534],
        [34.62605830930532, 15.30084976114473, 56.99955578662667, 18.40807009793095, -5.714285714285717],
    ];

    /// <summary>m(u), then each stage's increment of it.</summary>
    readonly Vec[] terms = [.. Enumerable.Range(0, Stages + 1).Select(i => i == 0 ? default : system.NewState())];
    readonly Vec rate = system.NewState(), scratch = system.NewState(), drift = dependsOnTime ? system.NewState() : default;
    readonly Vec mass = system.HasMass ? system.NewState() : default;

    public override int EstimateOrder => 4;

    public override void Step(double time, double step, Vec u, Vec next, Vec error)
    {
        var m = system.MassOf(DataMix.At(time), u, mass);
        var theta = Gamma * step;
        system.FactorJacobian(theta, time, u);
        system.Rate(time, u, rate, scratch);
        if (dependsOnTime)
            DifferentiateInTime(time, step, m, next);

        Span<double> weights = stackalloc double[Stages + 1];
        for (var i = 0; i < Stages; i++)
        {
            if (i > 0)
            {
                (weights[0], terms[0]) = (1, m);
                StateWeights[i].CopyTo(weights[1..]);
                system.RecoverSum(DataMix.At(time + Times[i] * step), next, weights[..(i + 1)], terms, scratch);
                system.Rate(time + Times[i] * step, next, rate, scratch);
            }

            if (dependsOnTime && TimeWeights[i] != 0)
                system.Workspace.Combine(rate, [1, TimeWeights[i] * step], [rate, drift]);
            (weights[0], terms[0]) = (theta, rate);
            for (var j = 0; j < i; j++)
                weights[j + 1] = Gamma * IncrementWeights[i][j];
            system.CopyResiduals(rate, scratch);
            system.Workspace.Combine(rate, weights[..(i + 1)], terms);
            system.CopyResiduals(scratch, rate);
            system.Solve(DataMix.Zero(time), rate, system.HasMass ? next : terms[i + 1]);
            if (system.HasMass)
                system.Mass(DataMix.Zero(time), next, terms[i + 1]);
        }

        if (error.Exists)
            system.Workspace.Copy(system.HasMass ? next : terms[Stages], error);
        (weights[0], terms[0], weights[Stages]) = (1, m, 1);
        StateWeights[^1].CopyTo(weights[1..]);
        system.RecoverSum(DataMix.At(time + step), next, weights, terms, scratch);
    }

    /// <summary>
    /// ∂/∂t of the rate at fixed m, by a second-order difference well inside the step, where the data are sure to exist.
    /// </summary>
    void DifferentiateInTime(double time, double step, Vec m, Vec state)
    {
        var delta = Math.Max(time + step / 1024, Math.BitIncrement(time)) - time;
        for (var i = 1; i <= 2; i++)
        {
            system.RecoverSum(DataMix.At(time + i * delta), state, [1], [m], scratch);
            system.Rate(time + i * delta, state, terms[i], scratch);
            system.Workspace.Combine(terms[i], [1, -1], [terms[i], rate]);
        }

        system.Workspace.Combine(drift, [2 / delta, -0.5 / delta], [terms[1], terms[2]]);
    }
}
