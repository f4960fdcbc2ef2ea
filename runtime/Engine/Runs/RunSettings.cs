using Undular.Engine.Space;

namespace Undular.Engine.Runs;

/// <summary>A time on which steps must land. At a switch the data jump, and are read from each step's own side.</summary>
internal readonly record struct Stop(double Time, bool IsSwitch);

/// <summary>A time at which a run's state is wanted, unless fewer than so many steps have passed since the last such.</summary>
internal readonly record struct Frame(double Time, int LeastSteps);

/// <summary>Everything that one run is told. Nothing is left open.</summary>
internal sealed record RunSettings
{
    /// <summary>A run that keeps only some of its outputs keeps about this many.</summary>
    const int SampledOutputs = 256;

    /// <summary>With fewer unknowns for each thread, handing over a loop costs more than sharing it saves.</summary>
    const int UnknownsPerThread = 12_000;

    /// <summary>A jolt is eased in over this share of the first output's time, for each unit of tolerance.</summary>
    const double EasingInTolerances = 1e-2;

    /// <summary>Where the mesh follows the solution, the one that it starts on.</summary>
    public required Resolution Space { get; init; }

    /// <summary>The number of real fields that are stepped.</summary>
    public required int Fields { get; init; }

    public required Stepper Stepper { get; init; }

    /// <summary>The engine's clock runs from 0 to this, whatever the start time.</summary>
    public required double Duration { get; init; }

    /// <summary>A fixed step, or null for error control.</summary>
    public double? Step { get; init; }

    /// <summary>The error allowed in a step, as a share of the solution's size.</summary>
    public double Tolerance { get; init; }

    /// <summary>The error allowed in a cell, as a share of each field's scale, if the run is to control it.</summary>
    public double? SpaceTolerance { get; init; }

    /// <summary>The narrowest that such a run makes a cell.</summary>
    public double LeastWidth { get; init; }

    /// <summary>The edges that a mesh which follows the solution always has. Null for a mesh that does not change.</summary>
    public double[]? Roots { get; init; }

    /// <summary>What each field counts for in the RMS norm, where that is not the problem's own choice.</summary>
    public double[]? Weights { get; init; }

    /// <summary>Once steps are steady, only one in so many has its error estimated.</summary>
    public int Stride { get; init; } = 1;

    /// <summary>The step that error control tries first, as a share of the run.</summary>
    public double FirstStepShare { get; init; } = 1e-3;

    public double LongestStep { get; init; } = double.PositiveInfinity;

    /// <summary>The least that the RMS norm takes the solution's size to be: outright, and as a share of its peak.</summary>
    public (double Size, double ShareOfPeak) LeastScale { get; init; }

    /// <summary>Smaller numbers are set to zero.</summary>
    public double Negligible { get; init; }

    /// <summary>Where shocks are captured: the share of a depth's size below which a cell has one velocity throughout.</summary>
    public double ThinShare { get; init; } = 1e-4;

    /// <summary>In increasing order.</summary>
    public Stop[] Stops { get; init; } = [];

    public int Snapshots { get; init; } = 1;

    /// <summary>The time of each output after the start, where they are not evenly spaced.</summary>
    public double[]? OutputTimes { get; init; }

    public Sampling? Sampling { get; init; }

    public StopCondition? StopCondition { get; init; }

    /// <summary>Whether it lands on the sampled outputs alone, as for a run that is made to be compared.</summary>
    public bool IsThin { get; init; }

    /// <summary>Increasing times along the way at which the state is kept too, to compare runs by.</summary>
    public Frame[] Frames { get; init; } = [];

    public int MostThreads { get; init; } = 1;

    public bool IsWide { get; init; } = System.Runtime.Intrinsics.Vector512.IsHardwareAccelerated;

    public int Degree => Space.Degree;

    public long Unknowns => Fields * Space.Modes;

    public int Threads => (int)Math.Clamp(Unknowns / UnknownsPerThread, 1, MostThreads);

    public double OutputTime(long output) =>
        output >= Snapshots ? Duration : output == 0 ? 0 : OutputTimes?[output - 1] ?? Duration * output / Snapshots;

    /// <summary>Whether an output is among those by which runs are watched and compared. The early ones are denser.</summary>
    public bool IsSampled(long output) =>
        output % (1 + (Snapshots - 1) / SampledOutputs) == 0 || output == Snapshots || long.IsPow2(output);

    /// <summary>The next output that the run lands on.</summary>
    public long OutputAfter(long output)
    {
        var next = output + 1;
        while (IsThin && next < Snapshots && !IsSampled(next))
            next++;
        return next;
    }

    /// <summary>The problem as this run takes it. Easing a jolt in delays it, which errs by about that share of the time since.</summary>
    public PosedProblem Pose(PosedProblem problem) => problem with
    {
        Weights = Weights ?? problem.Weights,
        Ends = problem.Ends is { HasJolts: true } ends && Roots is not null
            ? ends with { Easing = EasingInTolerances * SpaceTolerance!.Value * OutputTime(1) }
            : problem.Ends,
    };
}
