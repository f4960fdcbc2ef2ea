using Undular.Engine.Space;

namespace Undular.Engine.Runs;

/// <summary>
/// Converts a checkpoint of format 1, which stores its runs in order, but neither their settings nor what was concluded.
/// Both follow from the options and from the runs themselves, with no kernels and no step.
/// </summary>
internal sealed class FirstFormat(PosedProblem problem, SolverOptions given, Func<SolverOptions, RunSettings> settingsOf)
{
    const double DefaultAccuracy = 1e-5, Tightening = 30, LeastTolerance = 1e-14;

    /// <summary>With everything open, each check was the next candidate. Otherwise runs came in pairs.</summary>
    bool IsChain => given.LeavesResolutionOpen && IsTimeOpen;

    bool IsTimeOpen => given is { Step: null, Tolerance: null };

    public StoredSolve Convert(List<FirstFormatRun> runs)
    {
        if (!given.IsSearch)
            return new() { Underway = runs is [var run, ..] ? Record(run, given.Tolerance, isCheck: false) : null };

        // Runs that broke down may come first, and one that was stopped or ran out of work comes last.
        var finished = runs.FindAll(run => run.State.Clock.Interval == given.Snapshots);
        var isStopped = finished.Count == 0 || finished[^1] != runs[^1];
        if (isStopped || finished.Count < 2 || (!IsChain && finished.Count % 2 == 1))
            return new();

        var level = IsChain ? finished.Count - 2 : finished.Count / 2 - 1;
        var candidate = Record(finished[^2], ToleranceAt(level, finished[0]), isCheck: false);
        var check = Record(finished[^1], ToleranceAt(level + 1, finished[0]), isCheck: !IsChain);
        var accuracy = AccuracyOf(check.Snapshots);

        // A search went on past runs that agreed only if both had lost some fast waves, whose size is not stored.
        var before = IsChain ? finished.Count - 3 : finished.Count - 4;
        var agreedBefore = before >= 0
            && Estimate(Record(finished[before], null, isCheck: false), Record(finished[before + 1], null, isCheck: !IsChain)) <= accuracy;
        double? estimate = Estimate(candidate, check) is var seen && seen <= accuracy && agreedBefore ? null : seen;
        var answer = IsChain && !(estimate <= accuracy) ? check : candidate;
        return new() { Conclusion = new(answer, estimate, Warnings: null) { Accuracy = accuracy } };
    }

    static double Estimate(RunRecord candidate, RunRecord check) => (candidate.Settings.Degree == 0 ? 3 : 1.5)
        * candidate.Snapshots.Zip(check.Snapshots, Distance.Between).Skip(1).Max(norms => norms.LInfinity);

    static double Size(IEnumerable<Snapshot> snapshots) => snapshots.Max(snapshot => snapshot.LargestMagnitude());

    double AccuracyOf(List<Snapshot> snapshots)
    {
        var range = snapshots.Select(snapshot => snapshot.Extent()).Max(extent => extent.Most - extent.Least);
        var size = Size(snapshots);
        var scale = range > 1e-7 * size ? Math.Min(range, size) : size;
        return given.Accuracy ?? DefaultAccuracy * (size == 0 ? 1 : scale);
    }

    double? ToleranceAt(int level, FirstFormatRun first)
    {
        if (!IsTimeOpen)
            return given.Tolerance;
        var start = Record(first, tolerance: null, isCheck: false).Snapshots[..1];
        var accuracy = AccuracyOf(start);
        var loosest = Math.Clamp(0.02 * accuracy / Math.Max(Size(start), accuracy), Tightening * LeastTolerance, 1e-4);
        return Math.Max(loosest / Math.Pow(Tightening, level), LeastTolerance);
    }

    RunRecord Record(FirstFormatRun run, double? tolerance, bool isCheck)
    {
        var space = SpaceOf(run.Unknowns, isCheck);
        var isLinear = problem.StiffIsLinear || space is JacobiSpectral;
        var auto = !isLinear || problem.Ends?.Varies == true ? Stepper.Rodasp : problem.IsPeriodic ? Stepper.Ark5 : Stepper.Ark4;
        var stepper = given.Stepper == Stepper.Auto ? auto : given.Stepper;
        return run.With(settingsOf(given with { Space = space, Stepper = stepper, Tolerance = tolerance }), problem);
    }

    Discretisation SpaceOf(int unknowns, bool isCheck)
    {
        if (given.Space is not DiscontinuousGalerkin method)
            return given.Space with { Degree = unknowns - 1 };
        if (given.LeavesResolutionOpen)
        {
            var degree = method.Degree ?? DegreeOnOpenMesh(unknowns);
            return method with { Degree = degree, Cells = unknowns / (degree + 1) };
        }

        var cells = method.Cells!.Value * (isCheck ? 2 : 1);
        var resolution = new CellResolution(method with { Degree = unknowns / cells - 1 });
        return (isCheck ? resolution.Halved() : resolution).Method;
    }

    /// <summary>
    /// The count of cells was a power of two. The degree was 7 for a request below 1e-4 or none, and otherwise 4, or else the
    /// nearest that a declaration had kernels for.
    /// </summary>
    int DegreeOnOpenMesh(int unknowns)
    {
        var preferred = given.Accuracy is null or < 1e-4 ? 7 : 4;
        var fitting = problem.Equation.Compiled.Degrees.OrderBy(degree => Math.Abs(degree - preferred - 0.1)).Prepend(preferred)
            .Where(degree => unknowns % (degree + 1) == 0 && int.IsPow2(unknowns / (degree + 1)));
        return fitting.Cast<int?>().FirstOrDefault() ?? throw new InvalidDataException("It holds a run at another resolution.");
    }
}
