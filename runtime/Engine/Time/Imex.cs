using System.Runtime.CompilerServices;
using Undular.Numerics;

namespace Undular.Engine.Time;

/// <summary>
/// An additive Runge-Kutta step that never applies the stiff operator, whose round-off grows as 1/h⁵. Stage i solves for
/// V = U + α u, with α chosen so that L(u) drops out, and each earlier L(V) is known from its own solve. Every sum is therefore
/// a fixed combination of the stages' m(U) and N(U).
/// </summary>
internal sealed class Imex : TimeStepper
{
    readonly Semidiscrete system;
    readonly int stages;
    readonly double gamma;
    readonly double[] times;
    readonly double[] shifts;

    /// <summary>For each stage, the weights of its m(U) and N(U) in each later sum.</summary>
    readonly double[][] shares;

    /// <summary>
    /// Each later stage's right side, then m of the result and of the error. Holding these takes half the memory of
    /// holding the stages.
    /// </summary>
    readonly Vec[] sums;
    readonly Vec rate, mass;
    readonly bool needsLastRate;
    double factored = double.NaN;

    public Imex(Semidiscrete system, ImexTableau tableau)
    {
        (this.system, stages, gamma, EstimateOrder) = (system, tableau.Explicit.Length, tableau.Implicit[1][1], tableau.Order);
        (times, shifts, shares, sums) = (new double[stages], new double[stages], new double[stages][], new Vec[stages + 1]);
        var weights = Weights(tableau);
        for (var i = 0; i < stages; i++)
        {
            foreach (var weight in tableau.Explicit[i])
                times[i] += weight;
            shares[i] = new double[2 * (stages + 1 - i)];
            for (var k = 0; k < shares[i].Length; k++)
                shares[i][k] = weights[i + 1 + k / 2][2 * i + k % 2];
        }

        for (var i = 0; i < (system.HasMass ? stages + 1 : stages - 1); i++)
            sums[i] = system.NewState();
        (rate, mass, needsLastRate) = (system.NewState(), system.HasMass ? system.NewState() : default, weights[stages][^1] != 0);
    }

    public override int EstimateOrder { get; }

    public override bool PrefersSteadySteps => true;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Step(double time, double step, Vec u, Vec next, Vec error)
    {
        if (gamma * step != factored)
            system.FactorStiff(factored = gamma * step);
        var hasMass = system.HasMass;
        if (!hasMass)
            (sums[stages - 1], sums[stages]) = (next, error);
        for (var i = 0; i < stages; i++)
        {
            var at = time + times[i] * step;
            var stage = i == 0 ? u : hasMass ? next : sums[i - 1];
            if (i > 0)
                system.Solve(new(at, 1, time, shifts[i]), sums[i - 1], stage);
            if (shifts[i] != 0)
                system.Workspace.Combine(stage, [1, -shifts[i]], [stage, u]);
            if (i < stages - 1 || needsLastRate)
                system.NonStiff(at, stage, rate);
            system.Workspace.Distribute(
                system.MassOf(DataMix.At(at), stage, mass),
                rate,
                shares[i],
                step,
                sums.AsSpan(i..(error.Exists ? stages + 1 : stages)),
                start: i == 0);
        }

        if (hasMass)
            system.Recover(DataMix.At(time + step), sums[stages - 1], next);
        if (hasMass && error.Exists)
            system.Recover(DataMix.Zero(time), sums[stages], error);
    }

    /// <summary>
    /// The weights of each stage's m(U) and N(U), in turn, in each stage's right side, then in the result and in the error.
    /// </summary>
    double[][] Weights(ImexTableau tableau)
    {
        var result = new double[stages + 2][];

        // stiff[j] is the step times L(V_j), which is (m(V_j) − right side) / γ.
        var stiff = new double[stages][];
        double[] Sum(double start, double[] explicitWeights, double[] implicitWeights, int count)
        {
            var sum = new double[2 * stages];
            sum[0] = start;
            for (var j = 0; j < count; j++)
            {
                sum[2 * j + 1] += explicitWeights[j];
                for (var k = 0; j > 0 && system.HasStiffPart && k < sum.Length; k++)
                    sum[k] += implicitWeights[j] * stiff[j][k];
            }

            return sum;
        }

        for (var i = 1; i < stages; i++)
        {
            var row = tableau.Implicit[i];
            var remainder = row[0];
            for (var j = 1; j < i; j++)
                remainder -= row[j] * shifts[j];
            shifts[i] = system.HasStiffPart ? remainder / gamma : 0;
            result[i] = Sum(1 + shifts[i], tableau.Explicit[i], row, i);
            stiff[i] = Array.ConvertAll(result[i], weight => -weight / gamma);
            stiff[i][0] += shifts[i] / gamma;
            stiff[i][2 * i] += 1 / gamma;
        }

        // The implicit weights are the last row, so the result is the last stage with its explicit part corrected.
        // With no stiff part the sums leave the stages' m out, and its round-off with them.
        var (final, embedded) = (new double[2 * stages], Sum(1, tableau.EmbeddedWeights, tableau.EmbeddedWeights, stages));
        final[system.HasStiffPart ? ^2 : 0] = 1;
        for (var j = 0; j < stages; j++)
            final[2 * j + 1] = tableau.ExplicitWeights[j] - (j < stages - 1 && system.HasStiffPart ? tableau.Explicit[^1][j] : 0);
        for (var k = 0; k < embedded.Length; k++)
            embedded[k] = final[k] - embedded[k];
        (result[stages], result[stages + 1]) = (final, embedded);
        return result;
    }
}
