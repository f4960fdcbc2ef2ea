using System.Numerics;

namespace Undular;

/// <summary>A wave that is steady in its own frame: a steady state, or a travelling or standing wave.</summary>
public sealed class SteadyWave
{
    internal SteadyWave()
    {
    }

    /// <summary>Its shape, with its invariants. It can start a run.</summary>
    public Snapshot Profile => AsRun.Final;

    /// <summary>The speed that was given or found.</summary>
    public double Speed { get; internal init; }

    /// <summary>The frequency that was given or found.</summary>
    public double Frequency { get; internal init; }

    /// <summary>The range of the first unknown, or of its modulus if it is complex.</summary>
    public double Height { get; internal init; }

    /// <summary>The largest difference between the wave on its last two meshes.</summary>
    public double ErrorEstimate => AsRun.ErrorEstimate!.Value;

    /// <summary>Null unless <see cref="WaveOptions.Stability"/> asked for it.</summary>
    public WaveStability? Stability { get; internal init; }

    /// <summary>The time that it took to find, without its stability.</summary>
    public TimeSpan SolveTime => AsRun.SolveTime;

    /// <summary>Reasons to doubt the result.</summary>
    public IReadOnlyList<SolverWarning> Warnings => AsRun.Warnings;

    /// <summary>The wave as a run of one snapshot.</summary>
    internal Solution AsRun { get; init; } = null!;
}

/// <summary>How small disturbances of a wave behave. Each goes as exp(eigenvalue·t), in the frame in which the wave stands still.</summary>
public sealed class WaveStability
{
    internal WaveStability()
    {
    }

    /// <summary>Those that two meshes agree on, by falling real part, without any that a symmetry holds at zero.</summary>
    public IReadOnlyList<Complex> Eigenvalues { get; internal init; } = [];

    /// <summary>The largest real part, or 0 if none is positive.</summary>
    public double GrowthRate => Eigenvalues is [{ Real: > 0 } first, ..] ? first.Real : 0;

    /// <summary>The disturbance that grows fastest, scaled so that its largest value is about 1. Null if none grows.</summary>
    public Snapshot? FastestMode { get; internal init; }

    /// <summary>The modulus up to which growing eigenvalues were sought. One that lies further out may have been missed.</summary>
    public double SearchRadius { get; internal init; }

    /// <summary>Whether the finer mesh has a growing eigenvalue, confirmed or not.</summary>
    internal bool MayGrow { get; init; }

    internal IReadOnlyList<SolverWarning> Warnings { get; init; } = [];
}

/// <summary>No wave was found. The message says how far the search got, and what to try.</summary>
public sealed class WaveNotFoundException : Exception
{
    internal WaveNotFoundException(string code, string message)
        : base(message) => Code = code;

    /// <summary>A stable name for the cause, such as <c>flat-wave</c>.</summary>
    public string Code { get; }
}
