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
    const int MostChecks = 12;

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
        var leastRange = problem.IsFlat(start) || equations.Progress is not null ? -1 : FlatShare * problem.Range(start);
        DiscreteWave SolveOn(double[] edges, WaveState from)
        {
            var wave = Newton.Solve(problem, equations, problem.Transfer(from, edges));
            return problem.Range(wave.State) > leastRange
                ? wave
                : throw new WaveNotFoundException(WaveCodes.Flat, "Newton's method fell to a flat state, which is no wave.");
        }

        var (coarse, mostCells) = (SolveOn(start.Edges, start), WaveMesh.MostCells(problem) / 2);
        var (tolerance, stalls) = (TailsInError * problem.Accuracy(coarse.State), 0);
        (CheckedWave Wave, double Imbalance)? best = null;
        for (var check = 0; check < MostChecks && stalls < 2; check++)
        {
            var before = coarse;
            while (Finer(problem, coarse.State, tolerance) is var edges && edges != coarse.State.Edges && edges.Length - 1 <= mostCells)
                coarse = SolveOn(edges, coarse.State);
            if (best is not null && coarse == before)
                break;

            var fine = SolveOn(WaveMesh.Halve(problem, coarse.State.Edges), coarse.State);
            var wave = new CheckedWave(coarse.State, fine.State, Difference(problem, coarse.State, fine.State));
            stalls = wave.Error > best?.Wave.Error / 1.5 ? stalls + 1 : 0;
            best = wave.Error > best?.Wave.Error ? best : (wave, fine.Imbalance);
            var isBalancing = !IsBalanced(problem, wave, fine.Imbalance) && fine.Imbalance < coarse.Imbalance / 2;
            if (wave.Error <= problem.Accuracy(fine.State) && !isBalancing)
                break;
            tolerance = Math.Min(tolerance, WaveMesh.Errors(problem, coarse.State).Max()) / Tightening;
        }

        return Accepted(problem, best!.Value.Wave, best.Value.Imbalance);
    }

    /// <summary>A tail at the level of round-off never shrinks.</summary>
    static double[] Finer(WaveProblem problem, WaveState state, double tolerance)
    {
        var (errors, least) = (WaveMesh.Errors(problem, state), 1e-14 * problem.Sizes(state).Take(problem.Layout.Fields).Max());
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
