using Undular.Engine.Space.Jacobi;
using Undular.Equations;

namespace Undular.Validation.Studies;

/// <summary>Bhrawy and Al-Shomrani's Tables 5 to 7, and sharper tests of the Jacobi method on KdV.</summary>
internal static class JacobiKdvStudy
{
    static readonly Problem Soliton = Bounded(new(), (30, 80), "0.07*sech(sqrt(0.14)/2*(x - 0.14*t) - 10)^2");

    static readonly Problem ThreeSolitons = Bounded(
        new() { Epsilon = 1 },
        (-90, 90),
        "1.08*sech(0.3*(x - 0.36*t + 60))^2 + 0.75*sech(0.25*(x - 0.25*t + 44))^2 + 0.48*sech(0.2*(x - 0.16*t + 26))^2");

    /// <summary>Unlike the paper's, this one is large at the ends and moves by its own width.</summary>
    static readonly Problem CutSoliton = Bounded(new(), (-3, 4), "sech((x - t)/2)^2 / 2") with { EndTime = 2 };

    public static IReadOnlyList<int> ConvergenceDegrees { get; } = [8, 12, 16, 20, 24, 28, 32, 256];

    public static IReadOnlyList<Comparison> Table(string name, bool swapIndices = false) => Comparison.Of("jacobi", name, figure =>
    {
        var problem = (name == "7" ? ThreeSolitons : Soliton) with { EndTime = figure.Number("t") };
        var (first, second) = ((figure.Number("α"), figure.Number("β")), (figure.Number("θ"), figure.Number("ϑ")));
        var space = new JacobiSpectral { Weight = swapIndices ? second : first, Collocation = swapIndices ? first : second };
        var solution = Leapfrog(problem, space, figure);
        var (values, slopes) = WeightedSquares(solution.Final, problem.Exact!, space.Weight);
        return new() { ["L2"] = Math.Sqrt(values), ["H1"] = Math.Sqrt(values + slopes), ["L∞"] = solution.Errors!.LInfinity };
    });

    public static IReadOnlyList<Comparison> SharperTest() =>
        Comparison.Of("independent-jacobi", "soliton", figure => new() { ["L∞"] = Leapfrog(CutSoliton, new(), figure).Errors!.LInfinity });

    /// <summary>The maximum error, with steps so short that only the degree limits it.</summary>
    public static double SpatialError(int degree) => Solver.Solve(
        CutSoliton with { EndTime = 0.06 },
        new() { Space = new JacobiSpectral { Degree = degree }, Stepper = Stepper.Rodasp, Step = 0.002, Threads = 1 }).Errors!.LInfinity;

    /// <summary>A hump that sheds waves into the left end, by both methods.</summary>
    /// <returns>Their largest difference, and the slope at the left end, which shows that the boundary takes part.</returns>
    public static (double Difference, double SlopeAtWall) AgainstGalerkin()
    {
        var problem = new Problem
        {
            Equation = new Kdv(),
            Domain = (-10, 10),
            EndTime = 1,
            Initial = x => Math.Exp(-x * x / 3) / 2,
            Boundary = Boundary.Conditions([new(0, 0)], [new(0, 0), new(1, 0)]),
        };
        Snapshot Solve(Discretisation space) => Solver.Solve(problem, new() { Space = space, Tolerance = 1e-11, Threads = 1 }).Final;
        var spectral = Solve(new JacobiSpectral { Degree = 128 });
        return (
            Solve(new DiscontinuousGalerkin { Degree = 7, Cells = 80 }).ErrorAgainst(spectral).LInfinity,
            spectral.Derivative().Value(0, -1));
    }

    static Problem Bounded(Kdv equation, (double, double) domain, string exact) =>
        new() { Equation = equation, Domain = domain, EndTime = 1, Exact = Formula.Parse(exact), Boundary = Boundary.Exact };

    static Solution Leapfrog(Problem problem, JacobiSpectral space, Figure figure) =>
        Solver.Solve(
            problem,
            new()
            {
                Space = space with { Degree = figure.Count("N") },
                Stepper = Stepper.CnLeapfrog,
                Step = figure.Number("Δt"),
                Threads = 1,
            });

    /// <summary>The weighted integrals over [−1, 1] of the squared error and of its squared x-derivative.</summary>
    static (double Values, double Slopes) WeightedSquares(Snapshot state, Formula exact, (double Alpha, double Beta) weight)
    {
        var (nodes, weights) = new JacobiPolynomials(weight.Alpha, weight.Beta).Gauss(200);
        var (tape, jets, ours) = (exact.Derivatives(1), new double[2], state.Jets(1));
        double Integral(int order) => nodes.Select((y, i) =>
        {
            exact.Evaluate(tape, state.Position(0, y), state.Time, jets);
            return weights[i] * Math.Pow(ours[order].Value(0, y) - jets[order], 2);
        }).Sum();
        return (Integral(0), Integral(1));
    }
}
