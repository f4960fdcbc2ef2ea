using System.Diagnostics;
using Undular.Numerics;
using static System.FormattableString;

namespace Undular.Pilot.Waves;

/// <summary>Follows a branch of waves over a range, and finds its folds and its changes of stability.</summary>
/// <param name="problem">The problem.</param>
/// <param name="first">The wave at the start of the range.</param>
/// <param name="followed">The scalar that varies.</param>
/// <param name="to">Its value at the other end.</param>
internal sealed class Continuation(WaveProblem problem, FoundWave first, Scalar followed, double to)
{
    const double FirstStep = 0.025, LongestStep = 0.05, ShortestStep = 1e-6;
    const int MostPoints = 500;

    /// <summary>A step that turns by more than 18° may have left the branch, and is taken again. Below 8° the next is longer.</summary>
    const double LeastAlignment = 0.95, GoodAlignment = 0.99;

    /// <summary>The value at a fold is wrong by the square of the slope that is left.</summary>
    const double LevelSlope = 1e-7;
    const int MostFoldSteps = 12;

    /// <summary>They place a change of stability to within 1/1000 of a step.</summary>
    const int Bisections = 10;

    /// <summary>The branch has met a flat state when its range is below this share of the largest that it had.</summary>
    const double FlatShare = 1e-3;

    /// <summary>A branch that is steeper than this only passes through a flat state, as where a forcing changes sign.</summary>
    const double FlatSlope = 0.01;

    /// <summary>A branch may only tend to its start as its waves grow, so it is back within this share of the range.</summary>
    const double BackAtStart = 1e-3;

    readonly double from = first.Wave.Fine[followed];
    readonly Arclength arclength = new(problem, first, followed, to - first.Wave.Fine[followed]);
    readonly List<BranchPoint> points = [], folds = [], changes = [];

    /// <summary>The last wave that is no fold, at which an eigenvalue is zero and decides nothing.</summary>
    BranchPoint? lastRegular;

    /// <summary>The verdict on the last wave whose stability was in no doubt.</summary>
    bool isUnstable;
    long lastTime = Stopwatch.GetTimestamp();

    /// <param name="start">The first wave, as the user sees it.</param>
    /// <param name="progress">Is told the largest share of the range that was covered.</param>
    public WaveBranch Follow(SteadyWave start, IProgress<double>? progress)
    {
        lastRegular = new(ValueOf(first.Wave.Fine), start);
        points.Add(lastRegular);
        isUnstable = Grows(lastRegular);
        try
        {
            return Ended(Advance(progress));
        }
        catch (OperationCanceledException)
        {
            return Ended(BranchEnd.Cancelled);
        }
        catch (WaveNotFoundException failure)
        {
            var message = Invariant($"The branch ends at {points[^1].Value:G8}, after {points.Count} waves. {failure.Message} ")
                + "Look at the last wave: it may be sharpening to a corner, or meeting another branch.";
            return Ended(BranchEnd.Stalled, new SolverWarning(WaveCodes.BranchStalled, message));
        }
    }

    static bool Grows(BranchPoint point) => point.Wave.Stability?.GrowthRate > 0;

    static bool MayGrow(BranchPoint point) => point.Wave.Stability?.MayGrow == true;

    BranchEnd Advance(IProgress<double>? progress)
    {
        var (current, length) = (arclength.Start(), FirstStep);
        var (largestRange, covered) = (0.0, 0.0);
        while (points.Count < MostPoints)
        {
            (var next, length) = StepOnBranch(current, length);
            if (PassesFold(current, next))
            {
                var fold = FindFold(current, next, length);
                if (ShareOf(fold) is < 0 or > 1)
                    return Land(current, fold, length);
                folds.Add(PointOf(fold));
                points.Add(folds[^1]);
                if (ShareOf(next) is <= 0 or >= 1)
                    return Land(fold, next, length);
            }
            else if (ShareOf(next) is <= 0 or >= 1)
            {
                return Land(current, next, length);
            }

            Add(current, next, length);
            covered = Math.Max(covered, ShareOf(next));
            progress?.Report(covered);
            largestRange = Math.Max(largestRange, problem.Range(current.Wave.Fine));
            if (problem.Range(next.Wave.Fine) < FlatShare * largestRange && Math.Abs(arclength.Slope(next)) < FlatSlope)
                return BranchEnd.Flat;
            if (folds.Count > 0 && ShareOf(next) < BackAtStart && ShareOf(next) < ShareOf(current))
                return BranchEnd.Returned;
            length = arclength.Alignment(current, next) > GoodAlignment ? Math.Min(LongestStep, 2 * length) : length;
            current = next;
        }

        throw new WaveNotFoundException(WaveCodes.BranchStalled, "That is the limit on their number.");
    }

    /// <summary>The longest step, up to a given one, that stays on the branch.</summary>
    (ContinuationPoint Next, double Length) StepOnBranch(ContinuationPoint current, double length)
    {
        for (; ; length /= 2)
        {
            try
            {
                var next = arclength.Step(current, length);
                if (arclength.Alignment(current, next) >= LeastAlignment && !IsMirrored(current, next))
                    return (next, length);
                if (length < ShortestStep)
                    throw new WaveNotFoundException(WaveCodes.BranchStalled, "It turns a corner there.");
            }
            catch (WaveNotFoundException) when (length >= ShortestStep)
            {
                // A shorter step starts nearer the branch.
            }
        }
    }

