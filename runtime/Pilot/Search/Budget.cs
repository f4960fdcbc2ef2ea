using Undular.Pilot.Control;
using Undular.Pilot.Planning;

namespace Undular.Pilot.Search;

/// <summary>The work that a search may still spend, in the units of <see cref="WorkModel"/>.</summary>
internal sealed class Budget
{
    /// <summary>About half a minute's worth.</summary>
    public const double Whole = 3e10;

    /// <summary>The first run may take this share, and the second the rest.</summary>
    const double FirstShare = 0.3;

    /// <summary>
    /// Without a run there is no answer at all, so if the first is beyond its share, a very loose one may take so many budgets.
    /// The search may then take so many times what that did.
    /// </summary>
    const double LoosestBudgets = 10, LoosestRuns = 10;

    /// <summary>
    /// A thin layer looks like a shock until it is resolved, so this share is spent even on a request that seems out of reach.
    /// </summary>
    const double Patience = 0.1;

    /// <summary>
    /// A run's work goes as its tightness to a power between the first two of these. At a singularity, where cells narrow as fast
    /// as the tolerance falls, it is between the last two.
    /// </summary>
    const double LeastGrowth = 0.25, MostGrowth = 0.5, LeastSingularGrowth = 0.5, MostSingularGrowth = 1.5;

    /// <summary>Rivals are tried when a run has taken this many times the work that was forecast.</summary>
    const double Overrun = 2;

    readonly double spent;

    public Budget(IReadOnlyList<Rung> rungs, double spentBefore)
    {
        spent = spentBefore + rungs.Sum(rung => rung.Work);
        var isLarge = rungs is [{ Run.IsFinished: false } first, { Run.IsFinished: true } second, ..]
            && second.Level.Time > first.Level.Time;
        Left = Math.Max(Whole, isLarge ? LoosestRuns * rungs[1].Work : 0) - spent;
    }

    public double Left { get; }

    /// <summary>Whether the runs show a singularity, or lose waves, which each tighter run then follows for longer.</summary>
    public bool IsSingular { get; init; }

    public static double OfFirst(double spent) => FirstShare * (Whole - spent);

    public static double OfSecond(double spent) => (1 - FirstShare) * (Whole - spent);

    public static double OfLooser(Rung rung) => Overrun * rung.Work;

    public (double Expected, double Most) For(Level level, List<Rung> finished, bool isInReach) => finished switch
    {
        [] => (0, LoosestBudgets * Whole),
        _ => (Overrun * Forecast(level, finished), isInReach ? Left : Patience * Whole - spent),
    };

    public bool Allows(Level level, List<Rung> finished, bool isInReach) =>
        Forecast(level, finished) <= (isInReach ? Left : Patience * Whole - spent);

    double Forecast(Level level, List<Rung> finished)
    {
        var last = finished[^1];
        var seen = finished is [.., var before, _] && before.Steppers[0] == last.Steppers[0]
            ? Math.Log(WorkModel.Spent(last.Run) / WorkModel.Spent(before.Run), before.Level.Time / last.Level.Time)
            : 0;
        var growth = !IsSingular
            ? Math.Clamp(seen, LeastGrowth, MostGrowth)
            : Math.Clamp(seen, LeastSingularGrowth, MostSingularGrowth);
        return WorkModel.Spent(last.Run) * Math.Pow(last.Level.Time / level.Time, growth);
    }
}
