using System.Numerics;

namespace Undular;

/// <summary>The result of a run.</summary>
public sealed class Solution
{
    internal Solution()
    {
    }

    /// <summary>The state at the start and at each output time.</summary>
    public IReadOnlyList<Snapshot> Snapshots { get; internal init; } = [];

    /// <summary>The last snapshot.</summary>
    public Snapshot Final => Snapshots[^1];

    /// <summary>The options that gave this result, with every choice that the solver made filled in. They repeat it.</summary>
    public SolverOptions Options { get; internal init; } = new();

    /// <summary>The number of accepted steps.</summary>
    public long Steps { get; internal init; }

    /// <summary>The number of steps that error control took again.</summary>
    public long RejectedSteps { get; internal init; }

    /// <summary>
    /// The time spent on surveying the data, projection, factorisation and stepping, over all the runs that an accuracy took.
    /// </summary>
    public TimeSpan SolveTime { get; internal init; }

    /// <summary>
    /// The estimated error of the worst unknown, when the solver worked to an accuracy. Null means that the error was not checked.
    /// </summary>
    public double? ErrorEstimate { get; internal init; }

    /// <summary>The error of <see cref="Final"/>, when the problem has an exact solution.</summary>
    public ErrorNorms? Errors => ExactErrors?.Value;

    /// <summary>The times at which the measures were taken. The last is that of <see cref="Final"/>.</summary>
    public IReadOnlyList<double> MeasureTimes { get; internal init; } = [];

    /// <summary>The measures by name, in the order given.</summary>
    public IReadOnlyDictionary<string, Measure> Measures { get; internal init; } = new Dictionary<string, Measure>();

    /// <summary>Whether <see cref="Problem.StopWhen"/> ended the run, at the time of <see cref="Final"/>.</summary>
    public bool HasStopped { get; internal init; }

    /// <summary>The estimated error of that time, or null if the run did not stop or was not checked.</summary>
    public double? StopTimeError { get; internal init; }

    /// <summary>Reasons to doubt the result. Read them: the library never writes to the console.</summary>
    public IReadOnlyList<SolverWarning> Warnings { get; internal set; } = [];

    /// <summary>A formula in the unknowns, their derivatives and the equation's definitions, as a function of x in any snapshot.</summary>
    /// <exception cref="FormulaException">The text cannot be read.</exception>
    public Func<Snapshot, Func<double, Complex>> Derive(string formula) => Derivation(formula).In;

    internal Func<string, (bool IsComplex, Func<Snapshot, Func<double, Complex>> In)> Derivation { get; init; } = null!;

    internal Lazy<ErrorNorms>? ExactErrors { get; init; }

    /// <summary>The work of the runs that a search compared, and of their rivals, as the pilot counts it.</summary>
    internal double Work { get; set; }

    /// <summary>The number of cells that a kernel works on at once.</summary>
    internal int Lanes { get; init; }
}

/// <summary>A reason to doubt a result.</summary>
/// <param name="Code">A stable name, such as <c>under-resolved</c>.</param>
/// <param name="Message">When, where and what to do.</param>
public sealed record SolverWarning(string Code, string Message);

/// <summary>The size of a difference between two functions of x.</summary>
/// <param name="L1">The integral of its magnitude.</param>
/// <param name="L2">The root of the integral of its square.</param>
/// <param name="Rms"><paramref name="L2"/> over the root of the domain's length.</param>
/// <param name="LInfinity">Its largest magnitude, over 21 samples a cell, or 8N + 1 for a degree N above 9.</param>
public sealed record ErrorNorms(double L1, double L2, double Rms, double LInfinity);
