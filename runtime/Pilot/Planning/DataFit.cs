using Undular.Engine.Space.Galerkin;
using Undular.Pilot.Control;
using Undular.Pilot.Survey;

namespace Undular.Pilot.Planning;

/// <summary>Finds how wide cells may be and still hold some of a problem's data.</summary>
/// <param name="problem">The problem.</param>
/// <param name="degree">The cells' degree.</param>
/// <param name="shapes">The data, each with how far its projection may be from it.</param>
internal sealed class DataFit(SurveyedProblem problem, int degree, (Shape Shape, double Allowed)[] shapes)
{
    /// <summary>Data that need more cells than this are left to the runs, which have a bound on their work.</summary>
    const int MostCells = 16_384;

    /// <summary>Below this share of a datum's size, a projection's error is round-off.</summary>
    const double LeastShare = 1e-13;

    /// <summary>A moving break fits no mesh, and a narrow one is followed only to this share of the domain.</summary>
    const double NarrowestMoving = 1.0 / 512;

    /// <summary>Each field's initial data, to a share of its own scale.</summary>
    public static DataFit OfInitial(SurveyedProblem problem, int degree, double share)
    {
        var layout = problem.Equation.Layout;
        double ScaleOf(NamedUnknown unknown) => problem.Scales.Skip(unknown.Field).Take(unknown.Width).Max(scale => scale.Expected);

        // A u_t is fitted by what it does to u, unless it is the larger of the two.
        double Scale(int field) =>
            Math.Max(ScaleOf(layout.Owner(field)), ScaleOf(layout.Integral(layout.Owner(field))) / problem.Posed.Weights[field]);
        return new(problem, degree, [.. problem.Initial.Select((shape, field) => (shape, share * Scale(field)))]);
    }

    /// <summary>The sources and the coefficients, each to a share of its own size.</summary>
    public static DataFit OfTerms(SurveyedProblem problem, int degree, double share) =>
        new(problem, degree, [.. problem.Shapes.Skip(problem.Equation.Fields).Select(shape => (shape, share * shape.Features.Largest))]);

    /// <summary>Halves each of the given cells until it holds the data.</summary>
    /// <returns>The mesh, and the width of the cells that would just hold the data everywhere.</returns>
    public (double[] Edges, double EvenWidth) From(double[] edges)
    {
        var narrowest = Resolutions.Narrowest(problem, degree);
        var cells = new Queue<(double Left, double Right)>(edges.Zip(edges.Skip(1)));
        var (fitted, evenWidth) = (new List<double> { edges[^1] }, problem.Posed.Length);
        while (cells.TryDequeue(out var cell))
        {
            var (width, excess) = (cell.Right - cell.Left, Excess(cell));
            if (excess > 1 && width > 2 * narrowest && fitted.Count + cells.Count < MostCells)
            {
                var middle = DyadicMesh.Middle(cell.Left, cell.Right);
                cells.Enqueue((cell.Left, middle));
                cells.Enqueue((middle, cell.Right));
                continue;
            }

            fitted.Add(cell.Left);
            evenWidth = Math.Min(evenWidth, width * Math.Max(1, Math.Pow(excess, -1.0 / (degree + 1))));
        }

        fitted.Sort();
        return ([.. fitted], evenWidth);
    }

    /// <summary>An earlier result jumps at its edges by its own error. A cell well within two of its cells cannot do better.</summary>
    static bool MissesOnlyJump(Shape shape, (double Left, double Right) cell)
    {
        if (shape.Function is not { HasSingleTarget: true, Target: Snapshot { Edges: var edges } })
            return false;
        var next = ~Array.BinarySearch(edges, cell.Left);
        var straddles = next > 0 && next < edges.Length - 1 && edges[next] < cell.Right;
        return straddles && cell.Right - cell.Left < Math.Min(edges[next] - edges[next - 1], edges[next + 1] - edges[next]) / 2;
    }

    /// <summary>The worst error of the data's projections on a cell, over what is allowed.</summary>
    public double Excess((double Left, double Right) cell)
    {
        var worst = 0.0;
        foreach (var (shape, allowed) in shapes)
        {
            var features = shape.Features;
            var isFollowed = shape.Stands || cell.Right - cell.Left > NarrowestMoving * problem.Posed.Length || features.Breaks.Length == 0;
            if (features.Most == features.Least || features.HasPole || features.Undefined is not null || !isFollowed)
                continue;
            if (MissesOnlyJump(shape, cell))
                continue;
            var profile = shape.Profile;
            var miss = profile.Miss(profile.Project([cell.Left, cell.Right], degree, periodic: false), 0).Size;
            worst = Math.Max(worst, miss / Math.Max(allowed, LeastShare * features.Largest));
        }

        return worst;
    }
}
