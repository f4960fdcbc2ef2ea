using Undular.Engine.Runs;
using Undular.Engine.Space.Galerkin;
using Undular.Numerics;
using Undular.Pilot.Survey;

namespace Undular.Pilot.Search;

/// <summary>The resolutions that a search tries.</summary>
/// <param name="problem">The problem.</param>
/// <param name="given">The user's options. What they fix is refined only to check a result, never to give one.</param>
/// <param name="share">The accuracy that is asked, as a share of the solution's size.</param>
internal sealed class Spaces(SurveyedProblem problem, SolverOptions given, double share)
{
    const int LeastCells = 8;
    const int LeastSpectralDegree = 16, MostSpectralDegree = 512;

    /// <summary>
    /// A first mesh need only be near, since runs on it show what is wanted. However loose the request, it must see the data.
    /// </summary>
    const double FirstSlack = 30, CoarsestFit = 3e-3;

    /// <summary>A break that is smaller than this share of the accuracy is not worth an edge.</summary>
    const double NegligibleBreak = 1e-2;

    /// <summary>Where the solution is smooth, cells are refined by at least this power of what the worst one is.</summary>
    const double SmoothShare = 0.4;

    readonly double[] pins = problem.Breaks(NegligibleBreak * share);

    public bool HasBreaks => pins.Length > 0;

    /// <summary>Whether the user left the mesh, or the one polynomial's degree, to be chosen.</summary>
    public bool IsOpen => LeavesOpen(given.Space);

    bool MayGrade => given.Space is DiscontinuousGalerkin method && method.Mesh == Mesh.Uniform && !given.Stepper.IsExponential();

    public static bool LeavesOpen(Discretisation space) => space is DiscontinuousGalerkin method
        ? method.Cells is null && method.Mesh?.GivenEdges is null && method.CellDegrees is null
        : space.Degree is null;

    /// <summary>A reference for a convergence study: finer than any of its runs.</summary>
    public static Discretisation Beyond(IReadOnlyList<Discretisation> spaces)
    {
        var degree = spaces.Max(space => space.Degree)!.Value;
        if (spaces[0] is not DiscontinuousGalerkin first)
            return spaces[0] with { Degree = degree + Math.Max(8, degree / 2) };
        var cells = spaces.Max(space => ((DiscontinuousGalerkin)space).Cells);
        return first with { Degree = Math.Min(degree + 1, SolverLimits.Degree), Cells = 2 * cells };
    }

    /// <summary>The coarsest resolution that roughly holds the data.</summary>
    public Discretisation First()
    {
        var fitShare = Math.Min(CoarsestFit, FirstSlack * share);
        if (given.Space is not DiscontinuousGalerkin method)
            return given.Space with { Degree = given.Space.Degree ?? SpectralDegree(fitShare) };
        method = method with { Degree = method.Degree ?? Degrees.First(problem, given, HasBreaks) };
        if (!IsOpen)
            return method;
        var start = Mesh.Uniform.Lay(problem.Posed.Domain.Left, problem.Posed.Domain.Right, LeastCells).Edges;
        var spacing = new DataFit(problem, method.Degree!.Value, fitShare).From(DataFit.Pinned(start, pins));
        return Lay(method, spacing, least: LeastCells);
    }

    /// <summary>Finer by a factor where the run was roughest, and by less where it was smooth.</summary>
    /// <param name="run">A run with an open mesh.</param>
    /// <param name="factor">The factor.</param>
    /// <param name="convergence">What is known of how errors fall.</param>
    public Discretisation Refine(RunRecord run, double factor, Convergence convergence)
    {
        if (run.Settings.Space is not DiscontinuousGalerkin method || !MayGrade || !convergence.IsLocal)
            return Finer(run.Settings.Space, factor);
        var (edges, roughness) = (run.Snapshots[0].Edges, Roughness.OfCells(run));
        var (worst, narrowest) = (roughness.Max() + double.Epsilon, DataFit.Narrowest(problem, run.Settings.Degree));
        var widths = new double[roughness.Length];
        for (var cell = 0; cell < widths.Length; cell++)
        {
            // Where all is far smoother than is needed, cells stay as they are.
            var local = factor
                * Math.Pow(roughness[cell] / worst, 1 / Math.Max(convergence.SpaceOrder, (run.Settings.Degree + 1) / 2.0));
            var applied = Math.Max(local, Math.Pow(factor, SmoothShare * Math.Min(1, 10 * local)));
            widths[cell] = Math.Max(narrowest, (edges[cell + 1] - edges[cell]) / applied);
        }

        var spacing = new Spacing(edges, widths) { Stands = IsByFixedPoint(edges, Array.IndexOf(roughness, roughness.Max())) };
        return Lay(method, spacing, least: run.Settings.Cells + 1);
    }

