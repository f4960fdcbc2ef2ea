using Undular.Engine.Runs;
using Undular.Pilot.Survey;

namespace Undular.Pilot.Search;

/// <summary>The resolutions that a search for an accuracy tries.</summary>
/// <param name="problem">The problem.</param>
/// <param name="given">The user's options. What they fix is refined only to check a result, never to give one.</param>
internal sealed class Refinement(PreparedProblem problem, SolverOptions given)
{
    const int MostSpectralDegree = 512;
    const double LeastTolerance = 1e-14;

    public bool IsTimeOpen => given.Step is null && given.Tolerance is null;

    public bool IsSpaceOpen => IsOpen(given.Space);

    public static bool IsOpen(Discretisation space) => space is DiscontinuousGalerkin method ? method.Cells is null && method.Mesh?.GivenEdges is null && method.CellDegrees is null : space.Degree is null;

    /// <summary>High degrees cost least for smooth waves, but gain nothing at a loose accuracy.</summary>
    public static int PreferredDegree(SolverOptions options) => (options.Accuracy is { } accuracy ? accuracy < 1e-4 : IsOpen(options.Space)) ? 7 : 4;

    /// <summary>The degree with kernels that is nearest the preferred one.</summary>
    public static int NearestDegree(PreparedProblem problem, SolverOptions options) =>
        problem.Equation.Compiled.Degrees.Where(degree => degree > 0 || !problem.Equation.HasMass).MinBy(degree => Math.Abs(degree - PreferredDegree(options) - 0.1));

    /// <summary>The coarsest resolution that can hold the initial data to the accuracy, within reason.</summary>
    public SolverOptions First(double accuracy)
    {
        var tolerance = IsTimeOpen ? Tolerance(accuracy) : given.Tolerance;
        var space = given.Space with { Degree = given.Space.Degree ?? (given.Space is JacobiSpectral ? 16 : NearestDegree(problem, given)) };
        if (space is DiscontinuousGalerkin { Cells: null } method)
            space = method with { Cells = 16 };

        // Data with a corner or a jump never meet the accuracy, so after a while it is enough that the mesh sees them at all.
        for (var doublings = 0; IsSpaceOpen && doublings < 10 && Fits(given with { Space = Finer(space) }); doublings++)
        {
            var (worst, _, share) = problem.Samples.Miss(Snapshot.Project(problem.Initial, EdgesOf(space), space.Degree!.Value, problem.IsPeriodic));
            if (share < 0.1 && (worst <= accuracy || doublings >= 4))
                break;
            space = Finer(space);
        }

        return given with { Space = space, Tolerance = tolerance };
    }

    /// <summary>
    /// Finer in space and in time, so that its error is a small part of the coarser one's. A fixed step is checked under error
    /// control, since a shorter fixed step may well damp away the very same waves.
    /// </summary>
    public SolverOptions Check(SolverOptions options, double accuracy) => options.Step is null
        ? options with { Space = Finer(options.Space), Tolerance = Tighter(options.Tolerance) }
        : options with { Space = Finer(options.Space), Step = null, Tolerance = Tighter(Tolerance(accuracy)), Stepper = OptionCheck.Choose(problem, options with { Stepper = Stepper.Auto }) };

    /// <summary>A reference for a convergence study: finer than any of its runs.</summary>
    public static Discretisation Beyond(IReadOnlyList<Discretisation> spaces)
    {
        var degree = spaces.Max(space => space.Degree)!.Value;
        return spaces[0] is DiscontinuousGalerkin first
            ? first with { Degree = Math.Min(degree + 1, SolverLimits.Degree), Cells = 2 * spaces.Max(space => ((DiscontinuousGalerkin)space).Cells) }
            : spaces[0] with { Degree = degree + Math.Max(8, degree / 2) };
    }

    public static double? ObservedOrder(double? coarseError, double? fineError, double refinement) =>
        Math.Log((coarseError / fineError).GetValueOrDefault(), refinement) is var order && double.IsFinite(order) ? order : null;

    /// <summary>Finer in whatever the user left open, or null if nothing can be.</summary>
    public SolverOptions? Next(SolverOptions options)
    {
        var space = IsSpaceOpen ? Finer(options.Space) : options.Space;
        if (!IsSpaceOpen && given.Space.Degree is null && problem.Equation.Compiled.Degrees.Any(degree => degree > space.Degree))
            space = space with { Degree = problem.Equation.Compiled.Degrees.First(degree => degree > space.Degree) };
        var next = options with { Space = space, Tolerance = IsTimeOpen ? Tighter(options.Tolerance) : options.Tolerance };
        return next == options ? null : next;
    }

    public bool Fits(SolverOptions options) =>
        (options.Space is DiscontinuousGalerkin method
            ? method.Cells <= SolverLimits.Cells && OptionCheck.MassRoundOff(problem, method) <= SolverLimits.MassRoundOff
            : options.Space.Degree <= Math.Max(MostSpectralDegree, 2 * given.Space.Degree ?? 0))
        && OptionCheck.MemoryNeeded(problem, options with { Stepper = Stepper.Rodasp }) <= SolverLimits.Memory / 2;

    static double Tighter(double? tolerance) => Math.Max((tolerance ?? Integration.DefaultTolerance) / 30, LeastTolerance);

    public static Discretisation Finer(Discretisation space) => space is not DiscontinuousGalerkin method ? space with { Degree = space.Degree * 3 / 2 + 1 } : method with
    {
        Cells = 2 * method.Cells,
        CellDegrees = method.CellDegrees?.SelectMany(degree => (int[])[degree, degree]).ToArray(),
        Mesh = method.Mesh.GivenEdges is { } edges ? Mesh.FromEdges(edges.Zip(edges.Skip(1)).SelectMany(cell => (double[])[cell.First, (cell.First + cell.Second) / 2]).Append(edges[^1])) : method.Mesh,
    };

    double Tolerance(double accuracy) => Math.Clamp(0.02 * accuracy / Math.Max(problem.Amplitude, accuracy), 30 * LeastTolerance, 1e-4);

    double[] EdgesOf(Discretisation space) => Mesh.Uniform.Lay(problem.Problem.Domain.Left, problem.Problem.Domain.Right, (space as DiscontinuousGalerkin)?.Cells ?? 1).Edges;
}
