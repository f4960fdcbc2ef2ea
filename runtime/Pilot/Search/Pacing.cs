using Undular.Engine.Runs;

namespace Undular.Pilot.Search;

/// <summary>How a run's error in time answers to its tolerance and its steps.</summary>
internal sealed class Pacing
{
    /// <summary>
    /// A finer run leaves no more than this share of an error, since its longest steps are cut even where its count is not.
    /// </summary>
    const double MostShareLeft = 0.55;

    /// <summary>The error is taken to go as the tolerance to a power between these.</summary>
    const double LeastPower = 0.8, MostPower = 1.4;

    Stepper measured;
    double power = 1;

    /// <summary>
    /// The share of one run's error in time that is left in another, going by their tolerances and the steps that they took.
    /// </summary>
    public static double ShareLeft(RunRecord coarse, RunRecord fine)
    {
        var bySteps = Math.Pow((double)coarse.Clock.Accepted / fine.Clock.Accepted, fine.Settings.Stepper.Order());
        if (fine.Settings.Step is not null || coarse.Settings.Step is not null)
            return bySteps;

        // Steps that were added for stability's sake remove no error.
        return Math.Max(bySteps, fine.Settings.Tolerance / coarse.Settings.Tolerance);
    }

    /// <summary>The same, for a run that is meant to be finer.</summary>
    public static double Unseen(RunRecord coarse, RunRecord fine) => Math.Min(MostShareLeft, ShareLeft(coarse, fine));

    /// <summary>The stride for a run like this one, which depends on whether its steps were steady.</summary>
    public static int StrideAfter(RunRecord run) =>
        run.Clock.LargestStep * run.Clock.Attempts < 3 * run.Settings.Duration ? Steppers.StrideOf(run.Settings) : 1;

    /// <summary>Takes note of two runs on one mesh.</summary>
    public void Measure(RunRecord coarse, RunRecord fine)
    {
        var seen = Math.Log(ShareLeft(coarse, fine), fine.Settings.Tolerance / coarse.Settings.Tolerance);
        measured = fine.Settings.Stepper;
        power = double.IsFinite(seen) ? Math.Clamp(seen, LeastPower, MostPower) : 1;
    }

    /// <summary>The same run with the steps that should leave a share of its error in time.</summary>
    public RunSettings Leaving(RunRecord run, double share)
    {
        var settings = run.Settings;
        var isExtrapolated = settings.Stepper == Stepper.Adams5
            ? settings.IsCautious
            : settings.Stepper is not (Stepper.Etd4 or Stepper.Lawson4 or Stepper.SemiImplicitEuler or Stepper.SemiImplicitCn);
        var nominal = isExtrapolated ? 1 : settings.Stepper.Order() / (settings.Stepper.Order() + 1.0);

        // Steps that stability or output times hold back do not answer to the tolerance, so the longest are bounded too.
        var longest = Math.Min(run.Clock.LargestStep, 2 * settings.Duration / run.Clock.Accepted);
        return settings with
        {
            Tolerance = Steppers.Clamp(
                settings.Tolerance
                    * Math.Pow(share, 1 / (measured == settings.Stepper ? Math.Max(power, nominal) : nominal))),
            LongestStep = longest * Math.Pow(share, 1.0 / settings.Stepper.Order()),
            Stride = StrideAfter(run),
        };
    }
}
