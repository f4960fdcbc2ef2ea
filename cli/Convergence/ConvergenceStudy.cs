using Undular.Cli.Cases;
using Undular.Cli.Input;
using Undular.Cli.Output;

namespace Undular.Cli.Convergence;

/// <param name="Degree">The polynomial degree.</param>
/// <param name="Cells">The number of cells.</param>
/// <param name="Errors">The errors at the end time.</param>
/// <param name="Orders">For each of <see cref="Norms.Names"/>, against the row before; null in a degree's first row.</param>
/// <param name="Solution">The run.</param>
internal sealed record ConvergenceRow(int Degree, int Cells, ErrorNorms Errors, double?[] Orders, Solution Solution);

/// <summary>One case solved at several resolutions, against its exact solution or else a finer run.</summary>
internal sealed record ConvergenceStudy(
    string Title, bool IsSpectral, Snapshot? FinerRun, List<ConvergenceRow> Rows, List<SolverWarning> Warnings)
{
    /// <summary>Tight enough that a table shows the error in space, when the case does not say how to step.</summary>
    const double StudyTolerance = 1e-10;

    /// <summary>For a system, the same rows for each unknown by itself. <see cref="Rows"/> has the worst of them.</summary>
    public List<(string Name, List<ConvergenceRow> Rows)> Unknowns { get; init; } = [];

    public string Reference => FinerRun is null ? "the exact solution"
        : IsSpectral ? $"a run of degree {FinerRun.Degree}"
        : $"a run of degree {FinerRun.Degree} on {FinerRun.Edges.Length - 1} cells";

    public static ConvergenceStudy Run(
        Case studied, List<Discretisation> spaces, Func<string, Problem, SolverOptions, Solution> solve)
    {
        if (studied.Document.Root["stop_when"] is { } stop)
            throw stop.KeyError("runs that stop by themselves end at different times, and cannot be compared. Add --set stop_when=");
        var common = studied.Options with { Accuracy = null, Accuracies = null, Snapshots = 1, Times = null, Measures = null };
        if (common is { Stepper: Stepper.Auto, Step: null, Tolerance: null })
            common = common with { Tolerance = StudyTolerance };

        var runs = spaces.ConvertAll(space => common with { Space = space });
        var problem = studied.Prepare(runs);
        runs.ForEach(run => studied.Validate(problem, run));
        var solutions = runs.ConvertAll(run => solve(Describe(run.Space), problem, run));

        Solution? finer = null;
        if (solutions[0].Errors is null)
        {
            var options = new SolverOptions
            {
                Space = Beyond(spaces),
                Tolerance = Math.Min(common.Tolerance ?? StudyTolerance, StudyTolerance),
                Threads = common.Threads,
            };
            finer = solve($"{Describe(options.Space)}, for reference", studied.Prepare(options), options);
        }

        // Coarse rows are meant to be poor, so only the best run's warnings say anything.
        var best = finer ?? solutions.MaxBy(solution => (solution.Final.Degree, solution.Final.Edges.Length))!;
        var rows = Tabulate(solutions, solution => solution.Errors ?? solution.Final.ErrorAgainst(finer!.Final));
        ErrorNorms ErrorsOf(NamedUnknown unknown, Solution solution) =>
            UnknownOutcome.ErrorsOf(unknown, problem, solution)
                ?? solution.Final[unknown.Name].ErrorAgainst(finer!.Final[unknown.Name]);
        var unknowns = best.Final.Layout.Counted is { Length: > 1 } several ? several : [];
        return new(studied.Title, spaces[0] is JacobiSpectral, finer?.Final, rows, [.. studied.Warnings, .. best.Warnings])
        {
            Unknowns = [.. unknowns.Select(unknown => (unknown.Name, Tabulate(solutions, solution => ErrorsOf(unknown, solution))))],
        };
    }

    /// <summary>A resolution that is finer than any of the study's.</summary>
    static Discretisation Beyond(List<Discretisation> spaces)
    {
        var degree = spaces.Max(space => space.Degree)!.Value;
        if (spaces[0] is not DiscontinuousGalerkin first)
            return spaces[0] with { Degree = degree + Math.Max(8, degree / 2) };
        var cells = spaces.Max(space => ((DiscontinuousGalerkin)space).Cells);
        return first with { Degree = Math.Min(degree + 1, Limits.KernelDegree), Cells = 2 * cells };
    }

    static List<ConvergenceRow> Tabulate(List<Solution> solutions, Func<Solution, ErrorNorms> errorsOf)
    {
        var rows = new List<ConvergenceRow>();
        foreach (var solution in solutions)
        {
            var (degree, cells) = (solution.Final.Degree, solution.Final.Edges.Length - 1);
            var errors = errorsOf(solution);
            var before = rows.LastOrDefault(row => row.Degree == degree);
            var orders = errors.Values().Select((error, norm) =>
                before is null ? null : ObservedOrder(before.Errors.Values()[norm], error, (double)cells / before.Cells));
            rows.Add(new ConvergenceRow(degree, cells, errors, [.. orders], solution));
        }

        return rows;
    }

    static double? ObservedOrder(double? coarseError, double? fineError, double refinement)
    {
        var order = Math.Log((coarseError / fineError).GetValueOrDefault(), refinement);
        return double.IsFinite(order) ? order : null;
    }

    static string Describe(Discretisation space) =>
        space is DiscontinuousGalerkin { Cells: { } cells }
            ? $"degree {space.Degree}, {Wording.Count(cells, "cell")}"
            : $"degree {space.Degree}";
}
