using System.Numerics;
using Undular.Numerics;
using Undular.Pilot.Survey;
using static System.FormattableString;

namespace Undular.Pilot.Waves;

/// <summary>Finds a wave's spectrum on two meshes, and keeps what they agree on.</summary>
internal static class StabilityCheck
{
    /// <summary>A double zero splits by the root of the wave's error, so the wave is first found to this share of its range.</summary>
    const double WaveAccuracy = 1e-7;

    /// <summary>An eigenvalue is confirmed if it moves by less than this share of itself.</summary>
    const double Agreement = 1e-3;

    /// <summary>Where there is a symmetry, an eigenvalue below this share of a typical rate is one of its zeros.</summary>
    const double ZeroShare = 1e-4;

    /// <summary>A real part below this share of the eigenvalue and a typical rate is round-off.</summary>
    const double NeutralShare = 1e-6;

    /// <summary>Disturbances live far from the wave too, so no cell is wider than this many of its lengths, up to a count.</summary>
    const double WidestCell = 2;
    const int MostEvenCells = 256;
    const int MostMeshes = 3;

    /// <summary>A wave or a mode reaches an end if it varies there by this share of its range.</summary>
    const double ClearShare = 0.01;

    public static WaveStability Of(WaveProblem problem, WaveEquations equations, CheckedWave wave)
    {
        var accuracy = WaveAccuracy * problem.Scale(wave.Fine);
        if (wave.Error > accuracy)
            wave = Refinement.Of(problem with { Options = problem.Options with { Accuracy = accuracy } }, equations, wave.Coarse);

        double? rate = null;
        (WaveState State, Spectrum Spectrum) SpectrumOn(double[] edges)
        {
            var state = Newton.Solve(problem, equations, problem.Transfer(wave.Fine, edges)).State;
            using var system = new ComovingSystem(problem, edges);
            var jacobian = new Jacobian(system, state);

            // A linear problem's typical rate may be an eigenvalue, and the shift must not be.
            rate ??= Features.GoldenShare * jacobian.TypicalRate;
            return (state, Spectrum.Of(jacobian, rate.Value));
        }

        var coarse = SpectrumOn(MeshFor(problem, wave.Coarse));
        var zero = equations.Symmetries.IsNone ? 0 : ZeroShare * rate!.Value;
        for (var meshes = 2; ; meshes++)
        {
            var fine = SpectrumOn(WaveMesh.Halve(problem, coarse.State.Edges));
            var (confirmed, doubtful) = Compare(coarse.Spectrum, fine.Spectrum, rate!.Value, zero);
            if (doubtful is null || meshes == MostMeshes || 2 * fine.State.Cells > WaveMesh.MostCells(problem))
            {
                var radius = Math.Min(coarse.Spectrum.Radius, fine.Spectrum.Radius);
                var mode = confirmed is [{ Value.Real: > 0 } first, ..] ? first.Mode() : null;
                return new()
                {
                    Eigenvalues = [.. confirmed.Select(pair => pair.Value)],
                    FastestMode = mode is null ? null : Presented(problem, fine.State, mode),
                    MayGrow = mode is not null || doubtful is not null,
                    SearchRadius = radius,
                    Warnings = [.. mode is null ? Doubts(doubtful, radius, rate.Value) : Extent(problem, equations, fine.State, mode)],
                };
            }

            coarse = fine;
        }
    }

    /// <returns>The confirmed eigenvalues by falling real part, and any other that would grow faster than they do.</returns>
    static (List<Eigenpair> Confirmed, Complex? Doubtful) Compare(Spectrum coarse, Spectrum fine, double rate, double zero)
    {
        List<Eigenpair> confirmed = [];
        List<Complex> others = [];
        foreach (var pair in fine.Pairs.Where(pair => pair.Value.Magnitude > zero))
        {
            var value = pair.Value;
            var noise = NeutralShare * (rate + value.Magnitude);
            var gap = coarse.Pairs.Select(other => value - other.Value).Append(Complex.Infinity).MinBy(each => each.Magnitude);
            if (gap.Magnitude <= Agreement * value.Magnitude + noise)
                confirmed.Add(Math.Abs(value.Real) > noise + Math.Abs(gap.Real) ? pair : pair with { Value = new(0, value.Imaginary) });
            else if (value.Real > Math.Max(noise, ZeroShare * rate))
                others.Add(value);
        }

        confirmed = [.. confirmed.OrderByDescending(pair => pair.Value.Real).ThenBy(pair => Math.Abs(pair.Value.Imaginary))];
        var growth = confirmed is [var first, ..] ? first.Value.Real : 0;
        return (confirmed, others.Where(value => value.Real > growth).Select(value => (Complex?)value).MaxBy(value => value!.Value.Real));
    }

    /// <summary>Waves that come back from the ends can make a solitary wave unstable that is not so on the whole line.</summary>
    static IEnumerable<SolverWarning> Extent(WaveProblem problem, WaveEquations equations, WaveState state, double[] mode)
    {
        if (equations.Symmetries.Translates && Symmetries.IsClearOfEnds(problem, state, ClearShare)
            && !Symmetries.IsClearOfEnds(problem, state.WithModes(state.Edges, mode), ClearShare))
        {
            yield return new(WaveCodes.ModeFeelsEnds,
                "The mode that grows fastest reaches the ends of the domain, so it may belong to the domain or the background, "
                + "and not to the wave. Try another length, and see whether the growth rate stays.");
        }
    }

    static IEnumerable<SolverWarning> Doubts(Complex? doubtful, double radius, double rate)
    {
        if (doubtful is { } value)
        {
            yield return new(WaveCodes.DoubtfulStability,
                Invariant($"The finest mesh has the eigenvalue {value.Real:G3} ± {Math.Abs(value.Imaginary):G3}i, which the one before ")
                + "does not confirm. The wave may be unstable, or close to a change of stability. Step it to see.");
        }

        if (radius < rate)
        {
            yield return new(WaveCodes.DoubtfulStability,
                Invariant($"Only the eigenvalues within {radius:G3} of zero have converged, and one beyond them may grow. ")
                + "A shorter domain has fewer of them.");
        }
    }

    static double[] MeshFor(WaveProblem problem, WaveState state)
    {
        var steepest = problem.Snapshot(state).Counted.Max(field => field.Derivative().LargestMagnitude());
        var fewest = Math.Min(MostEvenCells, WaveMesh.MostFirstCells(problem));
        var widest = problem.IsFlat(state)
            ? problem.Posed.Length
            : Math.Max(WidestCell * problem.Range(state) / steepest, problem.Posed.Length / fewest);
        var edges = state.Edges;
        while (problem.Options.Cells is null)
        {
            var finer = WaveMesh.Split(problem, edges, cell => edges[cell + 1] - edges[cell] > widest);
            if (finer == edges || finer.Length > WaveMesh.MostCells(problem) / 2)
                break;
            edges = finer;
        }

        return edges;
    }

    /// <summary>The change that a little of the mode makes in the unknowns that were typed.</summary>
    static Snapshot Presented(WaveProblem problem, WaveState state, double[] mode)
    {
        var step = 1e-6 * problem.Scale(state) / mode.Max(Math.Abs);
        Snapshot Moved(double by) => WaveReport.Profile(problem, state.Plus(by, mode));
        var change = Moved(step).Coefficients.Plus(-1, Moved(-step).Coefficients);
        Snapshot Scaled(double by) => new(0, state.Edges, problem.Degree, change.Times(by), problem.Posed.IsPeriodic, problem.Layout);
        return Scaled(1 / Scaled(1).Counted.Max(field => field.LargestMagnitude()));
    }
}
