using Undular.Engine.Space.Galerkin;
using Undular.Pilot.Control;
using Undular.Pilot.Survey;

namespace Undular.Pilot.Planning;

/// <summary>The first mesh of a run that captures shocks. Its jumps are refined by the run itself, in its first step.</summary>
internal static class CapturingMesh
{
    /// <summary>The narrowest cells, as a share of the domain, are this many times the tolerance.</summary>
    const double FloorInTolerances = 4;

    /// <summary>At a low degree, a seed that is fainter than the tolerance by more than this would fill the domain with cells.</summary>
    const double MostGain = 30;

    /// <summary>The least number of roots in the domain, and between two breaks of the data.</summary>
    const int LeastRoots = 16, LeastRootsInStretch = 4;

    public static StartingMesh Of(SurveyedProblem problem, int degree, double tolerance)
    {
        var share = Math.Min(FloorInTolerances * tolerance, 1.0 / (2 * LeastRoots));
        var floor = Math.Max(share * problem.Posed.Length, Resolutions.Narrowest(problem, degree));
        var pinned = Roots(problem, StartingMesh.Pins(problem, tolerance), floor);
        var mesh = new DyadicMesh(pinned, problem.Posed.IsPeriodic);
        var roots = mesh.Refine(DataFit.OfUnseen(problem, degree, tolerance, MostGain).From(pinned, floor).Edges, []);
        var edges = mesh.Refine(DataFit.OfCaptured(problem, degree, tolerance).From(roots, floor).Edges, []);

        // A bed is projected once, on these cells, so they must stay.
        return new(problem.Posed.Law!.Bed is null ? roots : edges, edges, edges.Length) { LeastWidth = floor };
    }

    /// <summary>
    /// The narrowest cell sets the steps, and the widest that holds a shock sets the error. So each stretch between two breaks is cut
    /// into roots whose halves come down to just above the floor.
    /// </summary>
    static double[] Roots(SurveyedProblem problem, double[] pins, double floor)
    {
        var (left, right) = problem.Posed.Domain;
        List<double> edges = [left];
        foreach (var end in pins.Where(pin => pin < right - floor / 2).Append(right))
        {
            var (from, length) = (edges[^1], end - edges[^1]);
            if (length < floor / 2)
                continue;
            var widest = Math.Min(problem.Posed.Length / LeastRoots, length / LeastRootsInStretch);
            var width = floor * Math.Pow(2, Math.Max(0, Math.Floor(Math.Log2(widest / floor))));
            var count = Math.Max(1, (int)(length / width * (1 - 1e-9)));
            edges.AddRange(Enumerable.Range(1, count).Select(root => root == count ? end : from + length * root / count));
        }

        return [.. edges];
    }
}
