using System.Diagnostics;
using Undular.Engine.Runs;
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

        var journal = options.Checkpoints is { } store ? new Journal(store, surveyed.Posed) : null;
        if (StoredAnswer.In(journal, surveyed, options) is { } stored)
            return stored;

        try
        {
            var findings = Choices.Make(surveyed, options, Check.All, journal, progress, cancellationToken);
            var solution = Judge.Decide(surveyed, options, findings, Stopwatch.GetElapsedTime(started), cancellationToken);
            journal?.Conclude(findings.Run, solution.ErrorEstimate, solution.Warnings);
            return solution;
        }
        catch (OperationCanceledException)
        {
            // It may come between runs too, while steppers are tried or a failure is explained.
            journal?.Save();
            throw;
        }
    }

    /// <summary>Makes every check that needs no run.</summary>
    internal static void Validate(Problem problem, SolverOptions options) => OptionCheck.Check(Surveyor.Survey(problem), options);

    /// <summary>Whether a solve would try to check its answer against a finer run.</summary>
    internal static bool Checks(SolverOptions options) => Choices.NeedsSearch(options);

    /// <summary>The degrees whose kernels a solve would use if they were all there.</summary>
    internal static IReadOnlyList<int> DegreesWanted(SolverOptions options) => Degrees.Wanted(options);
}
