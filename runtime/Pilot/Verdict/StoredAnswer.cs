using Undular.Engine.Runs;
using Undular.Pilot.Search;
using Undular.Pilot.Survey;

namespace Undular.Pilot.Verdict;

internal static class StoredAnswer
{
    /// <summary>The solution that a checkpoint holds if its solve had ended, with the verdict that it had then.</summary>
    public static Solution? In(Journal? journal, SurveyedProblem problem, SolverOptions given)
    {
        if (journal?.Conclusion() is not var (estimate, warnings))
            return null;

        // The stored choices replace these.
        var placeholder = given.Space is DiscontinuousGalerkin method
            ? method with { Degree = 0, Cells = 1 }
            : given.Space with { Degree = 0 };
        var run = journal.First(Settings.Of(problem, given with { Space = placeholder }))!;
        var solution = Judge.Present(problem, given, run, estimate, TimeSpan.Zero);
        solution.Warnings = warnings;
        return solution;
    }
}
