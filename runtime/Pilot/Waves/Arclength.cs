using Undular.Numerics;

namespace Undular.Pilot.Waves;

/// <summary>A wave on a branch, with what the next step needs.</summary>
/// <param name="Wave">The wave.</param>
/// <param name="Tangent">The way on, on the wave's coarse mesh.</param>
/// <param name="Equations">Those that it solves.</param>
internal sealed record ContinuationPoint(CheckedWave Wave, WaveState Tangent, WaveEquations Equations);

/// <summary>Keller's pseudo-arclength step (1977): along the tangent, and then back to the branch at right angles to it.</summary>
/// <param name="problem">The problem.</param>
/// <param name="first">The wave that the branch starts from.</param>
/// <param name="followed">The scalar that is followed.</param>
/// <param name="span">Its whole range, which counts as a length of 1. The sign says which way to go.</param>
internal sealed class Arclength(WaveProblem problem, FoundWave first, Scalar followed, double span)
{
    const double TangentTolerance = 1e-9;

    /// <summary>A change in the profile by this many times its own size counts as a length of 1.</summary>
    const double ProfilesInLength = 2;

    /// <summary>A branch that starts from zero is measured against its profile after this share of the range.</summary>
    const double EarlyShare = 0.1;
    const double RoundOff = 1e-9;

    readonly double[] sizes = problem.Sizes(first.Wave.Coarse);

    /// <summary>Below this norm a profile is measured against it, and not against itself, so that a branch can pass through zero.</summary>
    double leastNorm;

    public ContinuationPoint Start()
    {
        var state = first.Wave.Coarse;
        var equations = EquationsAt(state, Fixing(state, state[followed]));
        var tangent = TangentOf(state, equations);
        var weights = problem.Weights(state.Edges, sizes);
        double[] norms = [weights.Norm(state.Values), EarlyShare * Math.Abs(span) * weights.Norm(tangent.Values), 1];
        leastNorm = equations.Symmetries.Translates ? 0 : norms.First(norm => norm > RoundOff);
        return new(first.Wave, Unit(state, tangent.Values.Times(Math.Sign(span))), equations);
    }

    /// <summary>The wave at a distance along the branch.</summary>
    public ContinuationPoint Step(ContinuationPoint from, double length)
    {
        var (state, tangent) = (from.Wave.Coarse, from.Tangent);
        SideCondition Along(double[] edges)
        {
            var row = Metric(state, edges).Times(problem.Transfer(tangent, edges).Values);
            return new(row, Arrays.Dot(row, problem.Transfer(state, edges).Values) + length);
        }

        var equations = EquationsAt(state, Along);
        var wave = Refinement.Of(problem, equations, state.Plus(length, tangent.Values));
        return new(wave, Unit(wave.Coarse, TangentOf(wave.Coarse, equations).Values), equations);
    }

    /// <summary>The wave between two others at which the followed scalar has a given value.</summary>
    public ContinuationPoint Land(ContinuationPoint from, ContinuationPoint beyond, double value)
    {
        var (before, after) = (problem.Transfer(from.Wave.Coarse, beyond.Wave.Coarse.Edges), beyond.Wave.Coarse);
        var share = (value - before[followed]) / (after[followed] - before[followed]);
        var equations = first.Equations with { Anchor = beyond.Equations.Anchor };
        var wave = Refinement.Of(problem, equations, before.Plus(share, after.Values.Plus(-1, before.Values)).With(followed, value));
        return new(wave, problem.Transfer(beyond.Tangent, wave.Coarse.Edges), equations);
    }

    /// <summary>How much of the tangent lies in the followed scalar. It changes sign at a fold.</summary>
    public double Slope(ContinuationPoint point) => point.Tangent[followed] / span;

    /// <summary>The least cosine of the angles that the first tangent makes with the second, and with the chord.</summary>
    public double Alignment(ContinuationPoint from, ContinuationPoint to)
    {
        var edges = to.Wave.Coarse.Edges;
        var (metric, tangent) = (Metric(from.Wave.Coarse, edges), problem.Transfer(from.Tangent, edges).Values);
        var chord = to.Wave.Coarse.Values.Plus(-1, problem.Transfer(from.Wave.Coarse, edges).Values);
        return ((double[][])[to.Tangent.Values, chord]).Min(other => metric.Inner(tangent, other) / metric.Norm(other));
    }

    WaveEquations EquationsAt(WaveState anchor, Func<double[], SideCondition> condition) => first.Equations with
    {
        Anchor = edges => problem.Transfer(anchor, edges).Modes,
        Free = [.. first.Equations.Free, (followed, Math.Min(Math.Abs(span), Math.Abs(anchor[followed]) + 1e-3 * Math.Abs(span)))],
        ArclengthCondition = condition,
    };

    Func<double[], SideCondition> Fixing(WaveState state, double value) => edges =>
        new(new WaveState(edges, new double[problem.Transfer(state, edges).Values.Length]).With(followed, 1).Values, value);

    WaveState TangentOf(WaveState state, WaveEquations equations)
    {
        using var system = new ComovingSystem(problem, state.Edges);
        return new(state.Edges, new BorderedSystem(new(system, state), equations.On(system), equations.Free).Tangent(TangentTolerance));
    }

    WaveState Unit(WaveState at, double[] direction) => new(at.Edges, direction.Times(1 / Metric(at, at.Edges).Norm(direction)));

    double[] Metric(WaveState at, double[] edges)
    {
        var norm = Math.Max(leastNorm, problem.Weights(at.Edges, sizes).Norm(leastNorm > 0 ? at.Values : problem.Deviation(at)));
        var weights = problem.Weights(edges, sizes).Times(Math.Pow(ProfilesInLength * norm, -2));
        return new WaveState(edges, [.. weights, .. new double[WaveState.Scalars]]).With(followed, 1 / (span * span)).Values;
    }
}
