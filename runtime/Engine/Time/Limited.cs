using Undular.Numerics;

namespace Undular.Engine.Time;

/// <summary>What a stepper that captures shocks sees of space. Each operation reads the traces that the one before it left.</summary>
internal abstract class Limited(Workspace workspace, (double Start, double End) times) : Discretised(workspace, times)
{
    /// <summary>The count of the numbers that it remembers from step to step. Zeros make it start afresh.</summary>
    public abstract int Remembered { get; }

    /// <summary>Takes note of the state that a step starts from.</summary>
    public abstract void Begin(double time, Vec u, Span<double> remembered);

    public abstract void Trace(Vec u);

    /// <summary>Takes an Euler step from u, and goes a share of the way there from the start.</summary>
    /// <returns>One over the longest step that is stable.</returns>
    public abstract double Advance(double time, double step, double share, (Vec Start, Vec U) from, Vec result);

    public abstract void Damp(double step, Vec u);

    /// <summary>Keeps the positive quantities so, and leaves the traces.</summary>
    public abstract void Bound(Vec u);
}
