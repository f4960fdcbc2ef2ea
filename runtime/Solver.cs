using System.Diagnostics;
using Undular.Engine.Runs;
using Undular.Pilot.Control;
using Undular.Pilot.Planning;
using Undular.Pilot.Search;
using Undular.Pilot.Survey;
using Undular.Pilot.Verdict;
using Undular.Schemes;

namespace Undular;

/// <summary>Solves problems. Calls share no state, so any number may run at once on separate threads.</summary>
public static class Solver
{
    /// <summary>Solves a problem from its start time to its end time.</summary>
    /// <param name="problem">What to solve.</param>
    /// <param name="options">How; whatever is left open is chosen.</param>
    /// <param name="progress">Is told the fraction that is done, which rises to 1 over all the runs that an accuracy takes.</param>
    /// <param name="cancellationToken">Stops the run between steps.</param>
    /// <exception cref="InvalidProblemException">The problem or the options are wrong.</exception>
    /// <exception cref="SolverFailedException">The run could not go on.</exception>
    public static Solution Solve(
        Problem problem, SolverOptions? options = null, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        var started = Stopwatch.GetTimestamp();
        (var surveyed, options) = Validate(problem, options ?? new());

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

    /// <summary>Reads a formula that may use an equation's own variables, parameters and definitions, and noise.</summary>
    /// <param name="text">The formula.</param>
    /// <param name="equation">The equation, with its parameter values.</param>
    /// <param name="domain">The interval in x, which is the period of noise.</param>
    /// <exception cref="FormulaException">The text cannot be read.</exception>
    public static Formula ReadFormula(string text, IWaveEquation equation, (double Left, double Right) domain)
    {
        ArgumentNullException.ThrowIfNull(text);
        ArgumentNullException.ThrowIfNull(equation);
        var compiled = equation.Compile();
        var isPeriodic =
            compiled.Samples.Values.Any(samples => samples.X is [var first, .., var last] && (first > domain.Left || last < domain.Right));
        var bound = new BoundEquation(CurveBinder.Bind(compiled, domain, times: null, isPeriodic));
        return Formula.Parse(text, bound.OwnScope(domain.Right - domain.Left), bound.Layout.Counted.Select(unknown => unknown.Name));
    }

    /// <summary>Makes every check that needs no run.</summary>
    internal static (SurveyedProblem Problem, SolverOptions Options) Validate(Problem problem, SolverOptions options)
    {
        try
        {
            var surveyed = Surveyor.Survey(problem);
            options = OptionCheck.Check(surveyed, options);
            var measures = new MeasureReader(surveyed);
            return (surveyed with { Sampling = measures.Sampling(options), StopCondition = measures.StopCondition(options) }, options);
        }
        catch (InvalidProblemException refusal)
            when (Presentation.Spoken(refusal.Message, problem) is var spoken && spoken != refusal.Message)
        {
            throw new InvalidProblemException(refusal.Setting, spoken);
        }
    }

    /// <summary>The degrees whose kernels a solve would use if they were all there.</summary>
    internal static IReadOnlyList<int> DegreesWanted(SolverOptions options) => Degrees.Wanted(options);
}
