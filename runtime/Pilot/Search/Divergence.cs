namespace Undular.Pilot.Search;

/// <summary>Chaos as runs show it: a difference that grows exponentially in time, from a start that refining does shrink.</summary>
/// <param name="Rate">The difference grows as e to this times t.</param>
/// <param name="Horizon">The time by which round-off alone grows to the accuracy.</param>
internal sealed record Divergence(double Rate, double Horizon)
{
    /// <summary>Growth in the second half of its time by more than this is no low power of t: t³ gives 8.</summary>
    const double LeastGrowth = 20;

    /// <summary>A sudden event is no steady growth, so each of the last two quarters must show this much.</summary>
    const double LeastQuarterGrowth = 1.5;

    const double LeastShrinking = 3;
    const int LeastTimes = 4;
    const double RoundOff = 1e-13;

    /// <summary>Null if the curves show no such thing.</summary>
    /// <param name="coarse">The difference between two runs.</param>
    /// <param name="fine">The difference between two finer ones.</param>
    /// <param name="share">The accuracy, as a share of the solution's size.</param>
    public static Divergence? Of(GapCurve coarse, GapCurve fine, double share)
    {
        var (gaps, last) = (fine.Gaps, fine.Last);
        var (half, threeQuarters) = (last / 2, last * 3 / 4);
        var isSteady = gaps[last] > LeastQuarterGrowth * gaps[threeQuarters] && gaps[threeQuarters] > LeastQuarterGrowth * gaps[half];
        var early = Math.Min(coarse.EndTime, fine.EndTime) / 2;
        var startShrinks = last >= LeastTimes && LeastShrinking * fine.At(early) < coarse.At(early);
        if (!startShrinks || !isSteady || gaps[last] < LeastGrowth * gaps[half])
            return null;
        var rate = Math.Log(gaps[last] / gaps[half]) / ((last - half) * fine.Interval);
        return new(rate, Math.Log(Math.Max(Math.E, share / RoundOff)) / rate);
    }
}
