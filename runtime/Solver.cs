using System.Diagnostics;
using Undular.Engine.Runs;
using Undular.Pilot.Control;
using Undular.Pilot.Planning;
using Undular.Pilot.Search;
using Undular.Pilot.Survey;
using Undular.Pilot.Verdict;

namespace Undular;

/// <summary>Solves problems. Calls share no state, so any number may run at once on separate threads.</summary>
public static class Solver
{
    /// <summary>Solves a problem from its start time to its end time.</summary>
    /// <param name="problem">What to solve.</param>
    /// <param name="options">How; whatever is left open is chosen.</param>
    /// <param name="progress">Is told the fraction that is done, which rises to 1 over all the runs that an accuracy takes.</param>
    /// <param name="cancellationToken">Stops the run between steps, and saves a checkpoint if the options have a store.</param>
    /// <exception cref="InvalidProblemException">The problem or the options are wrong.</exception>
    /// <exception cref="SolverFailedException">The run could not go on.</exception>
    public static Solution Solve(
        Problem problem, SolverOptions? options = null, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        var started = Stopwatch.GetTimestamp();
        var surveyed = Surveyor.Survey(problem);
        options = OptionCheck.Check(surveyed, options ?? new());

        var journal = new Journal(surveyed.Posed, options, chosen => RunDefaults.Of(surveyed, chosen));
        if (journal.Conclusion is { } stored)
            return StoredAnswer.Of(stored, surveyed, options);

        try
        {
            var runner = new Runner(surveyed, [new Roughness(), .. Check.All], journal, cancellationToken);
            var findings = Solving.Run(runner, options, progress);
            var solution = Judge.Decide(surveyed, options, findings, Stopwatch.GetElapsedTime(started), cancellationToken);
            journal.Conclude(new(findings.Run, solution.ErrorEstimate, solution.Warnings));
            return solution;
        }
        catch (OperationCanceledException)
        {
            // It may come between runs too, while a failure is explained.
            journal.Save();
            throw;
        }
    }

    /// <summary>Makes every check that needs no run.</summary>
    internal static void Validate(Problem problem, SolverOptions options) => OptionCheck.Check(Surveyor.Survey(problem), options);

    /// <summary>The degrees whose kernels a solve would use if they were all there.</summary>
    internal static IReadOnlyList<int> DegreesWanted(SolverOptions options) => Degrees.Wanted(options);
}