    bool PassesFold(ContinuationPoint current, ContinuationPoint next) => arclength.Slope(current) * arclength.Slope(next) < 0
        && Math.Abs(arclength.Slope(current) - arclength.Slope(next)) > LevelSlope;

    /// <summary>Whether a step went through a flat state into the branch's own mirror image, which would pass for a fold.</summary>
    bool IsMirrored(ContinuationPoint current, ContinuationPoint next)
    {
        var (before, after) = (problem.Transfer(current.Wave.Coarse, next.Wave.Coarse.Edges), next.Wave.Coarse);
        return PassesFold(current, next)
            && problem.Weights(after.Edges, problem.Sizes(after)).Inner(problem.Deviation(before), problem.Deviation(after)) < 0
            && !problem.IsFlat(before);
    }

    BranchEnd Land(ContinuationPoint current, ContinuationPoint beyond, double length)
    {
        var end = ShareOf(beyond) >= 1 ? BranchEnd.Reached : BranchEnd.Returned;
        Add(current, arclength.Land(current, beyond, end == BranchEnd.Reached ? to : from), length);
        return end;
    }

    /// <summary>The rule of false position, on the slope.</summary>
    ContinuationPoint FindFold(ContinuationPoint current, ContinuationPoint next, double length)
    {
        var (before, after) = ((Length: 0.0, Slope: arclength.Slope(current)), (Length: length, Slope: arclength.Slope(next)));
        var fold = next;
        for (var step = 0; step < MostFoldSteps && Math.Abs(arclength.Slope(fold)) > LevelSlope; step++)
        {
            var between = (before.Length * after.Slope - after.Length * before.Slope) / (after.Slope - before.Slope);
            fold = arclength.Step(current, between);
            if (arclength.Slope(fold) * before.Slope > 0)
                before = (between, arclength.Slope(fold));
            else
                after = (between, arclength.Slope(fold));
        }

        return fold;
    }

    void Add(ContinuationPoint current, ContinuationPoint next, double length)
    {
        var point = PointOf(next);
        if (Grows(point) != isUnstable && Grows(point) == MayGrow(point))
        {
            isUnstable = !isUnstable;
            var isAtFold = !ReferenceEquals(points[^1], lastRegular);
            changes.Add(isAtFold ? points[^1] : FindChange(current, point, length));
            if (!isAtFold)
                points.Add(changes[^1]);
        }

        lastRegular = point;
        points.Add(point);
    }

    /// <summary>
    /// Bisection. An eigenvalue that is about to meet a symmetry's zeros is too sensitive to be confirmed, so here it need not be.
    /// A step that was cut short to land goes no further than its wave.
    /// </summary>
    BranchPoint FindChange(ContinuationPoint current, BranchPoint next, double length)
    {
        var (before, after) = (0.0, length);
        var change = next;
        for (var step = 0; step < Bisections; step++)
        {
            var middle = (before + after) / 2;
            var between = arclength.Step(current, middle);
            var isInside = ShareOf(between) is >= 0 and <= 1;
            if (isInside)
                change = PointOf(between);
            if (!isInside || MayGrow(change) == isUnstable)
                after = middle;
            else
                before = middle;
        }

        return change;
    }

    BranchPoint PointOf(ContinuationPoint current)
    {
        var elapsed = Stopwatch.GetElapsedTime(lastTime);
        var stability = problem.Options.Stability ? StabilityCheck.Of(problem, current.Equations, current.Wave) : null;
        lastTime = Stopwatch.GetTimestamp();
        return new(ValueOf(current.Wave.Fine), WaveReport.Of(problem, current.Wave, stability, elapsed, []));
    }

    double ShareOf(ContinuationPoint point) => (point.Wave.Fine[followed] - from) / (to - from);

    /// <summary>Adding 0 keeps a backward run from showing −0.</summary>
    double ValueOf(WaveState state) => followed == Scalar.Parameter ? state[followed] : 0 + problem.Surveyed.Direction * state[followed];

    /// <summary>Where an eigenvalue passes through zero, its sign is in doubt as a matter of course.</summary>
    WaveBranch Ended(BranchEnd end, params SolverWarning[] own)
    {
        var ofWaves = points.SelectMany(point => point.Wave.Warnings.Select(warning => (point, warning)))
            .Where(each => each.warning.Code != WaveCodes.DoubtfulStability || !folds.Concat(changes).Contains(each.point))
            .GroupBy(each => each.warning.Code)
            .Select(same => new SolverWarning(same.Key,
                Invariant($"For {same.Count()} of {points.Count} waves, the first at {same.First().point.Value:G6}: ")
                + same.First().warning.Message));
        return new() { Points = points, Folds = folds, StabilityChanges = changes, End = end, Warnings = [.. ofWaves, .. own] };
    }
}
