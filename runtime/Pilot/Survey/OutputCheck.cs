using Undular.Numerics;

namespace Undular.Pilot.Survey;

/// <summary>Refuses output times and measures that cannot be had.</summary>
internal static class OutputCheck
{
    /// <summary>Times that are closer than this share of the latest are one.</summary>
    public const double SameTime = 1024 * Rounding.Unit;

    /// <summary>Each run keeps a table of its measures.</summary>
    const long MostValues = 20_000_000;

    /// <returns>The options, with the number of snapshots that a list of times implies.</returns>
    public static SolverOptions Check(SurveyedProblem problem, SolverOptions options)
    {
        CheckMeasures(problem, options);
        if (options.Times is null)
            return options;
        var count = Elapsed(problem, options)!.Length;
        Require.That(options.Snapshots == 1 || options.Snapshots == count, "Times", "Both output times and snapshots are given. Keep one.");
        Require.That(
            count <= SolverLimits.Snapshots, "Times", $"There are {count} output times, and the limit is {SolverLimits.Snapshots}.");
        return options with { Snapshots = count };
    }

    /// <summary>The time since the start of each output after it, with the end; or null if they are evenly spaced.</summary>
    public static double[]? Elapsed(SurveyedProblem problem, SolverOptions options) => options.Times is null
        ? null
        : [.. Inner(problem, options.Times).Select(time => problem.Direction * time - problem.StartTime), problem.Duration];

    /// <summary>Those of the given times that are neither the start nor the end.</summary>
    public static List<double> Inner(SurveyedProblem problem, IReadOnlyList<double> times)
    {
        var (sign, slack) = (problem.Direction, SameTime * Math.Max(Math.Abs(problem.StartTime), Math.Abs(problem.EndTime)));
        foreach (var (index, time) in times.Index())
        {
            Require.That(
                sign * time >= problem.StartTime - slack && sign * time <= problem.EndTime + slack,
                "Times",
                $"The output time {time} is outside the run, from {0 + sign * problem.StartTime} to {0 + sign * problem.EndTime}. "
                + "Leave it out.");
            Require.That(
                index == 0 || sign * (time - times[index - 1]) > slack,
                "Times",
                $"The output time {time} does not follow {times[Math.Max(index - 1, 0)]}. List each once, in the order of the run.");
        }

        return [.. times.Where(time => sign * time > problem.StartTime + slack && sign * time < problem.EndTime - slack)];
    }

    static void CheckMeasures(SurveyedProblem problem, SolverOptions options)
    {
        var (count, intervals) = (options.Measures?.Count ?? 0, options.MeasureIntervals);
        Require.That(
            intervals is >= 1 and <= SolverLimits.MeasureIntervals && (long)intervals * count <= MostValues,
            "MeasureIntervals",
            $"The measures are to have {intervals} intervals. "
            + $"Give from 1 to {Math.Min(SolverLimits.MeasureIntervals, MostValues / Math.Max(count, 1))}.");
        Require.That(count <= SolverLimits.Measures, "Measures", $"There are {count} measures, and the limit is {SolverLimits.Measures}.");
        foreach (var (name, text) in options.Measures ?? new Dictionary<string, string>())
        {
            Require.That(text is not null, $"Measures.{name}", $"The measure '{name}' has no formula. Give one, or leave it out.");
            Require.That(
                name.Length > 0 && name != "t" && name != problem.Scope.Variables.Time,
                $"Measures.{name}",
                $"A measure cannot be called '{name}', since the times of the measures are. Choose another name.");
        }
    }
}
