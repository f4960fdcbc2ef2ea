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

    /// <summary>A thin layer looks like a shock until it is resolved, so this share is spent even on a request that seems out of reach.</summary>
    const double Patience = 0.1;

    /// <summary>A run's work goes as its tightness to a power between these. The first is that of a smooth solution.</summary>
    const double LeastGrowth = 0.3, MostGrowth = 1.5;

    /// <summary>Rivals are tried when a run has taken this many times the work that was forecast.</summary>
    const double Overrun = 2;

    readonly double spent;

    public Budget(IReadOnlyList<Rung> rungs, double spentBefore)
    {
        spent = spentBefore + rungs.Sum(rung => rung.Work);
        var isLarge = rungs is [{ Run.IsFinished: false } first, { Run.IsFinished: true } second, ..] && second.Level.Time > first.Level.Time;
        Left = Math.Max(Whole, isLarge ? LoosestRuns * rungs[1].Work : 0) - spent;
    }

    public double Left { get; }

    public static double OfFirst(double spent) => FirstShare * (Whole - spent);

    public static double OfSecond(double spent) => (1 - FirstShare) * (Whole - spent);

    public (double Expected, double Most) For(Level level, List<Rung> finished) => finished switch
    {
        [] => (0, LoosestBudgets * Whole),
        [var loosest, ..] when level.Time > loosest.Level.Time => (0, loosest.Work),
        _ => (Overrun * Forecast(level, finished), Left),
    };

    public bool Allows(Level level, List<Rung> finished, bool isInReach) =>
        Forecast(level, finished) <= (isInReach ? Left : Patience * Whole - spent);

    static double Forecast(Level level, List<Rung> finished)
    {
        var last = finished[^1];
        var growth = SpaceControl.AtFloor(last.Run.Notes).Size > 0 ? 1 : LeastGrowth;
        if (finished is [.., var before, _])
        {
            var seen = Math.Log(WorkModel.Spent(last.Run) / WorkModel.Spent(before.Run), before.Level.Time / last.Level.Time);
            growth = Math.Clamp(seen, growth, MostGrowth);
        }

        return WorkModel.Spent(last.Run) * Math.Pow(last.Level.Time / level.Time, growth);
    }
}
