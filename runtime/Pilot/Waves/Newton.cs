using static System.FormattableString;

namespace Undular.Pilot.Waves;

/// <summary>A wave of the scheme on one mesh.</summary>
/// <param name="State">The wave.</param>
/// <param name="Imbalance">The share of a typical rate that it leaves, which vanishes with the cells' width if the wave is true.</param>
internal sealed record DiscreteWave(WaveState State, double Imbalance);

/// <summary>Newton's method on one mesh, damped until the next correction is the smaller.</summary>
internal static class Newton
{
    const int MostIterations = 40;
    const double LeastShare = 1e-3;
    const double KrylovTolerance = 1e-4;

    /// <summary>The factors are kept while each correction is below this share of the one before.</summary>
    const double FastContraction = 0.05;

    /// <summary>A correction that is this share of the state is the last.</summary>
    const double Settled = 1e-11;

    /// <summary>Below this share, a correction that a few full steps do not lessen is round-off. The next mesh shows its size.</summary>
    const double Noise = 1e-7;
    const int MostStalls = 3;

    /// <exception cref="WaveNotFoundException">It did not converge.</exception>
    public static DiscreteWave Solve(WaveProblem problem, WaveEquations equations, WaveState state)
    {
        using var system = new ComovingSystem(problem, state.Edges);
        var conditions = equations.On(system);
        BorderedSystem? linear = null;
        Correction? step = null;
        var stalls = 0;
        for (var iteration = 1; ; iteration++)
        {
            var isFresh = linear is null;
            linear ??= new(new(system, state), conditions, equations.Free);
            step = isFresh ? linear.Correct(state, KrylovTolerance) : step!;
            if (step.Largest <= Settled)
                return new(state.Plus(1, step.Change), step.Imbalance);
            if (iteration > MostIterations || !double.IsFinite(step.Norm))
                throw Failure(state, step, iteration);

            var mayDamp = isFresh && step.Largest > Noise;
            if (Damp(linear, state, step, mayDamp ? LeastShare : 1) is { } accepted)
            {
                var (trial, next) = accepted;
                linear = next.Norm <= FastContraction * step.Norm ? linear : null;
                (state, step) = (trial, next);
            }
            else if (step.Largest <= Noise)
            {
                // The step is taken all the same. A start that came back unchanged would pass for agreement between two meshes.
                state = state.Plus(1, step.Change);
                linear = null;
                if (++stalls == MostStalls)
                    return new(state, step.Imbalance);
            }
            else if (isFresh)
            {
                throw Failure(state, step, iteration);
            }
            else
            {
                linear = null;
            }
        }
    }

    static (WaveState Trial, Correction Next)? Damp(BorderedSystem linear, WaveState state, Correction step, double leastShare)
    {
        for (var share = 1.0; share >= leastShare; share /= 2)
        {
            var trial = state.Plus(share, step.Change);
            var next = linear.Correct(trial, KrylovTolerance);
            if (next.Norm <= (1 - share / 2) * step.Norm)
                return (trial, next);
        }

        return null;
    }

    static WaveNotFoundException Failure(WaveState state, Correction step, int iteration) => new(
        WaveCodes.NoConvergence,
        Invariant($"Newton's method stopped at step {iteration} on {state.Cells} cells, ") + (double.IsFinite(step.Norm)
            ? Invariant($"with a correction that was still {step.Largest:G2} times the size of the profile.")
            : "where the equation has no finite value or its Jacobian is singular."));
}
