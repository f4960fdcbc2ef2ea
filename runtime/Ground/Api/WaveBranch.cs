namespace Undular;

/// <summary>A family of waves, in the order in which it was followed.</summary>
public sealed class WaveBranch
{
    internal WaveBranch()
    {
    }

    /// <summary>Its waves, with the folds and the changes of stability in their places.</summary>
    public IReadOnlyList<BranchPoint> Points { get; internal init; } = [];

    /// <summary>Where it turns back.</summary>
    public IReadOnlyList<BranchPoint> Folds { get; internal init; } = [];

    /// <summary>Where it gains or loses stability, if that was asked for.</summary>
    public IReadOnlyList<BranchPoint> StabilityChanges { get; internal init; } = [];

    /// <summary>Why it goes no further.</summary>
    public BranchEnd End { get; internal init; }

    /// <summary>Reasons to doubt it: each kind of warning that its waves have, and an early end.</summary>
    public IReadOnlyList<SolverWarning> Warnings { get; internal init; } = [];
}

/// <summary>One wave of a branch.</summary>
/// <param name="Value">That of the speed, the frequency or the parameter that is followed.</param>
/// <param name="Wave">The wave there.</param>
public sealed record BranchPoint(double Value, SteadyWave Wave);

/// <summary>Why a branch goes no further.</summary>
public enum BranchEnd
{
    /// <summary>It came to the far end of the range.</summary>
    Reached,

    /// <summary>It turned at a fold, and came back to, or very near to, the value at which it began.</summary>
    Returned,

    /// <summary>Its waves shrank to a flat state.</summary>
    Flat,

    /// <summary>No next wave was found, or the limit on their number was met. A warning says which.</summary>
    Stalled,

    /// <summary>It was cancelled.</summary>
    Cancelled,
}
