using MathNet.Numerics;

namespace Undular.Validation.Studies;

/// <summary>Xu and Shu's tables, computed their way and ours.</summary>
internal static class XuShuStudy
{
    const int SamplesPerCell = 21;

    /// <summary>The paper's fluxes, a Taylor start, and norms from equally spaced samples.</summary>
    public static IReadOnlyList<Comparison> WithPaperConventions(XuShuTable table) => Comparison.Of("xu-shu", table.Name, figure =>
    {
        var (problem, space) = (table.Problem, Space(figure));
        var (edges, _) = space.Mesh.Lay(problem.Domain.Left, problem.Domain.Right, space.Cells!.Value);
        var final = Solve(
            problem with { Equation = table.Paper, Initial = TaylorStart(problem.Exact!, edges, space.Degree!.Value) },
            space);
        var errors = (
            from cell in Enumerable.Range(0, final.Cells)
            from xi in Generate.LinearSpaced(SamplesPerCell, -1, 1)
            let x = final.Position(cell, xi)
            select table.IsMeasuredAt(x) ? Math.Abs(final.Value(cell, xi) - problem.Exact!.Evaluate(x, final.Time)) : 0).ToList();
        return new() { ["L2"] = Math.Sqrt(errors.Average(error => error * error)), ["L∞"] = errors.Max() };
    });

    /// <summary>The catalogue's equation, a projected start, and the product's own norms.</summary>
    public static IReadOnlyList<Comparison> WithDefaults(XuShuTable table) => Comparison.Of("xu-shu", table.Name, figure =>
    {
        var problem = table.Problem;
        var final = Solve(problem, Space(figure));
        double Reference(int cell, double x) =>
            table.IsMeasuredAt(x)
                ? problem.Exact!.Evaluate(x, final.Time)
                : final.Value(cell, 2 * (x - final.Position(cell, 0)) / final.Width(cell));
        var errors = Distance.Worst(final, (_, cell, x) => Reference(cell, x), final.Degree);
        return new() { ["L2"] = errors.Rms, ["L∞"] = errors.LInfinity };
    });

    static DiscontinuousGalerkin Space(Figure figure) =>
        new()
        {
            Degree = figure.Count("degree"),
            Cells = figure.Count("cells"),
            Mesh = figure["mesh"] == "uniform" ? Mesh.Uniform : Mesh.Alternating,
        };

    static Snapshot Solve(Problem problem, Discretisation space) => Solver.Solve(problem, new() { Space = space, Threads = 1 }).Final;

    /// <summary>The Taylor polynomial about each cell's centre, which the solver's projection leaves as it is.</summary>
    static Func<double, double> TaylorStart(Formula exact, double[] edges, int degree)
    {
        var tape = exact.Derivatives(degree);
        return x =>
        {
            var cell = Math.Clamp(Array.FindLastIndex(edges, edge => edge <= x), 0, edges.Length - 2);
            var (centre, derivatives) = ((edges[cell] + edges[cell + 1]) / 2, new double[degree + 1]);
            exact.Evaluate(tape, centre, 0, derivatives);
            return derivatives.Select((value, order) => value * Math.Pow(x - centre, order) / SpecialFunctions.Factorial(order)).Sum();
        };
    }
}
