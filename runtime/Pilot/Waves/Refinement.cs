using static System.FormattableString;

namespace Undular.Pilot.Waves;

/// <summary>A wave on two meshes, of which one has half the other's widths.</summary>
/// <param name="Coarse">On the wider cells.</param>
/// <param name="Fine">On the narrower.</param>
/// <param name="Error">The largest difference between them.</param>
internal sealed record CheckedWave(WaveState Coarse, WaveState Fine, double Error);

/// <summary>Refines a wave's mesh until halving every cell changes it by less than the accuracy.</summary>
internal static class Refinement
{
    const int MostChecks = 12, MostStalls = 2;

    /// <summary>A check has stalled unless it lessens the error by this factor.</summary>
    const double LeastGain = 1.5;

    /// <summary>A tail below this share of the largest field is round-off, and never shrinks.</summary>
    const double RoundOff = 1e-14;

    /// <summary>A cell's last mode is several times its error.</summary>
    const double TailsInError = 3;
    const double Tightening = 8;

    /// <summary>A result whose range is below this share of the one that it began with has fallen flat.</summary>
    const double FlatShare = 1e-5;

    /// <summary>Two meshes that differ by more than this share of the range show no wave at all.</summary>
    const double WorstError = 0.01;

    /// <summary>An imbalance below this is round-off, whatever the accuracy.</summary>
    const double LeastImbalance = 1e-9;

    /// <returns>The best that was found, which may miss the accuracy.</returns>
    /// <exception cref="WaveNotFoundException">There is no wave near the start.</exception>
    public static CheckedWave Of(WaveProblem problem, WaveEquations equations, WaveState start)
    {
        var leastRange = problem.IsFlat(start) || equations.ArclengthCondition is not null ? -1 : FlatShare * problem.Range(start);
        DiscreteWave SolveOn(double[] edges, WaveState from)
        {
            var wave = Newton.Solve(problem, equations, problem.Transfer(from, edges));
            return problem.Range(wave.State) > leastRange
                ? wave
                : throw new WaveNotFoundException(WaveCodes.Flat, "Newton's method fell to a flat state, which is no wave.");
        }

        DiscreteWave Resolved(DiscreteWave wave, double tolerance)
        {
            while (true)
            {
                var edges = Finer(problem, wave.State, tolerance);
                if (edges == wave.State.Edges || edges.Length - 1 > WaveMesh.MostCells(problem) / 2)
                    return wave;
                wave = SolveOn(edges, wave.State);
            }
        }

        var coarse = SolveOn(start.Edges, start);
        var tolerance = TailsInError * problem.Accuracy(coarse.State);
        var stalls = 0;
        (CheckedWave Wave, double Imbalance)? best = null;
        for (var check = 0; check < MostChecks && stalls < MostStalls; check++)
        {
            var before = coarse;
            coarse = Resolved(coarse, tolerance);
            if (best is not null && coarse == before)
                break;

            var fine = SolveOn(WaveMesh.Halve(problem, coarse.State.Edges), coarse.State);
            var wave = new CheckedWave(coarse.State, fine.State, Difference(problem, coarse.State, fine.State));
            stalls = wave.Error > best?.Wave.Error / LeastGain ? stalls + 1 : 0;
            best = wave.Error > best?.Wave.Error ? best : (wave, fine.Imbalance);
            var isBalancing = !IsBalanced(problem, wave, fine.Imbalance) && fine.Imbalance < coarse.Imbalance / 2;
            if (wave.Error <= problem.Accuracy(fine.State) && !isBalancing)
                break;
            tolerance = Math.Min(tolerance, WaveMesh.Errors(problem, coarse.State).Max()) / Tightening;
        }

        return Accepted(problem, best!.Value.Wave, best.Value.Imbalance);
    }

    static double[] Finer(WaveProblem problem, WaveState state, double tolerance)
    {
        var errors = WaveMesh.Errors(problem, state);
        var least = RoundOff * problem.Sizes(state).Take(problem.Layout.Fields).Max();
        return WaveMesh.Split(problem, state.Edges, cell => problem.Options.Cells is null && errors[cell] > Math.Max(tolerance, least));
    }

    static double Difference(WaveProblem problem, WaveState coarse, WaveState fine)
    {
        Snapshot Typed(WaveState state) => problem.At(state[Scalar.Parameter]).Typed(problem.Snapshot(state));
        var inScalars = Enum.GetValues<Scalar>().Max(scalar => Math.Abs(fine[scalar] - coarse[scalar]));
        return Math.Max(inScalars, Distance.Between(Typed(fine), Typed(coarse)).LInfinity);
    }

    /// <summary>Whether the profile would change by less than its error in a typical time.</summary>
    static bool IsBalanced(WaveProblem problem, CheckedWave wave, double imbalance) =>
        imbalance <= Math.Max(LeastImbalance, Math.Max(wave.Error, problem.Accuracy(wave.Fine)) / problem.Scale(wave.Fine));

    static CheckedWave Accepted(WaveProblem problem, CheckedWave wave, double imbalance)
    {
        if (!(wave.Error <= WorstError * problem.Scale(wave.Fine)))
        {
            throw new WaveNotFoundException(WaveCodes.Unresolved, Invariant(
                $"A profile was found on {wave.Coarse.Cells} cells, but on {wave.Fine.Cells} it differs by {wave.Error:G2}."));
        }

        return IsBalanced(problem, wave, imbalance)
            ? wave
            : throw new WaveNotFoundException(WaveCodes.Unbalanced, Invariant(
                $"The nearest profile does not keep still: it leaves {imbalance:G2} of the equation's terms unbalanced, on any mesh."));
    }
}
