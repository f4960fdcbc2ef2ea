using Undular.Cli.Cases;
using Undular.Cli.Output;

namespace Undular.Cli.Runs;

/// <summary>Solves a case, and gives the outputs all that they need of it.</summary>
internal static class CaseRunner
{
    /// <summary>A run that fails still has a result: the snapshots that it reached.</summary>
    public static RunResult Solve(
        Case solved, Problem problem, SolverOptions options, IProgress<double>? progress, CancellationToken cancellation)
    {
        var summary = Summarise(solved);
        try
        {
            var solution = solved.Solve(problem, options, progress, cancellation);
            return new RunResult(summary, problem, options, solution);
        }
        catch (SolverFailedException failure)
        {
            return new RunResult(summary, problem, options, failure.Partial, failure);
        }
    }

    static CaseSummary Summarise(Case solved) => new()
    {
        Title = solved.Title,
        Text = solved.Document.Text,
        Overrides = [.. solved.Document.Overrides.Select(change => (change.Option, change.ToString()))],
        Parameters = [.. solved.Equation.AllValues],
        Points = solved.Points,
        HasSpectrum = solved.HasSpectrum,
        Warnings = [.. solved.Warnings],
    };
}
