using Undular.Data;
using Undular.Symbolic;

namespace Undular.Engine.Space.Shocks;

/// <summary>
/// The initial data and the bed on a run's first mesh. The bed is projected only once: later meshes halve these cells, which
/// changes neither it nor the level above it.
/// </summary>
internal sealed class CapturedStart
{
    const int Samples = 17;

    /// <summary>The outermost samples are this share of a cell from its edges, which may lie on a shore to within rounding.</summary>
    const double Inset = 1e-6;

    /// <summary>Levels that differ by less than this share of the depth are one.</summary>
    const double SameLevel = 1e-11;

    readonly PosedProblem problem;
    readonly LawData law;
    readonly double[] edges;
    readonly int degree, depth;
    readonly double[]? bed;

    public CapturedStart(PosedProblem problem, CellResolution space)
    {
        (this.problem, law, degree) = (problem, problem.Law!, space.Degree);
        edges = space.Edges(problem.Domain);
        depth = problem.Equation.Scheme.Law!.Depth;
        Modes = problem.Project(edges, degree).Coefficients;
        bed = law.Bed?.Project(edges, degree, problem.IsPeriodic).Coefficients;
        FlattenJumps();
        if (bed is not null)
            LevelPools(bed);
    }

    /// <summary>Cell after cell, for each field in turn.</summary>
    public double[] Modes { get; }

    int Cells => edges.Length - 1;

    double Slack => SameLevel * law.Sizes[depth];

    public double[]? BedOn(double[] finer) => bed is null ? null : new MeshTransfer(edges, finer, degree).Apply(bed);

    Span<double> Of(double[] modes, int cell) => modes.AsSpan(cell * (degree + 1), degree + 1);

    /// <summary>A polynomial would overshoot a jump within its cell, so the cell starts from its mean.</summary>
    void FlattenJumps()
    {
        foreach (var jump in law.Jumps)
        {
            var cell = Math.Clamp(~Array.BinarySearch(edges, jump) - 1, 0, Cells - 1);
            if (Math.Min(jump - edges[cell], edges[cell + 1] - jump) < Inset * (edges[cell + 1] - edges[cell]))
                continue;
            for (var field = 0; field < problem.Equation.Fields; field++)
                Of(Modes, field * Cells + cell)[1..].Clear();
            if (bed is not null)
                Of(bed, cell)[1..].Clear();
        }
    }

    /// <summary>
    /// Where the water stands level, the bed is taken as that level less the depth. So it stays level to round-off, even in a cell
    /// that holds a shore. The dry cell beside it must not start below that level either.
    /// </summary>
    void LevelPools(double[] bed)
    {
        var levels = Enumerable.Range(0, Cells).Select(LevelIn).ToList();
        for (var cell = 0; cell < Cells; cell++)
        {
            if (levels[cell] is not { } level)
                continue;
            var water = Of(Modes, depth * Cells + cell);
            var lowest = Bernstein.Least(water.ToArray());
            var kept = lowest < 0 ? water[0] / (water[0] - lowest) : 1;
            for (var m = 0; m <= degree; m++)
            {
                water[m] *= m == 0 ? 1 : kept;
                Of(bed, cell)[m] = (m == 0 ? level : 0) - water[m];
            }

            RaiseShore(bed, cell - 1, xi: 1, level);
            RaiseShore(bed, cell + 1, xi: -1, level);
        }
    }

    void RaiseShore(double[] bed, int cell, int xi, double level)
    {
        if (cell < 0 || cell == Cells || Of(Modes, depth * Cells + cell)[0] > Slack)
            return;
        var projected = Of(bed, cell).ToArray().Select((mode, m) => mode * Math.Pow(xi, m)).Sum();
        if (law.Bed!.Function(Sample(cell, xi < 0 ? 0 : Samples - 1)) >= level - Slack)
            Of(bed, cell)[0] += Math.Max(0, level - projected);
    }

    double Sample(int cell, int index) => double.Lerp(edges[cell], edges[cell + 1], Inset + (1 - 2 * Inset) * index / (Samples - 1));

    /// <summary>Null unless a cell has water, all at one level, and no dry ground below that.</summary>
    double? LevelIn(int cell)
    {
        var columns = Enumerable.Range(0, Samples).Select(index => Sample(cell, index))
            .Select(x => (Depth: problem.Initial[depth].Function(x), Bed: law.Bed!.Function(x))).ToList();
        var deepest = columns.MaxBy(column => column.Depth);
        var level = deepest.Depth + deepest.Bed;
        var isLevel = columns.TrueForAll(column => Math.Abs(Math.Max(level - column.Bed, 0) - column.Depth) <= Slack);
        return deepest.Depth > Slack && isLevel ? level : null;
    }
}
