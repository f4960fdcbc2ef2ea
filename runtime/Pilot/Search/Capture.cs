using Undular.Engine.Runs;
using Undular.Pilot.Control;
using Undular.Pilot.Planning;
using Undular.Pilot.Survey;

namespace Undular.Pilot.Search;

/// <summary>
/// Decides when a first-order law has its shocks captured. A smooth run is far faster and of higher order, so it comes first unless
/// the data rule it out, and gives way as soon as it meets a shock.
/// </summary>
internal static class Capture
{
    /// <summary>With no accuracy to go by, a jump in the data counts from this share of its field's range.</summary>
    const double LeastJump = 1e-3;

    /// <summary>A scout's level, and the most work that it may take.</summary>
    const double ScoutLevel = 1e-4, ScoutWork = 1e9;

    /// <summary>A share of the run's length.</summary>
    const double HardlyBegun = 0.05;

    /// <summary>Whether the options leave the solver free to capture shocks.</summary>
    public static bool IsAllowed(SurveyedProblem problem, SolverOptions given) => problem.Posed.Law is not null
        && given is { Stepper: Stepper.Auto or Stepper.SspRk3, Space: DiscontinuousGalerkin method }
        && !(given.LeavesResolutionOpen && method.Mesh != Mesh.Uniform);

    /// <param name="problem">The problem.</param>
    /// <param name="share">The error that is aimed at, as a share of the unknowns' scales, if one is.</param>
    public static bool IsCalledForByData(SurveyedProblem problem, double? share = null) => problem.Posed.Law is not null
        && (DataJumps.Largest(problem) > Math.Min(share ?? LeastJump, LeastJump)
            || DataJumps.HasStep(problem) || LawSurvey.StartsDry(problem));

    /// <summary>A run may dry out and break down between two looks.</summary>
    public static bool IsCalledForBy(SurveyedProblem problem, RunRecord run) =>
        ShockSigns.WereMetBy(run)
        || (run.End is RunEnd.Collapsed or RunEnd.Halted && problem.Posed.Law!.PositiveSizes.Any(size => size > 0));

    /// <summary>Whether a captured run hardly began. Its steps are explicit, so stiff waves or reactions need other ones.</summary>
    public static bool IsTooStiff(SurveyedProblem problem, RunRecord run) =>
        run.Settings.Stepper == Stepper.SspRk3Oe && !run.IsFinished && run.Clock.Time < HardlyBegun * problem.Duration;

    public static Runner Watching(Runner runner, SolverOptions given, bool mayHalt = true)
    {
        if (runner.Problem.Posed.Law is null)
            return runner;
        var formsShock = new Lazy<bool>(() => Scout(runner));
        var signs = new ShockSigns(mayHalt && IsAllowed(runner.Problem, given), () => formsShock.Value);
        return runner with { Probes = [.. runner.Probes, signs] };
    }

    /// <summary>A fixed mesh cannot tell a shock from a wave that is too short for it. A loose run that follows the solution can.</summary>
    static bool Scout(Runner runner)
    {
        var options = new SolverOptions { Space = new DiscontinuousGalerkin { Tolerance = ScoutLevel } };
        var (plan, level) = (new Plan(runner.Problem, options, ScoutLevel), new Level(ScoutLevel, ScoutLevel));
        var scout = runner with { Probes = [new Roughness(), new ShockSigns(halts: true, () => false)], Progress = null };
        return IsCalledForBy(runner.Problem, scout.Run(plan.Settings(plan.Candidates(level)[0], level), ScoutWork));
    }
}
