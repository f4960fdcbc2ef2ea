using Undular.Pilot.Survey;
using Undular.Pilot.Verdict;
using static System.FormattableString;

namespace Undular.Pilot.Waves;

/// <summary>Gives a wave in the user's own terms, with the reasons to doubt it.</summary>
internal static class WaveReport
{
    public static SteadyWave Of(
        WaveProblem problem, CheckedWave wave, WaveStability? stability, TimeSpan elapsed, IEnumerable<SolverWarning> doubts)
    {
        // Cells that the user fixed hold the answer, and the finer ones only check it.
        var state = problem.Options.Cells is null ? wave.Fine : wave.Coarse;
        var profile = Profile(problem, state);
        var surveyed = problem.At(state[Scalar.Parameter]);
        return new()
        {
            Speed = 0 + surveyed.Direction * state[Scalar.Speed],
            Frequency = 0 + surveyed.Direction * state[Scalar.Frequency],
            Height = HeightOf(profile[profile.Unknowns[0]]),
            Stability = stability,
            AsRun = new()
            {
                Snapshots = [profile],
                Options = new() { Space = new DiscontinuousGalerkin { Degree = problem.Degree, Cells = state.Cells } },
                SolveTime = elapsed,
                ErrorEstimate = wave.Error,
                Derivation = new MeasureReader(surveyed).Derived,
                Warnings = [.. Shortfall(problem, wave), .. doubts, .. stability?.Warnings ?? []],
            },
        };
    }

    public static Snapshot Profile(WaveProblem problem, WaveState state)
    {
        var surveyed = problem.At(state[Scalar.Parameter]);
        return Presentation.Presented(problem.Snapshot(state), 0 + surveyed.Direction * surveyed.StartTime, surveyed);
    }

    /// <summary>The ways in which a wave is not what its guess suggests.</summary>
    public static IEnumerable<SolverWarning> Surprises(WaveProblem problem, WaveState guess, FoundWave found)
    {
        if (found.Correlation < WaveSearch.Unlike)
        {
            yield return new(WaveCodes.UnlikeGuess,
                Invariant($"This is a wave of the equation, but its correlation with the guess is only {found.Correlation:0.00}. ")
                + "Look at it, and if another was meant, change the guess or the speed.");
        }

        if (found.Equations.Symmetries.ReachesEnds(problem, guess, found.Wave.Fine))
        {
            yield return new(WaveCodes.FeelsEnds,
                "The guess is level at the ends of the domain, and the wave is not, so its shape hangs on the domain's length. "
                + "Lengthen the domain. If its tails still do not die out, there is no solitary wave at this speed.");
        }
    }

    static IEnumerable<SolverWarning> Shortfall(WaveProblem problem, CheckedWave wave)
    {
        var accuracy = problem.Accuracy(wave.Fine);
        if (wave.Error <= accuracy || problem.Options is { Cells: not null, Accuracy: null })
            yield break;
        yield return new(WaveCodes.AccuracyNotMet,
            Invariant($"The wave differs by {wave.Error:G2} between {wave.Coarse.Cells} and {wave.Fine.Cells} cells, ")
            + Invariant($"and {accuracy:G2} was wanted. ") + (problem.Options.Cells is null
                ? "More cells do not help: round-off, or a corner in the wave, is the limit. Ask for less."
                : "Give more cells, or leave their number open."));
    }

    static double HeightOf(Snapshot unknown)
    {
        Func<double, double> value = unknown.IsComplex ? x => unknown.EvaluateComplex(x).Magnitude : unknown.Evaluate;
        return Peak(unknown, value) + Peak(unknown, x => -value(x));
    }

    /// <summary>The best of some samples in each cell, and then of ever closer ones about it.</summary>
    static double Peak(Snapshot mesh, Func<double, double> value)
    {
        const int samples = 8;
        var best = Enumerable.Range(0, mesh.Cells * samples)
            .Select(index => mesh.Position(index / samples, (2.0 * (index % samples) + 1) / samples - 1)).MaxBy(value);
        for (var gap = mesh.Width(mesh.CellAt(best)) / samples; gap > 1e-12 * mesh.Length; gap /= 2)
            best = ((double[])[best, Math.Max(mesh.Edges[0], best - gap), Math.Min(mesh.Edges[^1], best + gap)]).MaxBy(value);
        return value(best);
    }
}
