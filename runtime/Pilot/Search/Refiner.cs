using Undular.Engine.Runs;
using Undular.Pilot.Survey;

namespace Undular.Pilot.Search;

/// <summary>Says how much finer the next run is to be, in space and in time.</summary>
internal sealed class Refiner(SurveyedProblem problem, SolverOptions given, Goal goal, Spaces spaces, Convergence convergence, FirstRun firstRun)
{
    /// <summary>A check is meant to have this share of the error that it checks.</summary>
    const double CheckShare = 0.25;

    /// <summary>A check's mesh is finer by a factor between these. Ends and breaks may hide a lower order, and then it takes the next.</summary>
    const double LeastCheckFactor = 1.18, MostCheckFactor = 2, WaryCheckFactor = 1.35;

    /// <summary>Less refinement in space than this is lost in the luck of where edges fall.</summary>
    const double LeastSpaceFactor = 1.08;

    /// <summary>Steps that were found needlessly short are lengthened, but no further than to those that were tried.</summary>
    const double LeastTimeFactor = 0.65;

    /// <summary>The same run with steps that are shorter by a factor.</summary>
    public static RunSettings Shorter(RunRecord run, double factor)
    {
        // Steps that stability or output times hold back do not answer to the tolerance, so the longest are bounded too.
        var settings = run.Settings;
        var longest = Math.Min(run.Clock.LargestStep, 2 * settings.EndTime / run.Clock.Accepted);
        var estimateOrder = settings.Stepper is Stepper.Etd4 or Stepper.Lawson4 or Stepper.SemiImplicitEuler or Stepper.SemiImplicitCn
            ? settings.Stepper.Order() + 1
            : settings.Stepper.Order();
        return settings with { Tolerance = Steppers.Clamp(settings.Tolerance / Math.Pow(factor, estimateOrder)), LongestStep = longest / factor };
    }

    /// <summary>The share of one run's error in time that is left in another, going by the steps that they really took.</summary>
    public static double TimeShareLeft(RunRecord coarse, RunRecord fine, bool mayGrow = false)
    {
        // Steps that were added for stability's sake, or to start, say less than the tolerance does.
        var bySteps = Math.Pow((double)coarse.Clock.Accepted / fine.Clock.Accepted, fine.Settings.Stepper.Order());
        var byTolerance = fine.Settings.Step is null && coarse.Settings.Step is null ? fine.Settings.Tolerance / coarse.Settings.Tolerance : 1;
        var share = Math.Max(bySteps, byTolerance / 3);
        return mayGrow ? share : Math.Min(share, 0.5);
    }

    /// <summary>How many times shorter a run's steps must be.</summary>
    public double TimeFactor(RunRecord run, double timeError)
    {
        var fixedError = spaces.IsOpen ? 0 : Math.Min(convergence.SpaceError(run), goal.Aim / 2);
        var aim = Convergence.TimeShare * (goal.Aim - fixedError);
        return Math.Max(LeastTimeFactor, Math.Pow(timeError / aim, 1.0 / run.Settings.Stepper.Order()));
    }

    /// <summary>The settings that should meet the request, as far as the orders can be trusted. Null if all that falls short is fixed.</summary>
    public RunSettings? Toward(RunRecord run, double timeError)
    {
        var spaceFactor = convergence.SpaceFactor(run);
        var space = spaceFactor <= 1 ? null
            : spaces.IsOpen ? spaces.Refine(run, Math.Clamp(spaceFactor, LeastSpaceFactor, Convergence.MostSpaceFactor), convergence.SpaceOrder)
            : convergence.SpaceError(run) > goal.Aim / 2 ? spaces.Higher(run.Settings.Space)
            : null;

        // While the mesh is still far off, it is not known that the request can be met, and shorter steps would be wasted.
        var isFar = spaces.IsOpen && spaceFactor > Convergence.MostSpaceFactor;
        var timeFactor = isFar ? 1 : Math.Min(TimeFactor(run, timeError), Convergence.MostTimeFactor);
        var mayShorten = goal.IsTimeOpen && !Steppers.IsExact(problem, run.Settings.Stepper) && run.Settings.Tolerance > Steppers.LeastTolerance;
        if (space is null && !(mayShorten && timeFactor > 1))
            return null;
        var settings = mayShorten && timeFactor != 1 ? Shorter(run, timeFactor) : run.Settings;
        return firstRun.Suited(settings.On(space ?? run.Settings.Space, given));
    }

    /// <summary>A finer run, and the share of this one's error that it is expected to keep.</summary>
    public (RunSettings Settings, double Unseen) ToCheck(RunRecord run)
    {
        var order = Math.Min(convergence.MeasuredOrder ?? double.PositiveInfinity, convergence.SpaceOrder);
        var least = problem.Posed.IsPeriodic && !spaces.HasBreaks ? LeastCheckFactor : WaryCheckFactor;
        var factor = spaces.IsOpen ? Math.Clamp(Math.Pow(CheckShare, -1 / order), least, MostCheckFactor) : 2;
        var space = spaces.Finer(run.Settings.Space, run.Settings.Space is JacobiSpectral ? Math.Max(factor, WaryCheckFactor) : factor);
        var unseen = Math.Max(CheckShare, Math.Pow(factor, -order));
        return (Suited(InTime(run).On(space, given)), unseen);
    }

    RunSettings InTime(RunRecord run)
    {
        var settings = run.Settings;
        if (Steppers.IsExact(problem, settings.Stepper))
            return settings;
        if (settings.Step is null)
            return Shorter(run, Math.Pow(CheckShare, -1.0 / settings.Stepper.Order()) * (goal.IsTimeOpen ? 1 : 1.4));

        // A shorter fixed step may well damp away the very same waves, so a fixed step is checked under error control.
        var stepper = Steppers.Implicit(problem, settings.Space);
        var controlled = given with { Space = settings.Space, Stepper = stepper, Step = null, Tolerance = Steppers.Tolerance(stepper, goal.Share / 30) };
        return Settings.Of(problem, controlled) with { LongestStep = Math.Min(Settings.LongestStep(problem), run.Clock.LargestStep / 2) };
    }

    /// <summary>A check on a mesh that the data grade cannot take exponential steps, whatever the user chose.</summary>
    RunSettings Suited(RunSettings settings)
    {
        if (!settings.Stepper.IsExponential() || OptionCheck.ExponentialObstacle(problem, settings.Space) is null)
            return settings;
        var stepper = Steppers.Implicit(problem, settings.Space);
        return settings with { Stepper = stepper, Step = null, Tolerance = Steppers.Tolerance(stepper, goal.Share / 30) };
    }
}
