using Undular.Pilot.Search;
using Undular.Pilot.Survey;

namespace Undular.Pilot.Verdict;

/// <summary>Turns what the runs found into a solution with its warnings, or into a failure with its cause.</summary>
internal static class Judge
{
    /// <exception cref="SolverFailedException">No run that can be believed reached the end.</exception>
    public static Solution Decide(
        SurveyedProblem problem, SolverOptions given, Findings findings, TimeSpan elapsed, CancellationToken cancellation)
    {
        var broken = findings.Run.IsFinished ? findings.Breakdown : findings.Run;
        if (broken is not null && !findings.IsMet)
        {
            // A finer run that asked too much of its stepper says nothing against the answer in hand.
            var failure = new Diagnosis(problem, broken, cancellation).Explain();
            if (broken == findings.Run || !failure.IsTheSteppers)
            {
                var partial = Warned(problem, given, new(broken), elapsed);
                var message = Presentation.Spoken(failure.Message(problem.Equation.Layout), problem.Given);
                throw new SolverFailedException(failure.Code, message, 0 + problem.Direction * failure.Time, failure.Position, partial);
            }
        }

        return Warned(problem, given, findings, elapsed);
    }

    public static Solution Warned(SurveyedProblem problem, SolverOptions given, Findings findings, TimeSpan elapsed)
    {
        var solution = Presentation.Of(problem, given, findings.Run, findings.Errors?.Max(), elapsed);
        var evidence = new Evidence(problem, findings, solution.ExactErrors) { Norm = given.Norm };
        solution.Work = findings.Rungs.Sum(rung => rung.Work);
        solution.Warnings =
        [
            .. from check in Check.All
               where !(check.IsIndirect && findings.IsMet)
               from message in check.Messages(evidence)
               select new SolverWarning(check.Code, Presentation.Spoken(message, problem.Given)),
        ];
        return solution;
    }
}
