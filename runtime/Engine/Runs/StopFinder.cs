using MathNet.Numerics.RootFinding;
using Undular.Measures;
using Undular.Numerics;

namespace Undular.Engine.Runs;

/// <summary>What ends a run before its end time.</summary>
/// <param name="Margin">One number, which is positive where the condition holds.</param>
/// <param name="Scales">The range of each field.</param>
internal sealed record StopCondition(MeasureFormula Margin, double[] Scales);

/// <summary>Sees every step before it is kept, and cuts short the one in which a condition comes to hold.</summary>
internal sealed class StopFinder
{
    /// <summary>
    /// An exponential step can carry a pulse right past a gauge, so one may change a field by only this share of its range.
    /// </summary>
    const double MostChange = 0.25;

    /// <summary>
    /// A crest may only just cross a threshold. So a step goes only this share of the way to where the margin is headed,
    /// until it is as short as the next share of the longest.
    /// </summary>
    const double ShareOfWay = 0.5, LeastShare = 1.0 / 32;

    /// <summary>A new step size costs a factorisation, so the limit is kept until it is out by this factor.</summary>
    const double Hysteresis = 1.5;

    const string RatesNote = "stop.rates";

    readonly Integration run;
    readonly StopCondition condition;
    readonly double[] rates, limit;
    (Snapshot State, double Margin) before, after;

    public StopFinder(Integration run, StopCondition condition, Notes notes)
    {
        (this.run, this.condition) = (run, condition);
        rates = notes.Array(RatesNote, condition.Scales.Length);
        limit = notes.Array("stop.limit", () => [double.PositiveInfinity]);
        before = after = Seen(run.Snapshot());
        run.LimitSteps(StepLimit.Stop, limit[0]);
        run.Overshoots = Overshoots;
    }

    /// <summary>How fast each field was changing in a run's last step, if it had a condition.</summary>
    public static double[] RatesOf(RunRecord run) => run.Notes.All.GetValueOrDefault(RatesNote, new double[run.Settings.Fields]);

    /// <summary>Limits the next step, after one that was kept.</summary>
    public void AfterStep()
    {
        var pace = (after.Margin - before.Margin) / run.LastStep;
        var longest = pace > 0 ? Math.Max(ShareOfWay * -after.Margin / pace, LeastShare * run.Clock.LargestStep) : double.PositiveInfinity;
        for (var field = 0; field < rates.Length && run.Settings.Stepper.IsExponential(); field++)
            longest = rates[field] > 0 ? Math.Min(longest, MostChange * condition.Scales[field] / rates[field]) : longest;
        if (longest < limit[0] / Hysteresis || longest > limit[0] * Hysteresis)
            run.LimitSteps(StepLimit.Stop, limit[0] = longest);
        before = after;
    }

    /// <summary>Ends the run within the step that overshot.</summary>
    public StepOutcome Land()
    {
        var whole = run.LastStep;
        double Margin(double share) => share switch
        {
            <= 0 => before.Margin,
            >= 1 => after.Margin,
            _ => Seen(run.Trial(share * whole)).Margin,
        };

        var precision = Math.Max(Rounding.Unit, run.Slack / whole);
        if (!(before.Margin < 0) || !Brent.TryFindRoot(Margin, 0, 1, precision, maxIterations: 60, out var root))
            root = Bisected(Margin, precision);
        return run.StopAfter(Math.Max(root, precision) * whole);
    }

    /// <summary>A margin may have no value before it has a positive one, and then only its sign can guide the search.</summary>
    static double Bisected(Func<double, double> margin, double precision)
    {
        double low = 0, high = 1;
        while (high - low > precision)
        {
            var middle = (low + high) / 2;
            (low, high) = margin(middle) > 0 ? (low, middle) : (middle, high);
        }

        return high;
    }

    (Snapshot State, double Margin) Seen(Snapshot state) => (state, condition.Margin.Evaluate(state));

    bool Overshoots(Vec next)
    {
        after = Seen(run.System.Snapshot(run.Clock.Time + run.LastStep, next));
        if (before.State.Edges != after.State.Edges)
            before = Seen(run.Snapshot());
        foreach (var (field, values) in after.State.Fields.Index())
            rates[field] = LargestChange(before.State.Fields[field], values) / run.LastStep;
        return after.Margin > 0;
    }

    /// <summary>A bound, since no Legendre polynomial exceeds 1.</summary>
    static double LargestChange(Snapshot from, Snapshot to)
    {
        var largest = 0.0;
        for (var cell = 0; cell < to.Cells; cell++)
        {
            var change = 0.0;
            for (var mode = 0; mode <= to.Degree; mode++)
                change += Math.Abs(to.Modes(cell)[mode] - from.Modes(cell)[mode]);
            largest = Math.Max(largest, change);
        }

        return largest;
    }
}
