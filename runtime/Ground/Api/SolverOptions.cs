namespace Undular;

/// <summary>How to solve a problem. Whatever is left open, the solver chooses.</summary>
public sealed record SolverOptions
{
    /// <summary>The discretisation in space.</summary>
    public Discretisation Space { get; init; } = new DiscontinuousGalerkin();

    /// <summary>The method in time.</summary>
    public Stepper Stepper { get; init; }

    /// <summary>A fixed step, shortened evenly to land on output times. Give this or <see cref="Tolerance"/>, not both.</summary>
    public double? Step { get; init; }

    /// <summary>
    /// Bounds each adaptive step's estimated RMS error, relative to the solution's RMS; or, on a mesh that follows the solution,
    /// its largest error in each unknown, relative to that unknown's scale. Left open, it follows from the accuracy.
    /// With the resolution given and no accuracy it is 1e-8, or somewhat less if <see cref="Stepper.Auto"/> takes exponential steps.
    /// </summary>
    public double? Tolerance { get; init; }

    /// <summary>
    /// The maximum error wanted. The solver chooses what is left open to meet it, checks its answer against a finer one,
    /// and warns if it cannot. The default is none when the resolution is given, and 1e-5 of each unknown's range when it is not.
    /// </summary>
    public double? Accuracy { get; init; }

    /// <summary>An accuracy for some unknowns by name, each in place of <see cref="Accuracy"/>.</summary>
    public IReadOnlyDictionary<string, double>? Accuracies { get; init; }

    /// <summary>How an accuracy and its estimate take the error over x. The default is its maximum.</summary>
    public AccuracyNorm? Norm { get; init; }

    /// <summary>The number of equal intervals: the state is saved at t = 0 and at the end of each.</summary>
    public int Snapshots { get; init; } = 1;

    /// <summary>Output times in the run's own order, in place of <see cref="Snapshots"/>. The start and the end are always saved.</summary>
    public IReadOnlyList<double>? Times { get; init; }

    /// <summary>
    /// Numbers to follow over time, by name: <c>u(3)</c>, <c>u_x(1)</c>, <c>argmax(u)</c>, <c>integral(x*u)/integral(u)</c>.
    /// They change no step.
    /// </summary>
    public IReadOnlyDictionary<string, string>? Measures { get; init; }

    /// <summary>The number of equal intervals between the times of the measures.</summary>
    public int MeasureIntervals { get; init; } = 200;

    /// <summary>The most threads to use. They start only where they pay, and never change the answer.</summary>
    public int? Threads { get; init; }

    internal bool AsksAccuracy => Accuracy is not null || Accuracies is { Count: > 0 };

    /// <summary>Whether the mesh, or the one polynomial's degree, is left for a run to find.</summary>
    internal bool LeavesResolutionOpen => Space is DiscontinuousGalerkin method
        ? method.Cells is null && method.Mesh?.GivenEdges is null && method.CellDegrees is null
        : Space.Degree is null;

    internal double? SpaceTolerance => (Space as DiscontinuousGalerkin)?.Tolerance;

    /// <summary>Whether a solve works to an accuracy, its own or the default, and so checks its answer.</summary>
    internal bool IsSearch => AsksAccuracy || (LeavesResolutionOpen && SpaceTolerance is null);

    internal ICheckpointStore? Checkpoints { get; init; }

    /// <summary>Forces the <c>Vector&lt;double&gt;</c> kernels (false) or the <c>Vector512</c> ones (true).</summary>
    internal bool? WideVectors { get; init; }
}
