using Undular.Engine.Time;

namespace Undular.Engine.Runs;

/// <summary>What a run needs to go on.</summary>
/// <param name="Clock">Where it is. A clock with no steps planned plans them afresh.</param>
/// <param name="Modes">The solution, in a basis that never changes.</param>
internal sealed record RunState(StepClock Clock, double[] Modes)
{
    /// <summary>The mesh, if it follows the solution.</summary>
    public double[]? Edges { get; init; }

    /// <summary>The name of the basis that <see cref="Vectors"/> are in.</summary>
    public string Basis { get; init; } = "";

    /// <summary>The solution again if that basis is another, and then the stepper's memory.</summary>
    public double[][] Vectors { get; init; } = [];

    public double[] PastSteps { get; init; } = [];

    public double LastStep { get; init; }
}

internal enum RunEnd
{
    /// <summary>It is still under way.</summary>
    None,
    Finished,
    BlewUp,
    Collapsed,

    /// <summary>An observer found a fault in the state.</summary>
    Halted,

    /// <summary>It used up the work that it was allowed.</summary>
    Paused,

    /// <summary>A mesh that cannot change no longer holds the solution to its tolerance.</summary>
    Outgrown,
}

/// <summary>A run as far as it went.</summary>
internal sealed record RunRecord(RunSettings Settings, RunEnd End, StepClock Clock, List<Snapshot> Snapshots, Notes Notes)
{
    /// <summary>Null once the run has finished.</summary>
    public RunState? State { get; init; }

    /// <summary>The state at some times along the way.</summary>
    public List<Snapshot> Frames { get; init; } = [];

    /// <summary>The work that it was allowed.</summary>
    public double MostWork { get; init; } = double.PositiveInfinity;

    public bool IsFinished => End == RunEnd.Finished;

    /// <summary>Whether it finished, and has every output.</summary>
    public bool IsWhole => Clock.HasStopped
        ? Snapshots.Count == Clock.Interval + 2 && (!Settings.IsThin || Settings.OutputTime(Clock.Interval + 1) >= Clock.Time)
        : Snapshots.Count == Settings.Snapshots + 1;

    /// <summary>Whether it is a pause that the run has since gone on from.</summary>
    public bool IsSpent => !IsFinished && State is null;

    public RunRecord Spent() => this with { State = null, Snapshots = Snapshots[..1], Frames = [] };

    /// <summary>With only the outputs by which runs are compared.</summary>
    public RunRecord Thinned() =>
        IsWhole ? this with { Snapshots = [.. Snapshots.Where((_, output) => IsCompared(output))] } : this;

    bool IsCompared(int output) => Settings.IsSampled(output) || output == Snapshots.Count - 1;
}
