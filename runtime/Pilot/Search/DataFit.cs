using Undular.Data;
using Undular.Engine.Space.Galerkin;
using Undular.Numerics;
using Undular.Pilot.Survey;

namespace Undular.Pilot.Search;

/// <summary>Finds how wide cells may be and still hold a problem's data.</summary>
/// <param name="problem">The problem.</param>
/// <param name="degree">The cells' degree.</param>
/// <param name="share">How far a projection may be from each of the data, as a share of that datum's size.</param>
internal sealed class DataFit(SurveyedProblem problem, int degree, double share)
{
    /// <summary>Data that need more cells than this are left to the runs, which have a bound on their work.</summary>
    const int MostCells = 16_384;

    /// <summary>Below this share, a projection's error is round-off.</summary>
    const double LeastShare = 1e-12;

    /// <summary>A moving break fits no mesh, and a narrow one is followed only to this share of the domain.</summary>
    const double NarrowestMoving = 1.0 / 512;

    /// <summary>An edge this close to a break, as a share of its cell, gives way to it.</summary>
    const double Crowding = 0.3;

    /// <summary>The narrowest that a cell may be.</summary>
    public static double Narrowest(SurveyedProblem problem, int degree)
    {
        var length = problem.Posed.Length;
        var ofOneCell = Grid.MassRoundOff(problem.Posed, new() { Degree = degree, Cells = 1 });
        var forMass = 2 * length * Math.Sqrt(ofOneCell / SolverLimits.MassRoundOff);
        return Math.Max(forMass, Math.Max(1e-11 * length, 1e4 * Rounding.Grain(problem.Posed.Domain)));
    }

    /// <summary>Edges with the pins among them.</summary>
    public static double[] Pinned(double[] edges, double[] pins)
    {
        if (pins.Length == 0)
            return edges;
        bool IsCrowded(int edge)
        {
            var room = Crowding * Math.Min(edges[edge] - edges[edge - 1], edges[edge + 1] - edges[edge]);
            return Profile.PanelEnd(pins, edges[edge] - room, double.PositiveInfinity) < edges[edge] + room;
        }

        return [.. edges.Where((_, edge) => edge == 0 || edge == edges.Length - 1 || !IsCrowded(edge)).Concat(pins).Order()];
    }

    /// <summary>Halves each of the given cells until it holds the data.</summary>
    public Spacing From(double[] edges)
    {
        var narrowest = Narrowest(problem, degree);
        var cells = new Queue<(double Left, double Right)>(edges.Zip(edges.Skip(1)));
        var fitted = new List<(double Left, double Width)>();
        while (cells.TryDequeue(out var cell))
        {
            var width = cell.Right - cell.Left;
            var excess = Excess(cell);
            var mayHalve = width > 2 * narrowest && fitted.Count + cells.Count < MostCells;
            if (excess > 1 && mayHalve)
            {
                cells.Enqueue((cell.Left, cell.Left + width / 2));
                cells.Enqueue((cell.Left + width / 2, cell.Right));
                continue;
            }

            // Its parent did not hold the data, or was not tried, so the width that would just do is less than twice its own.
            fitted.Add((cell.Left, width * Math.Clamp(Math.Pow(excess, -1.0 / (degree + 1)), 1, 2)));
        }

        fitted.Sort();
        return new([.. fitted.Select(cell => cell.Left), edges[^1]], [.. fitted.Select(cell => cell.Width)]);
    }

    /// <summary>The worst error of the data's projections on a cell, over what is allowed.</summary>
    public double Excess((double Left, double Right) cell)
    {
        var worst = 0.0;
        foreach (var shape in problem.Shapes)
        {
            var features = shape.Features;
            var isFollowed = shape.Stands || cell.Right - cell.Left > NarrowestMoving * problem.Posed.Length
                || features.Breaks.Length == 0;
            if (features.Most == features.Least || features.HasPole || features.Undefined is not null || !isFollowed)
                continue;
            var profile = shape.Profile;
            var miss = profile.Miss(profile.Project([cell.Left, cell.Right], degree, periodic: false), 0).Size;
            var size = problem.SizeOf(shape);
            worst = Math.Max(worst, miss / (Math.Max(share, LeastShare) * size));
        }

        return worst;
    }
}
