using Undular.Engine.Runs;

namespace Undular.Pilot.Search;

/// <summary>
/// How the difference between two runs grows in time. Two waves that have drifted apart differ by their height however far apart
/// they are, so only the early part of this curve says how large an error is.
/// </summary>
/// <param name="Gaps">The largest difference so far, at even times from the start, up to where it stops growing.</param>
/// <param name="Interval">The time between them.</param>
internal sealed record GapCurve(double[] Gaps, double Interval)
{
    const int Times = 32;

    /// <summary>The runs are compared over this share of the time first, and then over so many times more.</summary>
    const double FirstShare = 1.0 / 64, Widening = 4;

    /// <summary>A difference of this share of the range has stopped growing.</summary>
    const double Saturated = 0.05;

    /// <summary>An error in a wave's height changes its speed, so the error in its place grows as t².</summary>
    const double MostPower = 2;

    const double ProgressShare = 0.03;

    public int Last => Gaps.Length - 1;

    public double EndTime => Last * Interval;

    /// <summary>Null if a run could not be finished.</summary>
    /// <param name="runner">Makes the runs.</param>
    /// <param name="goal">Bounds their work.</param>
    /// <param name="pair">The two runs.</param>
    /// <param name="range">The range of the solution.</param>
    /// <param name="mostShare">The share of the whole time beyond which they are not followed.</param>
    public static GapCurve? Of(
        Runner runner, Goal goal, (RunSettings Coarse, RunSettings Fine) pair, double range, double mostShare = 1)
    {
        for (var share = FirstShare; ; share *= Widening)
        {
            var endTime = share * pair.Coarse.Duration;
            RunRecord Shortened(RunSettings settings) =>
                runner.Run(settings with { Duration = endTime, Snapshots = Times }, ProgressShare, goal.MostAttempts(settings));
            var (coarse, fine) = (Shortened(pair.Coarse), Shortened(pair.Fine));
            if (!coarse.IsFinished || !fine.IsFinished)
                return null;

            var gaps = new double[Times + 1];
            for (var i = 1; i <= Times; i++)
                gaps[i] = Math.Max(gaps[i - 1], Gap.Between(coarse.Snapshots[i], fine.Snapshots[i]).Size);
            var last = Array.FindLastIndex(gaps, gap => gap < Saturated * range);
            if (last < Times || share >= mostShare)
                return new(gaps[..(Math.Max(last, 2) + 1)], endTime / Times);
        }
    }

    /// <summary>The difference at a time within the curve.</summary>
    public double At(double time) => Gaps[Math.Clamp((int)Math.Round(time / Interval), 1, Last)];

    /// <summary>What the difference would be at a later time, if it went on growing as it began.</summary>
    public double Continued(double time)
    {
        var half = Last / 2;
        var power = Math.Log(Gaps[Last] / Gaps[half], (double)Last / half);
        return Gaps[Last] * Math.Pow(time / EndTime, double.IsFinite(power) ? Math.Min(power, MostPower) : 0);
    }
}
