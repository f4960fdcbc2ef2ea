using Undular.Engine.Runs;

namespace Undular.Pilot.Search;

/// <summary>Chaos as runs show it: a difference that grows exponentially in time, from a start that refining does shrink.</summary>
/// <param name="Rate">The difference grows as e to this times t.</param>
/// <param name="Horizon">The time by which round-off alone grows to the accuracy.</param>
internal sealed record Divergence(double Rate, double Horizon)
{
    const int Times = 32;

    /// <summary>The runs are compared over this share of the time first, and then over so many times more.</summary>
    const double FirstShare = 1.0 / 64, Widening = 4;

    /// <summary>A difference of this share of the range has stopped growing.</summary>
    const double Saturated = 0.05;

    /// <summary>Growth in the second half of its time by more than this is no low power of t: t³ gives 8.</summary>
    const double LeastGrowth = 20;

    /// <summary>A sudden event is no steady growth, so each of the last two quarters must show this much.</summary>
    const double LeastQuarterGrowth = 2;

    const double Tightening = 100;
    const double RoundOff = 1e-13;

    /// <summary>Null if the runs show no such thing.</summary>
    public static Divergence? Of(Runner runner, RunRecord resolved, double accuracy)
    {
        var range = Roughness.Range(resolved.Notes);
        for (var share = FirstShare; share <= 1; share *= Widening)
        {
            var loose = resolved.Settings with { EndTime = share * resolved.Settings.EndTime, Snapshots = Times };
            var (middle, tight) = (Tighter(loose), Tighter(Tighter(loose)));
            if (Gaps(runner, loose, middle) is not { } coarse)
                return null;
            if (coarse.Max() < Saturated * range)
                continue;
            return Gaps(runner, middle, tight) is { } fine ? Fit(coarse, fine, loose.EndTime, range, accuracy) : null;
        }

        return null;
    }

    static RunSettings Tighter(RunSettings settings) => settings with
    {
        Tolerance = Steppers.Clamp(settings.Tolerance / Tightening),
        LongestStep = settings.LongestStep / 2,
    };

    /// <summary>The largest difference so far, at each time.</summary>
    static double[]? Gaps(Runner runner, RunSettings a, RunSettings b)
    {
        const double progressShare = 0.1;
        var (first, second) = (runner.Run(a, progressShare), runner.Run(b, progressShare));
        if (!first.IsFinished || !second.IsFinished)
            return null;
        var gaps = new double[Times + 1];
        for (var i = 1; i <= Times; i++)
            gaps[i] = Math.Max(gaps[i - 1], Gap.Between(first.Snapshots[i], second.Snapshots[i]).Size);
        return gaps;
    }

    static Divergence? Fit(double[] coarse, double[] fine, double endTime, double range, double accuracy)
    {
        var last = Array.FindLastIndex(fine, gap => gap < Saturated * range);
        var (half, threeQuarters) = (last / 2, last * 3 / 4);
        var isSteady = fine[last] > LeastQuarterGrowth * fine[threeQuarters] && fine[threeQuarters] > LeastQuarterGrowth * fine[half];
        var startShrinks = last >= 4 && fine[last / 4] < coarse[last / 4] / 3;
        if (!startShrinks || !isSteady || fine[last] < LeastGrowth * fine[half])
            return null;
        var rate = Math.Log(fine[last] / fine[half]) / ((last - half) * endTime / Times);
        return new(rate, Math.Log(Math.Max(Math.E, accuracy / (RoundOff * range))) / rate);
    }
}
