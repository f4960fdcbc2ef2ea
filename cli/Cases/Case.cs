using Undular.Cli.Compiling;
using Undular.Symbolic;

namespace Undular.Cli.Cases;

/// <summary>A case that has been read and is ready to solve, but for its kernels.</summary>
internal sealed record Case
{
    public required CaseDocument Document { get; init; }

    public required string Title { get; init; }

    public required ChosenEquation Equation { get; init; }

    /// <summary>The problem, given the compiled equation.</summary>
    public required Func<IWaveEquation, Problem> Pose { get; init; }

    public required SolverOptions Options { get; init; }

    /// <summary>The speed and the frequency under [wave].</summary>
    public required WaveOptions Wave { get; init; }

    /// <summary>The number of samples in each saved snapshot.</summary>
    public required int Points { get; init; }

    public required Variables Variables { get; init; }

    /// <summary>The definitions that are saved beside the unknowns.</summary>
    public required IReadOnlyList<string> Derived { get; init; }

    public required bool HasSpectrum { get; init; }

    /// <summary>The number of samples in all saved snapshots, with the one at the start, over all the unknowns.</summary>
    public long Samples =>
        ((Options.Times?.Count ?? Options.Snapshots) + 1L) * Points * (Equation.Source.Unknowns.All.Count + Derived.Count);

    /// <summary>What reading the case and compiling its equation found.</summary>
    public required List<SolverWarning> Warnings { get; init; }

    /// <summary>The problem, with kernels for all of these runs.</summary>
    public Problem Prepare(params IEnumerable<SolverOptions> runs) =>
        Pose(Equation.Instantiate([.. runs.SelectMany(Solver.DegreesWanted).Distinct().Order()], Warnings));

    public Solution Solve(Problem problem, SolverOptions options, IProgress<double>? progress, CancellationToken cancellationToken)
    {
        try
        {
            return Solver.Solve(problem, options, progress, cancellationToken);
        }
        catch (InvalidProblemException refusal)
        {
            throw Document.Locate(refusal);
        }
    }

    public void Validate(Problem problem, SolverOptions options)
    {
        try
        {
            Solver.Validate(problem, options);
        }
        catch (InvalidProblemException refusal)
        {
            throw Document.Locate(refusal);
        }
    }
}
