using Undular.Engine.Runs;
using static System.FormattableString;

namespace Undular.Pilot.Search;

/// <summary>
/// Refines until a run's difference from a finer one meets the accuracy. Its budget is counted in work and not in seconds,
/// so that every machine, and a run resumed from a checkpoint, makes the same choices.
/// </summary>
internal sealed class AccuracySearch(RunContext context, SolverOptions given)
{
    /// <summary>The default accuracy, relative to the range of the solution.</summary>
    const double DefaultAccuracy = 1e-5;

    /// <summary>Unknowns times IMEX steps: some twenty seconds' worth.</summary>
    const double Budget = 1e9;

    readonly Refinement refinement = new(context.Problem, given);
    readonly List<(double Estimate, double Position)> history = [];
    double accuracy = given.Accuracy ?? DefaultAccuracy * Scale(context.Problem.Samples.Range, context.Problem.Amplitude);

    /// <summary>The largest that |u| gets, and the widest that its range does.</summary>
    double size, range;

    /// <summary>The size of the waves that the last check was too coarse in time to see.</summary>
    double lost;
    double workLeft = Budget;
    TimeSpan elapsed;

    public Solution Solve()
    {
        var candidate = First();
        Solution? best = null;
        for (; ; )
        {
            var options = candidate.Options;
            if (TryFiner(refinement.Check(options, accuracy), candidate) is not { } check)
                return Finish(best ?? candidate, Limit(best ?? candidate, exhausted: true));
            MeasureSolution(check);
            var differences = candidate.Snapshots.Zip(check.Snapshots, (coarse, fine) => coarse.Difference(fine)).Skip(1);
            var (norms, position) = differences.MaxBy(difference => difference.Norms.LInfinity);

            // The difference misses the finer run's own error, which at degree 0 is half of this one's.
            var (difference, lostBefore) = ((options.Space.Degree == 0 ? 3 : 1.5) * norms.LInfinity, lost);
            lost = difference <= accuracy ? FastWaves.Size(context.Problem, check) : 0;
            history.Add((Math.Max(difference, lost), position));
            candidate.ErrorEstimate = history[^1].Estimate;
            if (candidate.ErrorEstimate <= accuracy)
                return Finish(candidate, null);

            // Where all is open, the check is itself the next candidate, and until it is checked its error is at most this one's.
            var isAllOpen = refinement.IsSpaceOpen && refinement.IsTimeOpen;
            check.ErrorEstimate = candidate.ErrorEstimate;
            best = isAllOpen ? check : candidate;
            if (HasStalled() || (lostBefore > 0 && lost > lostBefore / 2) || refinement.Next(options) is not { } next)
                return Finish(best, Limit(best, exhausted: false));
            if ((isAllOpen ? check : TryFiner(next, candidate)) is not { } following)
                return Finish(best, Limit(best, exhausted: true));
            candidate = following;
        }
    }

    /// <summary>The range of u, unless u is all but uniform.</summary>
    static double Scale(double range, double size) => size == 0 ? 1 : range > 1e-7 * size ? Math.Min(range, size) : size;

    double CostOfStep(SolverOptions options)
    {
        var (scheme, modes) = (context.Problem.Equation.Scheme, options.Space.Degree!.Value + 1.0);
        if (options.Space is not DiscontinuousGalerkin method)
            return modes * modes * (options.Stepper.UsesJacobian() ? 2 + modes / 30 : 0.5);
        var factoring = !options.Stepper.UsesJacobian() ? 0 : Array.Exists(scheme.Stages, stage => stage.DiffersByCell) ? 2 + 0.7 * modes * scheme.Fields.Length : 1;
        return modes * method.Cells!.Value * ((context.Problem.Equation.HasMass ? 6 : 1) + factoring + (context.Problem.Problem.Source is null ? 0 : 8));
    }

    /// <summary>A wave on a high background is measured by the wave, and a solution that grows by what it grows to.</summary>
    void MeasureSolution(Solution finest)
    {
        var before = size;
        foreach (var (least, most) in finest.Snapshots.Select(snapshot => snapshot.Extent()))
            (size, range) = (Math.Max(size, Math.Max(-least, most)), Math.Max(range, most - least));
        accuracy = given.Accuracy ?? DefaultAccuracy * Scale(range, size);

        // Coarser runs missed most of the solution, so their small differences are no mark to measure progress by.
        if (size > 2 * before)
            history.Clear();
    }

