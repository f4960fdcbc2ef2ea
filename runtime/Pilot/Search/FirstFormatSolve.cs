using Undular.Engine.Runs;
using Undular.Pilot.Survey;

namespace Undular.Pilot.Search;

/// <summary>
/// Reads the runs of a checkpoint in format 1, which does not store their settings. They follow from the options, by the rules
/// that are kept here as they were when that format was written.
/// </summary>
internal sealed class FirstFormatSolve(SurveyedProblem problem, SolverOptions given, Journal journal)
{
    const double DefaultAccuracy = 1e-5, Tightening = 30, LeastTolerance = 1e-14;

    bool IsSpaceOpen => Spaces.LeavesOpen(given.Space);

    bool IsTimeOpen => given is { Step: null, Tolerance: null };

    /// <summary>Puts the one run of a solve at a fixed resolution into the journal, and returns its settings.</summary>
    public RunSettings Restore()
    {
        var run = Record(journal.FirstFormatRuns[0], given.Tolerance, isCheck: false);
        journal.Keep(run);
        return run.Settings;
    }

    /// <summary>The answer of a search that had ended, or null if it had not.</summary>
    public Findings? FinishedSearch()
    {
        // Runs that broke down may come first, and a run that was stopped comes last.
        var stored = journal.FirstFormatRuns.SkipWhile(run => run.State.Clock.Interval < given.Snapshots).ToList();
        var isChain = IsSpaceOpen && IsTimeOpen;
        if (stored.Count < 2 || stored[^1].State.Clock.Interval < given.Snapshots || (!isChain && stored.Count % 2 == 1))
            return null;

        var estimates = new List<double>();
        for (var index = 0; ; index += isChain ? 1 : 2)
        {
            var level = estimates.Count;
            var candidate = Record(stored[index], ToleranceAt(level), isCheck: false);
            var check = Record(stored[index + 1], ToleranceAt(level + 1), isCheck: !isChain);
            estimates.Add((candidate.Settings.Degree == 0 ? 3 : 1.5) * Difference(candidate, check));
            if (index + 2 >= stored.Count)
                return Conclude(candidate, check, estimates, isChain);
        }
    }

    static double Difference(RunRecord candidate, RunRecord check) =>
        candidate.Snapshots.Zip(check.Snapshots, (coarse, fine) => Distance.Between(coarse, fine).LInfinity).Skip(1).Max();

    static double Scale(double range, double size) => size == 0 ? 1 : range > 1e-7 * size ? Math.Min(range, size) : size;

    Findings? Conclude(RunRecord candidate, RunRecord check, List<double> estimates, bool isChain)
    {
        var extents = check.Snapshots.ConvertAll(snapshot => snapshot.Extent());
        var size = extents.Max(extent => Math.Max(-extent.Least, extent.Most));
        var accuracy = given.Accuracy ?? DefaultAccuracy * Scale(extents.Max(extent => extent.Most - extent.Least), size);
        var lost = estimates[^1] <= accuracy ? FastWaves.Size(problem, check) : 0;
        var findings = new Findings(candidate) { Accuracy = accuracy, Estimate = Math.Max(estimates[^1], lost) };
        if (findings.IsMet)
            return findings;

        var isRoundOff = estimates[^1] < 1e-10 * size;
        var patience = isRoundOff ? 1 : isChain ? 5 : 2;
        var hasStalled = estimates.Count > patience && estimates[^1] > 0.5 * estimates[^(patience + 1)];
        var hasHigherDegree = given.Space.Degree is null
            && problem.Equation.Compiled.Degrees.Any(degree => degree > candidate.Settings.Degree);
        var hasNothingLeft = !IsSpaceOpen && !IsTimeOpen && !hasHigherDegree;
        var isSpent = isChain && IsSpent(check);
        if (!hasStalled && !hasNothingLeft && !isSpent && !(lost > accuracy && estimates.Count > 1))
            return null;
        var limit = isRoundOff ? Limit.RoundOff : lost > accuracy ? Limit.FastWaves : isChain ? Limit.Work : Limit.Fixed;
        return findings with { Run = isChain ? check : candidate, Limit = limit };
    }

    /// <summary>Whether the work that was left would not have paid for a run on twice the cells of the last.</summary>
    bool IsSpent(RunRecord last)
    {
        const double budget = 1e9, firstRuns = 40, leastMoreSteps = 1.5;
        var costs = journal.FirstFormatRuns.Where(run => run.State.Clock.Interval == given.Snapshots)
            .Select(run => StepCost(last.Settings, run.Unknowns) * run.State.Clock.Attempts).ToList();
        var left = Math.Max(budget - costs[0], firstRuns * costs[0]) - costs.Skip(1).Sum();
        return left < leastMoreSteps * last.Clock.Accepted * StepCost(last.Settings, 2 * last.Settings.Unknowns);
    }

    double StepCost(RunSettings settings, double unknowns)
    {
        var (scheme, usesJacobian) = (problem.Equation.Scheme, settings.Stepper.UsesJacobian());
        if (settings.Space is JacobiSpectral)
            return unknowns * unknowns * (usesJacobian ? 2 + unknowns / 30 : 0.5);
        var differsByCell = Array.Exists(scheme.Stages, stage => stage.DiffersByCell);
        var factoring = !usesJacobian ? 0 : differsByCell ? 2 + 0.7 * (settings.Degree + 1) * scheme.Fields.Length : 1;
        return unknowns * ((problem.Equation.HasMass ? 6 : 1) + factoring + (problem.Posed.Source.IsNone ? 0 : 8));
    }

    double? ToleranceAt(int level)
    {
        if (!IsTimeOpen)
            return given.Tolerance;
        var features = problem.Initial[0].Features;
        var accuracy = given.Accuracy ?? DefaultAccuracy * Scale(features.Most - features.Least, problem.Amplitude);
        var first = Math.Clamp(0.02 * accuracy / Math.Max(problem.Amplitude, accuracy), Tightening * LeastTolerance, 1e-4);
        return Math.Max(first / Math.Pow(Tightening, level), LeastTolerance);
    }

    RunRecord Record(FirstFormatRun run, double? tolerance, bool isCheck)
    {
        var space = SpaceOf(run.Unknowns, isCheck);
        var stepper = given.Stepper == Stepper.Auto ? Steppers.Implicit(problem, space) : given.Stepper;
        return run.With(Settings.Of(problem, given with { Space = space, Stepper = stepper, Tolerance = tolerance }), problem.Posed);
    }

    Discretisation SpaceOf(int unknowns, bool isCheck)
    {
        if (given.Space is not DiscontinuousGalerkin method)
            return given.Space with { Degree = unknowns - 1 };
        if (IsSpaceOpen)
        {
            // The count of cells was a power of two, so only one of the two degrees that were used fits.
            var degree = method.Degree ?? (int.IsPow2(unknowns) ? 7 : unknowns % 5 == 0 ? 4 : Degrees.Nearest(problem, 4));
            return method with { Degree = degree, Cells = unknowns / (degree + 1) };
        }

        var cells = method.Cells!.Value * (isCheck ? 2 : 1);
        var edges = isCheck ? method.Mesh.GivenEdges : null;
        var halved = edges?.SelectMany((edge, i) => i == 0 ? [edge] : (double[])[(edges[i - 1] + edge) / 2, edge]);
        return method with
        {
            Degree = unknowns / cells - 1,
            Cells = cells,
            Mesh = halved is null ? method.Mesh : Mesh.FromEdges(halved),
        };
    }
}