    /// <summary>Finer everywhere by at least a factor, with the same grading.</summary>
    public Discretisation Finer(Discretisation space, double factor)
    {
        if (space is not DiscontinuousGalerkin method)
            return space with { Degree = (int)Math.Ceiling(space.Degree!.Value * factor) + 1 };
        if (!IsOpen)
            return Halved(method);
        if (method.Mesh.GivenEdges is not { } edges)
            return method with { Cells = Count(method.Cells!.Value * factor) };
        var widths = edges.Zip(edges.Skip(1), (left, right) => (right - left) / factor);
        return WithEdges(method, new Spacing(edges, [.. widths]).Lay(pins, mustGrade: true)!);
    }

    /// <summary>The same fixed mesh at the next degree that has kernels, if the degree is open and there is one.</summary>
    public Discretisation? Higher(Discretisation space)
    {
        var higher = problem.Equation.Compiled.Degrees.Where(degree => degree > space.Degree).ToList();
        return IsOpen || given.Space.Degree is not null || higher.Count == 0 ? null : space with { Degree = higher.Min() };
    }

    public bool Fits(Discretisation space)
    {
        var isAllowed = space is DiscontinuousGalerkin method
            ? method.Cells <= SolverLimits.Cells && Grid.MassRoundOff(problem.Posed, method) <= SolverLimits.MassRoundOff
            : space.Degree <= Math.Max(MostSpectralDegree, 2 * given.Space.Degree ?? 0);
        return isAllowed && OptionCheck.MemoryNeeded(problem, space, Stepper.Rodasp, given.Snapshots) <= SolverLimits.Memory / 2;
    }

    static DiscontinuousGalerkin WithEdges(DiscontinuousGalerkin method, double[] edges) =>
        method with { Cells = edges.Length - 1, Mesh = Mesh.FromEdges(edges) };

    /// <summary>A count that fills the lanes well, and that is quick to transform.</summary>
    static int Count(double least)
    {
        var cells = (int)Math.Min(Math.Ceiling(least - 1e-6), 2.0 * SolverLimits.Cells);
        return Fft.FastLength(cells, step: cells < 128 ? 2 : 4);
    }

    /// <summary>Whether an end or a break is within a cell of this one. Layers and singular points stay there.</summary>
    bool IsByFixedPoint(double[] edges, int cell)
    {
        var (from, to) = (edges[Math.Max(0, cell - 1)], edges[Math.Min(edges.Length - 1, cell + 2)]);
        double[] ends = problem.Posed.IsPeriodic ? [] : [edges[0], edges[^1]];
        return pins.Concat(ends).Any(point => from <= point && point <= to);
    }

    DiscontinuousGalerkin Lay(DiscontinuousGalerkin method, Spacing spacing, int least)
    {
        if (MayGrade && spacing.Lay(pins) is { } edges)
            return WithEdges(method, edges);
        const double mostFirstCells = 1 << 17;
        var cells = least > LeastCells ? spacing.UniformCells : Math.Min(spacing.UniformCells, mostFirstCells);
        return method with { Cells = Count(Math.Max(least, cells)), Mesh = ((DiscontinuousGalerkin)given.Space).Mesh };
    }

    /// <summary>A mesh that the user fixed may miss some of the data, and so might its halves. Its check must not.</summary>
    DiscontinuousGalerkin Halved(DiscontinuousGalerkin method)
    {
        var (left, right) = problem.Posed.Domain;
        var edges = method.Mesh.GivenEdges?.Zip(method.Mesh.GivenEdges.Skip(1))
            .SelectMany(cell => (double[])[cell.First, (cell.First + cell.Second) / 2]).Append(right).ToArray();
        var halved = edges is null ? method with { Cells = 2 * method.Cells } : WithEdges(method, edges);
        if (method.CellDegrees is { } degrees)
            return halved with { CellDegrees = [.. degrees.SelectMany(degree => (int[])[degree, degree])] };

        edges ??= method.Mesh.Lay(left, right, halved.Cells!.Value).Edges;
        var fitted = new DataFit(problem, Math.Max(method.Degree!.Value, 2), CoarsestFit).From(DataFit.Pinned(edges, pins)).Edges;
        return fitted.SequenceEqual(edges) ? halved : WithEdges(method, fitted);
    }

    int SpectralDegree(double fitShare)
    {
        var degree = LeastSpectralDegree;
        while (degree * 3 / 2 < MostSpectralDegree / 2 && new DataFit(problem, degree, fitShare).Excess(problem.Posed.Domain) > 1)
            degree = degree * 3 / 2;
        return degree;
    }
}
