using System.Diagnostics;
using System.Reflection;
using Undular.Engine.Runs;
using Undular.Pilot.Search;
using Undular.Pilot.Survey;

namespace Undular;

/// <summary>Solves problems. Calls share no state, so any number may run at once on separate threads.</summary>
public static class Solver
{
    /// <summary>Solves a problem from t = 0 to its end time.</summary>
    /// <param name="problem">What to solve.</param>
    /// <param name="options">How; whatever is left open is chosen.</param>
    /// <param name="progress">Is told the fraction of the current run that is done. Working to an accuracy takes several runs.</param>
    /// <param name="cancellationToken">Stops the run between steps.</param>
    /// <exception cref="InvalidProblemException">The problem or the options are wrong.</exception>
    /// <exception cref="SolverFailedException">The run could not go on.</exception>
    public static Solution Solve(Problem problem, SolverOptions? options = null, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        var prepared = new PreparedProblem(problem);
        options = OptionCheck.Resolve(prepared, options ?? new());
        var warnings = prepared.Warnings(options);
        var context = new RunContext(prepared, options.Checkpoints is { } store ? new(store) : null, progress, cancellationToken);
        try
        {
            var solution = options.Accuracy is not null || Refinement.IsOpen(options.Space)
                ? new AccuracySearch(context, options).Solve()
                : Run.Execute(context, options with { Space = options.Space with { Degree = options.Space.Degree ?? Refinement.NearestDegree(prepared, options) } })!;
            solution.Warnings = [.. Unoptimised(problem.Equation), .. warnings, .. solution.Warnings.Concat(prepared.CheckProjection(solution.Snapshots[0])).DistinctBy(warning => warning.Code == "drift" ? warning.Message : warning.Code)];
            return solution;
        }
        catch (SolverFailedException failure)
        {
            failure.Partial.Warnings = [.. warnings, .. failure.Partial.Warnings];
            throw;
        }
    }

    /// <summary>Makes every check that needs no run.</summary>
    internal static void Validate(Problem problem, SolverOptions options) => OptionCheck.Resolve(new(problem), options);

    /// <summary>The degrees whose kernels a solve would use if they were all there.</summary>
    internal static IReadOnlyList<int> DegreesWanted(SolverOptions options)
    {
        if (options.Space is not DiscontinuousGalerkin method)
            return [];
        if ((method.Degree ?? (method.CellDegrees is [_, ..] degrees ? degrees.Max() : null)) is { } given)
            return given is >= 0 and <= SolverLimits.Degree ? [given] : [];
        var preferred = Refinement.PreferredDegree(options);
        return options.Accuracy is null || Refinement.IsOpen(method) ? [preferred] : preferred < 7 ? [preferred, 7, SolverLimits.Degree] : [preferred, SolverLimits.Degree];
    }

    static IEnumerable<SolverWarning> Unoptimised(IWaveEquation equation)
    {
        var assembly = equation.GetType().Assembly;
        if (assembly.GetCustomAttribute<DebuggableAttribute>()?.IsJITOptimizerDisabled == true)
        {
            yield return new(
                "unoptimised",
                $"The kernels in {assembly.GetName().Name} were compiled without optimisation, which makes them about 29 times slower. Build with '-c Release', or set the property Optimize to true.");
        }
    }
}
