using Undular.Engine.Runs;

namespace Undular.Pilot.Search;

/// <summary>
/// Steps that ride their stability limit stir up ripples of a cell's width, which no finer mesh removes. This tells them from a
/// rough solution, by one run with shorter steps, and then keeps later runs below the limit.
/// </summary>
internal sealed class StepNoise(Runner runner, Goal goal)
{
    /// <summary>At the limit, the controller rejects more than this share of the steps.</summary>
    const double RejectedShare = 0.05;

    /// <summary>Steps of this share of the mean step are stable.</summary>
    const double SafeShare = 0.7;

    /// <summary>The longest stable step times the count of unknowns, once ripples have been seen.</summary>
    double? limit;
    bool hasLooked;

    public RunRecord Run(RunSettings settings, RunRecord before, double progressShare)
    {
        var run = Attempt(settings, limit, progressShare);
        if (hasLooked || !IsSuspect(before, run))
            return run;
        hasLooked = true;
        var safe = SafeShare * settings.Duration / run.Clock.Accepted * settings.Unknowns;
        var calm = Attempt(settings, safe, progressShare);
        if (!calm.IsFinished || Roughness.Of(calm) > Roughness.Of(run) / 2)
            return run;
        limit = safe;
        return calm;
    }

    RunRecord Attempt(RunSettings settings, double? bound, double progressShare)
    {
        if (bound is not null && HasLimit(settings))
            settings = settings with { LongestStep = Math.Min(settings.LongestStep, bound.Value / settings.Unknowns) };
        return runner.Run(settings, progressShare, goal.MostAttempts(settings));
    }

    bool HasLimit(RunSettings settings) => goal.IsTimeOpen && settings.Stepper != Stepper.Rodasp && !settings.Stepper.IsExponential();

    /// <summary>A finer mesh that shows less than half of its order, under steps that are often rejected.</summary>
    bool IsSuspect(RunRecord before, RunRecord run)
    {
        var finerBy = (double)run.Settings.Unknowns / before.Settings.Unknowns;
        if (!run.IsFinished || !HasLimit(run.Settings) || finerBy <= 1 || run.Clock.Rejected < RejectedShare * run.Clock.Accepted)
            return false;
        var roughness = Roughness.Of(run);
        return roughness > goal.Aim && roughness > Roughness.Of(before) * Math.Pow(finerBy, -(run.Settings.Degree + 1) / 2.0);
    }
}
