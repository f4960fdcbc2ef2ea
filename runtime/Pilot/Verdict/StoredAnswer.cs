using Undular.Engine.Runs;
using Undular.Pilot.Search;
using Undular.Pilot.Survey;

namespace Undular.Pilot.Verdict;

internal static class StoredAnswer
{
    /// <summary>The solution of a solve that had ended, with the verdict that it had then. It needs no kernels.</summary>
    public static Solution Of(Conclusion stored, SurveyedProblem problem, SolverOptions given)
    {
        if (stored.Warnings is null)
        {
            Goal[] goals = [new(problem.Equation.Layout.All[0], stored.Accuracy!.Value, problem.Amplitude, problem.Amplitude)];
            double[]? errors = stored.Estimate is { } known ? [known] : null;
            var findings = new Findings(stored.Run) { Goals = goals, Errors = errors, Limit = Limit.NotStored };
            return Judge.Warned(problem, given, findings, TimeSpan.Zero);
        }

        var solution = Presentation.Of(problem, given, stored.Run, stored.Estimate, TimeSpan.Zero);
        solution.Warnings = stored.Warnings;
        return solution;
    }
}