    /// <summary>A run may fail only because it is too coarse, so a failure is believed once it survives refinement.</summary>
    Solution First()
    {
        var options = refinement.First(accuracy);
        for (var failures = 0; ; failures++)
        {
            try
            {
                var first = Spend(Run.Execute(context, options)!);

                // However large the problem, there is always enough to check the first answer.
                workLeft = Math.Max(workLeft, 40 * (Budget - workLeft));
                return first;
            }
            catch (SolverFailedException failure) when (failures < 2 && refinement.IsSpaceOpen && failure.Code is not ("bad-data" or "too-many-steps" or "unstable-step"))
            {
                options = options with { Space = Refinement.Finer(options.Space) };
            }
        }
    }

    Solution? TryFiner(SolverOptions options, Solution coarser)
    {
        var attempts = workLeft / CostOfStep(options);
        if (!refinement.Fits(options) || attempts < 1.5 * coarser.Steps)
            return null;

        // Steps that output times or stability hold back would not answer to the tolerance, and their error would go unseen.
        var stepLimit = options.Tolerance != coarser.Options.Tolerance ? 0.7 * context.Problem.Problem.EndTime / coarser.Steps : double.PositiveInfinity;
        var cost = CostOfStep(options) * context.Problem.Problem.EndTime / (options.Step ?? double.PositiveInfinity);
        try
        {
            return cost <= workLeft && Run.Execute(context, options, stepLimit, attempts) is { } solution ? Spend(solution) : null;
        }
        catch (SolverFailedException failure) when (failure.Code is "step-collapse" or "too-many-steps" or "unstable-step")
        {
            // These say that the finer run asked too much of its stepper, and nothing against the answer in hand.
            return null;
        }
    }

    Solution Spend(Solution solution)
    {
        workLeft -= CostOfStep(solution.Options) * (solution.Steps + solution.RejectedSteps);
        elapsed += solution.SolveTime;
        return solution;
    }

    bool IsRoundOff() => history.Count > 0 && history[^1].Estimate < 1e-10 * size;

    bool HasStalled()
    {
        var patience = IsRoundOff() ? 1 : refinement.IsSpaceOpen && refinement.IsTimeOpen ? 5 : 2;
        return history.Count > patience && history[^1].Estimate > 0.5 * history[^(patience + 1)].Estimate;
    }

    string Limit(Solution best, bool exhausted)
    {
        if (history.Count == 0)
            return "No finer run to check it against could be finished within the work allowed. Give the resolution yourself, and compare two runs.";
        if (lost > accuracy && !IsRoundOff())
            return "The initial data hold short waves of that size, which turn too fast to follow and are damped away. Smooth the data, or ask for less.";
        if (IsRoundOff())
            return "Round-off limits it. Ask for less.";
        var (last, gain) = (history[^1], history.Count > 1 ? history[^2].Estimate / history[^1].Estimate : double.NaN);
        if (!exhausted && !(refinement.IsSpaceOpen && refinement.IsTimeOpen))
            return "What the options fix limits it. Leave the cells, the degree, the step and the tolerance open.";
        var isRough = best.Warnings.Any(warning => warning.Code == "under-resolved");
        if (!isRough && last.Estimate > 0.05 * Scale(range, size))
            return "Runs that are each well resolved drift apart, as they do in chaos or instability, so no resolution will help. Ask for an earlier end time.";
        return gain < Math.Min(8, Math.Pow(2, best.Final.Degree))
            ? Invariant($"The error falls slowly near x = {last.Position:G4}, as at a corner, a shock or a very thin layer. Ask for less, smooth the data, or give a mesh that is fine there.")
            : "The work allowed for the search limits it. Give more cells yourself, or ask for less.";
    }

    Solution Finish(Solution result, string? limit)
    {
        result.SolveTime = elapsed;
        if (limit is not null)
        {
            var estimate = result.ErrorEstimate is { } value ? Invariant($"the estimated error is {value:G2}") : "the error is unknown";
            result.Warnings = [.. result.Warnings, new("accuracy-not-met", Invariant($"The accuracy {accuracy:G3} was not reached: {estimate}. {limit}"))];
        }
        else if (result.Errors?.LInfinity > accuracy)
        {
            var example = context.Problem.IsPeriodic ? ": a periodic domain cuts off a wave's tails" : "";
            result.Warnings = [.. result.Warnings, new("accuracy-not-met", Invariant(
                $"Finer runs agree to {result.ErrorEstimate:G2}, yet the result is {result.Errors.LInfinity:G2} from the exact solution, which misses the accuracy {accuracy:G3}. The exact solution may not fit the initial or boundary data{example}."))];
        }
        else
        {
            // The check is better evidence of resolution than the signs that the run watched for.
            result.Warnings = [.. result.Warnings.Where(warning => warning.Code is not ("under-resolved" or "drift" or "large-step"))];
        }

        return result;
    }
}
