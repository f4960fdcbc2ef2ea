namespace Undular.Engine.Runs;

/// <summary>A time on which steps must land. At a switch the data jump, and are read from each step's own side.</summary>
internal readonly record struct Stop(double Time, bool IsSwitch);

/// <summary>Everything that one run is told. Nothing is left open.</summary>
internal sealed record RunSettings
{
    /// <summary>A discretisation whose degree and cells are set.</summary>
    public required Discretisation Space { get; init; }

    public required Stepper Stepper { get; init; }

    /// <summary>The engine's clock runs from 0 to this, whatever the start time.</summary>
    public required double Duration { get; init; }

    /// <summary>A fixed step, or null for error control.</summary>
    public double? Step { get; init; }

    /// <summary>The error allowed in a step, as a share of the solution's size.</summary>
    public double Tolerance { get; init; }

    /// <summary>Once steps are steady, only one in so many has its error estimated.</summary>
    public int Stride { get; init; } = 1;

    /// <summary>Whether Adams steps give up accuracy, to keep waves from growing over very many steps.</summary>
    public bool IsCautious { get; init; }

    public double LongestStep { get; init; } = double.PositiveInfinity;

    /// <summary>The least that error control takes the solution's size to be: outright, and as a share of its peak.</summary>
    public (double Size, double ShareOfPeak) LeastScale { get; init; }

    /// <summary>Smaller numbers are set to zero.</summary>
    public double Negligible { get; init; }

    /// <summary>In increasing order.</summary>
    public Stop[] Stops { get; init; } = [];

    public int Snapshots { get; init; } = 1;

    public int Threads { get; init; } = 1;

    public bool IsWide { get; init; } = System.Runtime.Intrinsics.Vector512.IsHardwareAccelerated;

    public int Degree => Space.Degree!.Value;

    public int Cells => (Space as DiscontinuousGalerkin)?.Cells ?? 1;

    public int Unknowns => Cells * (Degree + 1);
}
