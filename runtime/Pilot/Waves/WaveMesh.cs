using Undular.Pilot.Survey;

namespace Undular.Pilot.Waves;

/// <summary>Lays and refines the cells of a wave.</summary>
internal static class WaveMesh
{
    const int FirstCells = 32;

    /// <summary>The first mesh holds the guess and the coefficients to this share of their size.</summary>
    const double FirstTolerance = 1e-5;

    /// <summary>Smaller cells than this share of the domain would be mostly round-off.</summary>
    const double Narrowest = 1e-7;

    /// <summary>The jumps of a guess say nothing of the wave, so they get no cells below this share of their distance.</summary>
    const double NarrowestAtJump = 0.125;

    /// <summary>The entries that the banded Jacobian may have, which take 400 MB.</summary>
    const double MostEntries = 5e7;
    const int MostCellsOfAll = 8192;

    /// <summary>The mode before the last counts by this much, since symmetry may make the last one vanish.</summary>
    const double PenultimateWeight = 0.1;

    public static int MostCells(WaveProblem problem) =>
        (int)Math.Min(MostCellsOfAll, MostEntries / (4.0 * BandedJacobian.WidthOf(problem) * problem.Fields * (problem.Degree + 1)));

    /// <summary>A mesh to start from leaves room to halve every cell three times.</summary>
    public static int MostFirstCells(WaveProblem problem) => MostCells(problem) / 8;

    /// <summary>Cells that resolve the guess, the sources and the coefficients, with an edge at each jump in the last two.</summary>
    public static double[] First(WaveProblem problem)
    {
        var (edges, shapes) = (problem.EqualCells(problem.Options.Cells ?? FirstCells), problem.Surveyed.Shapes);
        if (problem.Options.Cells is not null)
            return edges;
        if (!problem.IsUniform)
            edges = WithJumps(edges, [.. shapes.Skip(problem.Layout.Fields).SelectMany(JumpsOf)]);

        foreach (var shape in shapes.Where(shape => shape.Stands && !shape.Features.HasPole))
        {
            double[] marks = [edges[0], .. JumpsOf(shape), edges[^1]];
            var narrowest = marks.Length == 2 ? 0 : NarrowestAtJump * marks.Zip(marks.Skip(1), (a, b) => b - a).Where(gap => gap > 0).Min();
            while (true)
            {
                var projected = shape.Profile.Project(edges, problem.Degree, problem.Posed.IsPeriodic);
                var finer = Split(problem, edges, cell =>
                    projected.Width(cell) > narrowest && Tail(projected, cell) > FirstTolerance * shape.Features.Largest);
                if (finer == edges || finer.Length > MostFirstCells(problem))
                    break;
                edges = finer;
            }
        }

        return edges;
    }

    /// <summary>For each cell, about how far the worst field is from being resolved there.</summary>
    public static double[] Errors(WaveProblem problem, WaveState state)
    {
        var fields = problem.Snapshot(state).Counted;
        return [.. Enumerable.Range(0, state.Cells).Select(cell => fields.Max(field => Tail(field, cell)))];
    }

    /// <summary>Halves some cells, and any that would then be far wider than a neighbour. With none, it gives the same array.</summary>
    public static double[] Split(WaveProblem problem, double[] edges, Func<int, bool> isRough)
    {
        var cells = edges.Length - 1;
        double Width(int cell) => edges[cell + 1] - edges[cell];
        var marked = Enumerable.Range(0, cells).Select(cell => isRough(cell) && Width(cell) > Narrowest * problem.Posed.Length).ToArray();
        if (!marked.Contains(true))
            return edges;
        if (problem.IsUniform)
            return problem.EqualCells(2 * cells);

        bool Dwarfs(int cell, int other)
        {
            if (!problem.Posed.IsPeriodic && (other < 0 || other >= cells))
                return false;
            var neighbour = (other + cells) % cells;
            return marked[neighbour] && Width(cell) > 1.5 * Width(neighbour);
        }

        foreach (var cell in Enumerable.Range(0, cells).OrderBy(Width))
            marked[cell] |= Dwarfs(cell, cell - 1) || Dwarfs(cell, cell + 1);
        var middles = Enumerable.Range(0, cells).Where(cell => marked[cell]).Select(cell => (edges[cell] + edges[cell + 1]) / 2);
        return [.. edges.Concat(middles).Order()];
    }

    public static double[] Halve(WaveProblem problem, double[] edges) => Split(problem, edges, _ => true);

    static double Tail(Snapshot field, int cell) =>
        Math.Max(field.HighestMode(cell), field.Degree > 1 ? PenultimateWeight * Math.Abs(field.Modes(cell)[^2]) : 0);

    static IEnumerable<double> JumpsOf(Shape shape) => shape.Features.Breaks.Select(jump => jump.Position);

    /// <summary>An edge that is close to a jump gives way to it.</summary>
    static double[] WithJumps(double[] edges, double[] jumps)
    {
        var (width, clearance) = (edges[1] - edges[0], Narrowest * (edges[^1] - edges[0]));
        List<double> kept = [edges[0]];
        foreach (var edge in edges.Where(edge => !jumps.Any(jump => Math.Abs(jump - edge) < width / 3)).Concat(jumps).Order())
        {
            if (edge - kept[^1] > clearance && edges[^1] - edge > clearance)
                kept.Add(edge);
        }

        return [.. kept, edges[^1]];
    }
}
