namespace Undular.Pilot.Search;

/// <summary>
/// How the difference grows between two runs that end up unrelated. Two waves that have drifted apart differ by their height
/// however far apart they are, so only the early part of that growth says how large the error is.
/// </summary>
/// <param name="Time">The last time since the start at which they were still close.</param>
/// <param name="Share">Their difference then, as a share of the solution's scale.</param>
/// <param name="Rate">If it grows exponentially, as in chaos: it goes as e to this times t.</param>
internal sealed record Divergence(double Time, double Share, double? Rate)
{
    /// <summary>Runs that differ by this share of an unknown's scale are unrelated.</summary>
    public const double Unrelated = 0.03;

    /// <summary>An error in a wave's height changes its speed, so the error in its place grows as t². Chaos outgrows this power.</summary>
    const double DriftPower = 2, ChaosPower = 4.3;

    /// <summary>A sudden event is no steady growth, so each of the last two intervals must show this much.</summary>
    const double LeastGrowth = 1.5;

    const double RoundOff = 1e-13;

    /// <summary>Null if the runs were never seen to be close.</summary>
    public static Divergence? Of(Gap gap, Goal[] goals, double startTime)
    {
        var close = Shares(gap, goals, startTime).TakeWhile(point => point.Share < Unrelated).ToList();
        if (close is not [.., var last])
            return null;
        var half = close.FindLast(point => point.Time <= 0.6 * last.Time);
        var between = close.FindLast(point => point.Time <= 0.85 * last.Time);
        var isSteady = last.Share > LeastGrowth * between.Share && between.Share > LeastGrowth * half.Share;
        var isChaotic = half.Share > 0 && isSteady && Math.Log(last.Share / half.Share, last.Time / half.Time) > ChaosPower;
        return new(last.Time, last.Share, isChaotic ? Math.Log(last.Share / half.Share) / (last.Time - half.Time) : null);
    }

    /// <summary>The largest difference so far, as a share of its unknown's scale, at each time since the start.</summary>
    public static IEnumerable<(double Time, double Share)> Shares(Gap gap, Goal[] goals, double startTime)
    {
        var share = 0.0;
        foreach (var at in gap.Times)
        {
            share = Math.Max(share, at.Sizes.Zip(goals, (size, goal) => size / goal.Scale).Max());
            yield return (at.Time - startTime, share);
        }
    }

    /// <summary>What the difference would be at a later time, if it went on growing as it began.</summary>
    public double At(double time) => Share * (Rate is { } rate ? Math.Exp(rate * (time - Time)) : Math.Pow(time / Time, DriftPower));

    /// <summary>The time by which round-off alone grows to a share of the scale.</summary>
    public double? Horizon(double share) => Math.Log(Math.Max(Math.E, share / RoundOff)) / Rate;
}
