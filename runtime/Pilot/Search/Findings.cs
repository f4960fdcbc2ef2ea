using Undular.Engine.Runs;

namespace Undular.Pilot.Search;

/// <summary>What kept a search from its accuracy.</summary>
internal enum Limit
{
    None,
    RoundOff,

    /// <summary>What the user fixed.</summary>
    Fixed,
    Chaos,

    /// <summary>The runs put the request beyond the work allowed.</summary>
    Work,

    /// <summary>The answer comes from a checkpoint that does not say.</summary>
    NotStored,
}

/// <summary>The run that a solve returns, and what is known of its error.</summary>
internal sealed record Findings(RunRecord Run)
{
    /// <summary>What was asked of each unknown that counts. Empty if no accuracy was sought.</summary>
    public Goal[] Goals { get; init; } = [];

    /// <summary>The estimated error of each, if the run was checked.</summary>
    public double[]? Errors { get; init; }

    public Comparison? Comparison { get; init; }

    public Limit Limit { get; init; }

    /// <summary>A tighter run that broke down.</summary>
    public RunRecord? Breakdown { get; init; }

    /// <summary>Whether the runs wore away some waves that matter.</summary>
    public bool LosesWaves { get; init; }

    public Divergence? Divergence { get; init; }

    /// <summary>Every run of the ladder, finished or not, loosest first.</summary>
    public IReadOnlyList<Rung> Rungs { get; init; } = [];

    public bool IsMet => Errors?.Zip(Goals).All(pair => pair.First <= pair.Second.Accuracy) == true;

    public static Findings Of(IReadOnlyList<Rung> rungs, List<Rung> finished, Estimate? estimate, Limit limit)
    {
        var last = rungs[^1];

        // A run that broke down says more than a tighter one that was too slow to come as far.
        var telling = finished.LastOrDefault() ?? rungs.LastOrDefault(rung => !rung.IsOutOfWork) ?? last;
        return new(telling.Run)
        {
            Goals = estimate?.Goals ?? [],
            Errors = estimate?.Errors,
            Comparison = estimate is null ? null : new(finished[^2].Run, Math.Max(estimate.ShareOfGap, 1)),
            Limit = limit == Limit.None && estimate is not null ? Limit.RoundOff : limit,
            Breakdown = finished.Count > 0 && !last.Run.IsFinished && !last.IsOutOfWork ? last.Run : null,
            Divergence = estimate?.Divergence,
            LosesWaves = estimate?.LosesWaves == true,
            Rungs = [.. rungs.OrderByDescending(rung => rung.Level.Time)],
        };
    }

    /// <summary>The accuracy that was asked of a field's unknown, if one was.</summary>
    public double? AccuracyOf(int field) => Array.FindLast(Goals, goal => goal.Unknown.Field <= field)?.Accuracy;
}
