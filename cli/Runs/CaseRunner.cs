using Undular.Cli.Cases;
using Undular.Cli.Output;
using Undular.Pilot.Survey;

namespace Undular.Cli.Runs;

/// <summary>Solves a case, and gives the outputs all that they need of it.</summary>
internal static class CaseRunner
{
    /// <summary>A run that fails still has a result: the snapshots that it reached.</summary>
    public static RunResult Solve(
        Case solved, Problem problem, SolverOptions options, IProgress<double>? progress, CancellationToken cancellation)
    {
        try
        {
            var solution = solved.Solve(problem, options, progress, cancellation);
            return new RunResult(Summarise(solved, problem, solution), problem, options, solution);
        }
        catch (SolverFailedException failure)
        {
            return new RunResult(Summarise(solved, problem, failure.Partial), problem, options, failure.Partial, failure);
        }
    }

    public static CaseSummary Summarise(Case solved, Problem problem, Solution solution) => new()
    {
        Title = solved.Title,
        Text = solved.Document.Text,
        Overrides = [.. solved.Document.Overrides.Select(change => (change.Option, change.ToString()))],
        Parameters = [.. solved.Equation.AllValues],
        Points = solved.Points,
        Variables = solved.Variables,
        Derived = [.. solved.Derived.Select(name => Derive(name, solution))],
        SavesStart = solved.Options.Times is not { } times || IsStart(times.Count > 0 ? times[0] : problem.EndTime, problem),
        HasSpectrum = solved.HasSpectrum,
        Warnings = [.. solved.Warnings],
    };

    static bool IsStart(double time, Problem problem) =>
        Math.Abs(time - problem.StartTime) <= OutputCheck.SameTime * Math.Max(Math.Abs(problem.StartTime), Math.Abs(problem.EndTime));

    static DerivedField Derive(string name, Solution solution)
    {
        var (isComplex, values) = solution.Derivation(name);
        return new(name, isComplex, values);
    }
}
