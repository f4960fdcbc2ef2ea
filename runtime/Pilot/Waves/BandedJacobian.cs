using System.Runtime.CompilerServices;
using Undular.Numerics;

namespace Undular.Pilot.Waves;

/// <summary>
/// The factors of J − shift·M, from a few products that each probe many distant cells at once.
/// It only preconditions, so the digits that assembly loses, and the far part of a nonlocal term, never reach an answer.
/// </summary>
internal sealed class BandedJacobian
{
    /// <summary>The cells on each side that stand in for a nonlocal term.</summary>
    public const int NonlocalReach = 7;

    /// <summary>
    /// A symmetry makes J singular, so its diagonal is disturbed by this share of a typical rate. An even disturbance would leave
    /// a Jordan block singular to first order.
    /// </summary>
    const double Disturbance = 1e-7;

    readonly BandMatrix band;
    readonly int cells, modes, fields, reach;
    readonly bool isPeriodic;

    /// <summary>Each mode's row in the band.</summary>
    readonly int[] places;

    public BandedJacobian(Jacobian jacobian, double shift)
    {
        var problem = jacobian.System.Problem;
        (cells, modes, fields) = (jacobian.State.Cells, problem.Degree + 1, problem.Fields);
        (reach, isPeriodic) = (problem.Reach ?? NonlocalReach, problem.Posed.IsPeriodic);
        places = new int[jacobian.System.Length];
        for (var index = 0; index < places.Length; index++)
            places[index] = (Folded(index / modes % cells) * fields + index / (modes * cells)) * modes + index % modes;
        band = new(places.Length, Math.Min(places.Length - 1, WidthOf(problem)));

        // Cells of one colour are so far apart that no row feels two of them.
        var runs = Math.Max(1, cells / (2 * reach + 1));
        for (var colour = 0; colour <= (cells - 1) / runs; colour++)
        {
            int[] probed = [.. Enumerable.Range(0, runs).Where(run => run * cells / runs + colour < (run + 1) * cells / runs)
                .Select(run => run * cells / runs + colour)];
            for (var column = 0; column < fields * modes; column++)
                Probe(jacobian, shift, probed, column / modes * cells * modes + column % modes);
        }

        var irregular = Arrays.Irregular(fields * cells, seed: 0);
        var size = Disturbance * jacobian.TypicalRate;
        for (var index = 0; index < places.Length; index++)
            band[places[index], places[index]] -= size * (1 + irregular[index / modes]);
        band.Factor();
    }

    /// <summary>The number of diagonals on each side.</summary>
    public static int WidthOf(WaveProblem problem) =>
        ((problem.Posed.IsPeriodic ? 2 : 1) * (problem.Reach ?? NonlocalReach) + 1) * problem.Fields * (problem.Degree + 1) - 1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Solve(double[] right, bool transposed = false)
    {
        var (ordered, solution) = (new double[places.Length], new double[places.Length]);
        for (var index = 0; index < places.Length; index++)
            ordered[places[index]] = right[index];
        if (transposed)
            band.SolveTransposed(ordered);
        else
            band.Solve(ordered);
        for (var index = 0; index < places.Length; index++)
            solution[index] = ordered[places[index]];
        return solution;
    }

    /// <summary>Taking cells from the two ends in turn keeps a ring within a band.</summary>
    int Folded(int cell)
    {
        if (!isPeriodic)
            return cell;
        return 2 * cell < cells ? 2 * cell : 2 * (cells - cell) - 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void Probe(Jacobian jacobian, double shift, int[] probed, int offset)
    {
        var change = new double[places.Length];
        foreach (var cell in probed)
            change[offset + cell * modes] = 1;
        var response = jacobian.Times(change, shift);
        foreach (var cell in probed)
        {
            for (var near = cell - reach; near <= cell + reach; near++)
            {
                var other = isPeriodic ? (near % cells + cells) % cells : near;
                for (var field = 0; field < fields && other >= 0 && other < cells; field++)
                {
                    for (var row = (field * cells + other) * modes; row < (field * cells + other + 1) * modes; row++)
                        band[places[row], places[offset + cell * modes]] = response[row];
                }
            }
        }
    }
}
