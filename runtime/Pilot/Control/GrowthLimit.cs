using System.Runtime.CompilerServices;
using Undular.Engine.Runs;
using Undular.Pilot.Survey;

namespace Undular.Pilot.Control;

/// <summary>
/// Keeps steps short enough to follow the fastest growth about the present state. Error control cannot see a seed that is below
/// its tolerance, and a long step damps it.
/// </summary>
internal sealed class GrowthLimit
{
    /// <summary>The symbol is read again when steps have lengthened by this factor, unless they are below a share of the run.</summary>
    const double Lengthening = 4, BriefShare = 1e-4;

    /// <summary>When the limit has held the steps back for growth by e to this power, there is no seed, and it is lifted.</summary>
    const double MostFoldings = 60;

    /// <summary>A step's error in a growing wave is about its turn to the stepper's order, over this.</summary>
    const double ErrorConstant = 30;

    /// <summary>An error that is made early grows too. A frozen symbol says too much, so no more than this is allowed for.</summary>
    const double MostGain = 1e3;

    const int StartingSteps = 40;

    readonly SurveyedProblem problem;
    readonly Integration run;

    /// <summary>The growth, when it was read, the shortest step since, and the growth for which it has held the steps back.</summary>
    readonly double[] growth, readAt, shortest, foldings;

    GrowthLimit(SurveyedProblem problem, Integration run, Notes notes)
    {
        (this.problem, this.run) = (problem, run);
        growth = notes.Array("growth.rate", () => [problem.Waves.FastestGrowth]);
        readAt = notes.Array("growth.read_at", 1);
        shortest = notes.Array("growth.shortest_step", 1);
        foldings = notes.Array("growth.foldings", 1);
        run.LimitSteps(StepLimit.Growth, Limit);
    }

    double Limit
    {
        get
        {
            var stepper = run.Settings.Stepper;
            var level = run.Settings.Tolerance / StepperTraits.Of(stepper).ToleranceShare;
            var gain = Math.Min(MostGain, Math.Exp(growth[0] * problem.Duration));
            var turn = Math.Min(1, Math.Pow(ErrorConstant * level / gain, 1.0 / stepper.Order()));
            return growth[0] * problem.Duration > 1 && foldings[0] < MostFoldings ? turn / growth[0] : double.PositiveInfinity;
        }
    }

    bool HoldsBack => run.Clock.Proposal > Limit / 2;

    /// <summary>A multistep method works up from a tiny step. An exponential one damps nothing, so the data's own growth will do.</summary>
    bool IsStarting => run.Clock.Accepted < StartingSteps && run.Settings.Stepper.IsExponential();

    /// <summary>Null where steps have no estimate, where nothing can grow, or where the steps take all growth exactly.</summary>
    public static GrowthLimit? Of(SurveyedProblem problem, Integration run, Notes notes)
    {
        var isExact = problem.Equation.IsConstantLinear && run.Settings.Stepper.IsExponential();
        var hasNoEstimate = run.Settings is { Step: not null } or { Stepper: Stepper.SspRk3Oe };
        return hasNoEstimate || problem.DampsEveryWave || isExact ? null : new(problem, run, notes);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Follow()
    {
        var step = Math.Max(run.Clock.Proposal, BriefShare * problem.Duration);
        if (step > Lengthening * shortest[0] && run.Clock.Time > BriefShare * problem.Duration && !IsStarting)
            Read();
        shortest[0] = IsStarting ? step : Math.Min(shortest[0], step);
    }

    public void Look()
    {
        if (run.Clock.Time > 0 && (HoldsBack || !problem.Equation.HasConstantCoefficients && problem.Equation.UsesTime))
            Read();
    }

    void Read()
    {
        foldings[0] += HoldsBack ? growth[0] * (run.Clock.Time - readAt[0]) : 0;
        (readAt[0], shortest[0]) = (run.Clock.Time, Math.Max(run.Clock.Proposal, BriefShare * problem.Duration));
        if (!problem.Equation.IsConstantLinear)
            growth[0] = WaveRates.Of(problem, States.Of(problem.Equation, run.Snapshot(), WaveRates.Places)).FastestGrowth;
        foldings[0] = growth[0] > 0 ? foldings[0] : 0;
        run.LimitSteps(StepLimit.Growth, Limit);
    }
}
