using Undular.Data;
using Undular.Engine.Space;
using Undular.Engine.Space.Galerkin;
using Undular.Pilot.Control;
using Undular.Pilot.Survey;

namespace Undular.Pilot.Planning;

/// <summary>The cells that a problem's data need at one tolerance. It depends on nothing else, so that a run can be repeated.</summary>
/// <param name="Roots">Edges on the standing jumps, with cells for the sources, coefficients and seeds. They are never merged.</param>
/// <param name="Edges">The same, halved until they hold the initial data too.</param>
/// <param name="EvenCells">The count of equal cells that would do as well.</param>
internal sealed record StartingMesh(double[] Roots, double[] Edges, double EvenCells)
{
    const int LeastCells = 8, LeastSpectralDegree = 16, MostFirstSpectralDegree = 256;

    /// <summary>
    /// A wave that its cells only just hold is worn away in the end, so where nothing diffuses the data are fitted closer.
    /// </summary>
    const double WaveShare = 0.1;

    /// <summary>The fluxes of an even order damp nothing, so on an even mesh its waves need less room than that.</summary>
    const double UndampedShare = 0.25;

    /// <summary>A break that is smaller than this share of the tolerance is not worth an edge.</summary>
    const double NegligibleBreak = 1e-2;

    /// <summary>An edge this close to a break, as a share of its cell, gives way to it.</summary>
    const double Crowding = 0.3;

    /// <summary>Cells may narrow to the tolerance times the domain, or times this many of the cells that the data need.</summary>
    const double CellsInReach = 100;

    /// <summary>
    /// Under diffusion a layer has a width, and implicit steps do not shrink with the cells. So those go this much further.
    /// </summary>
    const double ParabolicShare = 1e-3;

    /// <summary>
    /// A corner that moves sheds noise as large as its cell's error. A mesh that waited for that error to reach the tolerance would
    /// chase the noise for ever. So a corner sits from the start in cells of this share of the domain, times the tolerance's root.
    /// </summary>
    const double CornerShare = 0.3;

    /// <summary>The narrowest that a run makes a cell, without which a shock would refine for ever.</summary>
    public double LeastWidth { get; init; }

    public static bool CarriesCorners(SurveyedProblem problem, double tolerance) => problem.CarriesCorners(NegligibleBreak * tolerance);

    public static StartingMesh Of(SurveyedProblem problem, int degree, double tolerance)
    {
        // The error goes as the width to the power k + 1. With roots that narrow at that rate, a tighter tolerance gives the same
        // mesh a little finer everywhere, and the run's error is in proportion to it.
        var halvings = Math.Log2(1 / tolerance) / (degree + 1);
        var count = (int)Math.Round(LeastCells * Math.Pow(2, halvings - Math.Floor(halvings)));
        var mesh = From(problem, degree, tolerance, Mesh.Uniform.Lay(problem.Posed.Domain.Left, problem.Posed.Domain.Right, count).Edges);

        var ofData = mesh.Edges.Zip(mesh.Edges.Skip(1), (left, right) => right - left).Min();
        var length = Math.Min(problem.Posed.Length, CellsInReach * ofData);
        var narrowest = Resolutions.Narrowest(problem, degree);
        if (!CarriesCorners(problem, tolerance))
            return mesh with { LeastWidth = Math.Max(narrowest, tolerance * length * (problem.Equation.IsParabolic ? ParabolicShare : 1)) };

        var least = Math.Max(narrowest, CornerShare * Math.Sqrt(tolerance) * length);
        var (reach, width) = (4 * least, 1.4 * least);
        List<WidthRequest> atPins = [.. Pins(problem, tolerance).Select(pin => new WidthRequest(pin - reach, pin + reach, width))];
        return mesh with { LeastWidth = least, Edges = new DyadicMesh(mesh.Roots, problem.Posed.IsPeriodic).Refine(mesh.Edges, atPins) };
    }

    /// <summary>The given cells, parted at the standing jumps and halved where the data need it.</summary>
    public static StartingMesh From(SurveyedProblem problem, int degree, double tolerance, double[] edges)
    {
        var pinned = Pinned(edges, Pins(problem, tolerance));
        var ofUnseen = DataFit.OfUnseen(problem, degree, tolerance).From(pinned);
        var mesh = new DyadicMesh(pinned, problem.Posed.IsPeriodic);
        var roots = mesh.Refine(ofUnseen.Edges, []);
        var ofInitial = DataFit.OfInitial(problem, degree, tolerance * (problem.Equation.IsParabolic ? 1 : WaveShare)).From(roots);
        var isUndamped = !problem.Equation.IsParabolic && problem.Equation.Order % 2 == 0;
        var widening = isUndamped ? Math.Pow(UndampedShare / WaveShare, 1.0 / (degree + 1)) : 1;
        var evenWidth = Math.Min(ofUnseen.EvenWidth, widening * ofInitial.EvenWidth);
        return new(roots, mesh.Refine(ofInitial.Edges, []), Math.Max(LeastCells, problem.Posed.Length / evenWidth));
    }

    public static double[] Pins(SurveyedProblem problem, double tolerance) => problem.Breaks(NegligibleBreak * tolerance);

    /// <summary>The least degree at which one polynomial holds the data.</summary>
    public static SpectralResolution Spectral(SurveyedProblem problem, JacobiSpectral method, double tolerance)
    {
        bool Holds(int degree) => DataFit.OfInitial(problem, degree, tolerance).Excess(problem.Posed.Domain) <= 1
            && DataFit.OfUnseen(problem, degree, tolerance).Excess(problem.Posed.Domain) <= 1;

        var degree = LeastSpectralDegree;
        while (degree * 5 / 4 <= MostFirstSpectralDegree && !Holds(degree))
            degree = degree * 5 / 4;
        return new(method with { Degree = degree });
    }

    static double[] Pinned(double[] edges, double[] pins)
    {
        bool IsCrowded(int edge)
        {
            var room = Crowding * Math.Min(edges[edge] - edges[edge - 1], edges[edge + 1] - edges[edge]);
            return Profile.PanelEnd(pins, edges[edge] - room, double.PositiveInfinity) < edges[edge] + room;
        }

        return [.. edges.Where((_, edge) => edge == 0 || edge == edges.Length - 1 || !IsCrowded(edge)).Concat(pins).Order()];
    }
}
