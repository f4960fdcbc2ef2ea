using Undular.Pilot.Survey;
using static System.FormattableString;

namespace Undular.Pilot.Verdict;

/// <summary>When, where and why a run failed, and what to try.</summary>
internal sealed record Failure(string Code, double Time, double Position, string Cause, string Remedy)
{
    public const string UnstableStep = "unstable-step", TooManySteps = "too-many-steps", StepCollapse = "step-collapse";

    /// <summary>Whether it is the stepping that gave out, with no sign that the problem is at fault.</summary>
    public bool IsTheSteppers => Code is UnstableStep or TooManySteps or StepCollapse;

    public string Message(UnknownSet unknowns) =>
        Invariant($"The run failed at t = {Time:G6} near x = {Position:G4}, in solving for {unknowns.Spoken}: {Cause} {Remedy}");

    public static Failure Of(SurveyedProblem problem, Fault fault, double time)
    {
        var (cause, remedy) = fault.Code switch
        {
            ShortWaves.Code => (
                $"the equation turns ill-posed: {fault.Description}",
                $"It has no solution beyond that, so stop before it. {ShortWaves.Remedy(problem.Equation)}"),
            WellPosedness.Code => (
                fault.Description,
                "Keep the coefficient from going negative, or refine the mesh if the solution only undershoots into that range."),
            Imbalance.Code => (fault.Description, Imbalance.Remedy),
            _ => (fault.Description, "Keep within the term's domain, or refine the mesh if the solution only overshoots out of it."),
        };
        return new(fault.Code, fault.Onset?.Time ?? time, fault.Onset?.Position ?? fault.Position, cause, remedy);
    }
}
