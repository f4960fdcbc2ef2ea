using System.Runtime.CompilerServices;
using Undular.Numerics;

namespace Undular.Stepping;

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

    /// <summary>Weights over <see cref="terms"/> for each stage's right side, then for the result and for the error.</summary>
    readonly double[][] sums;

    /// <summary>m(U) and N(U) of each stage in turn.</summary>
    readonly Vec[] terms;
    readonly Vec right, mass;
    double factored = double.NaN;

    public Imex(Semidiscrete system, ImexTableau tableau)
    {
        (this.system, stages, gamma, EstimateOrder) = (system, tableau.Explicit.Length, tableau.Implicit[1][1], tableau.Order);
        times = Array.ConvertAll(tableau.Explicit, row => row.Sum());
        shifts = new double[stages];
        sums = Weights(tableau);
        terms = new Vec[2 * stages];
        for (var i = 1; i < terms.Length; i++)
            terms[i] = system.NewState();
        (right, mass) = (system.NewState(), system.HasMass ? system.NewState() : default);
    }

    public override int EstimateOrder { get; }

    public override bool PrefersSteadySteps => true;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Step(double time, double step, Vec u, Vec next, Vec error)
    {
        if (gamma * step != factored)
            system.FactorStiff(factored = gamma * step);
        var hasMass = system.HasMass;
        Span<double> weights = stackalloc double[2 * stages];
        terms[0] = system.MassOf(DataMix.At(time), u, mass);
        system.NonStiff(time, u, terms[1]);
        for (var i = 1; i < stages; i++)
        {
            var at = time + times[i] * step;
            var stage = hasMass ? next : terms[2 * i];
            system.Workspace.Combine(right, Scale(sums[i], step, weights[..(2 * i)]), terms);
            system.Solve(new(at, 1, time, shifts[i]), right, stage);
            if (shifts[i] != 0)
                system.Workspace.Combine(stage, [1, -shifts[i]], [stage, u]);
            if (hasMass)
                system.Mass(DataMix.At(at), stage, terms[2 * i]);
            if (i < stages - 1 || sums[stages][^1] != 0)
                system.NonStiff(at, stage, terms[2 * i + 1]);
        }

        system.RecoverSum(DataMix.At(time + step), next, Scale(sums[stages], step, weights), terms, right);
        if (error.Exists)
            system.RecoverSum(DataMix.Zero(time), error, Scale(sums[stages + 1], step, weights), terms, right);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static Span<double> Scale(double[] sum, double step, Span<double> weights)
    {
        for (var i = 0; i < weights.Length; i += 2)
            (weights[i], weights[i + 1]) = (sum[i], sum[i + 1] * step);
        return weights;
    }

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
                for (var k = 0; j > 0 && k < sum.Length; k++)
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
            shifts[i] = remainder / gamma;
            result[i] = Sum(1 + shifts[i], tableau.Explicit[i], row, i);
            stiff[i] = Array.ConvertAll(result[i], weight => -weight / gamma);
            stiff[i][0] += shifts[i] / gamma;
            stiff[i][2 * i] += 1 / gamma;
        }

        // The implicit weights are the last row, so the result is the last stage with its explicit part corrected.
        var (final, embedded) = (new double[2 * stages], Sum(1, tableau.EmbeddedWeights, tableau.EmbeddedWeights, stages));
        final[^2] = 1;
        for (var j = 0; j < stages; j++)
            final[2 * j + 1] = tableau.ExplicitWeights[j] - (j < stages - 1 ? tableau.Explicit[^1][j] : 0);
        for (var k = 0; k < embedded.Length; k++)
            embedded[k] = final[k] - embedded[k];
        (result[stages], result[stages + 1]) = (final, embedded);
        return result;
    }
}
