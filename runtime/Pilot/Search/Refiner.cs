using Undular.Engine.Runs;
using Undular.Pilot.Survey;

namespace Undular.Pilot.Search;

/// <summary>Says how much finer the next run is to be, in space and in time.</summary>
internal sealed class Refiner(
    SurveyedProblem problem, SolverOptions given, Goal goal, Spaces spaces, Convergence convergence, FirstRun firstRun)
{
    /// <summary>A check is meant to have this share of the error that it checks.</summary>
    const double CheckShare = 0.3;

    /// <summary>Cell counts are rounded up, so in space it is enough to ask for this.</summary>
    const double MostCheckShare = 0.4;

    /// <summary>
    /// A check's mesh is finer by a factor between these. Ends and breaks may hide a lower order, and then it takes the next.
    /// </summary>
    const double LeastCheckFactor = 1.12, MostCheckFactor = 2, WaryCheckFactor = 1.35;

    /// <summary>Less refinement in space than this is lost in the luck of where edges fall.</summary>
    const double LeastSpaceFactor = 1.08;

    /// <summary>
    /// In one move the error in time is cut to no less than a share. Steps that were needlessly short go back no
    /// further than was tried.
    /// </summary>
    const double LeastTimeShare = 1.0 / 400, MostTimeShare = 8;

    public Pacing Pacing { get; } = new();

    /// <summary>The share of a run's error in time that may be left.</summary>
    public double TimeShare(RunRecord run, double timeError)
    {
        var fixedError = spaces.IsOpen ? 0 : Math.Min(convergence.SpaceError(run), goal.Aim / 2);
        return Math.Min(MostTimeShare, Convergence.TimeShare * (goal.Aim - fixedError) / timeError);
    }

    /// <summary>
    /// The settings that should meet the request, as far as the orders can be trusted. Null if all that falls short is fixed.
    /// </summary>
    public RunSettings? Toward(RunRecord run, double timeError)
    {
        var spaceFactor = convergence.SpaceFactor(run);
        var space = spaceFactor <= 1 ? null
            : spaces.IsOpen ? spaces.Refine(run, Math.Clamp(spaceFactor, LeastSpaceFactor, Convergence.MostSpaceFactor), convergence)
            : convergence.SpaceError(run) > goal.Aim / 2 ? spaces.Higher(run.Settings.Space)
            : null;

        // While the mesh is still far off, it is not known that the request can be met, and shorter steps would be wasted.
        // A run that its steps have ruined shows nothing of its mesh, though.
        var isFar = spaces.IsOpen && spaceFactor > Convergence.MostSpaceFactor && timeError < goal.Scale;
        var timeShare = isFar ? 1 : Math.Max(TimeShare(run, timeError), LeastTimeShare);
        var mayShorten = goal.IsTimeOpen && !Steppers.IsExact(problem, run.Settings.Stepper)
            && run.Settings.Tolerance > Steppers.LeastTolerance;
        if (space is null && !(mayShorten && timeShare < 1))
            return null;
        var settings = mayShorten && timeShare != 1 ? Pacing.Leaving(run, timeShare) : run.Settings;
        return firstRun.Retried(run, firstRun.Suited(settings.On(space ?? run.Settings.Space, given)));
    }

    /// <summary>A finer run, and the share of this one's error that it is expected to keep.</summary>
    public (RunSettings Settings, double Unseen) ToCheck(RunRecord run)
    {
        var order = Math.Min(convergence.MeasuredOrder ?? double.PositiveInfinity, convergence.SpaceOrder);
        var least = problem.Posed.IsPeriodic && !spaces.HasBreaks ? LeastCheckFactor : WaryCheckFactor;
        var factor = spaces.IsOpen ? Math.Clamp(Math.Pow(MostCheckShare, -1 / order), least, MostCheckFactor) : 2;
        var space = spaces.Finer(
            run.Settings.Space, run.Settings.Space is JacobiSpectral ? Math.Max(factor, WaryCheckFactor) : factor);
        var settings = Suited(InTime(run).On(space, given));
        var isGraded = space is DiscontinuousGalerkin { Mesh.GivenEdges: not null };
        var reached = isGraded ? factor : (double)settings.Unknowns / run.Settings.Unknowns;
        return (settings, Math.Max(CheckShare / 2, Math.Pow(reached, -order)));
    }

    RunSettings InTime(RunRecord run)
    {
        var settings = run.Settings;
        if (Steppers.IsExact(problem, settings.Stepper))
            return settings;
        if (settings.Step is null)
            return Pacing.Leaving(run, goal.IsTimeOpen ? CheckShare : CheckShare * CheckShare);

        // A shorter fixed step may well damp away the very same waves, so a fixed step is checked under error control.
        var stepper = Steppers.Implicit(problem, settings.Space);
        var controlled = given with
        {
            Space = settings.Space,
            Stepper = stepper,
            Step = null,
            Tolerance = Steppers.Tolerance(stepper, goal.Share / 30),
        };
        return Settings.Of(problem, controlled) with
        {
            LongestStep = Math.Min(Settings.LongestStep(problem), run.Clock.LargestStep / 2),
        };
    }

    /// <summary>A check on a mesh that the data grade cannot take exponential steps, whatever the user chose.</summary>
    public RunSettings Suited(RunSettings settings)
    {
        if (!settings.Stepper.IsExponential() || OptionCheck.ExponentialObstacle(problem, settings.Space) is null)
            return settings;
        var stepper = Steppers.Implicit(problem, settings.Space);
        return settings with { Stepper = stepper, Step = null, Tolerance = Steppers.Tolerance(stepper, goal.Share / 30) };
    }
}
