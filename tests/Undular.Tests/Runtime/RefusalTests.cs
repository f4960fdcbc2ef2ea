using Undular.Equations;
using static Undular.Tests.Support.Problems;

namespace Undular.Tests.Runtime;

public sealed class RefusalTests
{
    static readonly Problem Bounded = KdvSoliton with { Boundary = Boundary.Exact };
    static readonly Problem WithMass = From(new Mew(), 0, 1, 1, _ => 0);

    static readonly Dictionary<string, (string Setting, Problem Problem, SolverOptions Options)> Cases = new()
    {
        ["left one first"] = ("Domain", KdvSoliton with { Domain = (1, -1) }, new()),
        ["two finite ends"] = ("Domain", KdvSoliton with { Domain = (0, double.PositiveInfinity) }, new()),
        ["cannot be told apart"] = ("Domain", From(new Kdv(), 1e15, 1e15 + 1, 1, _ => 0), On(1, 100)),
        ["end time is NaN"] = ("EndTime", KdvSoliton with { EndTime = double.NaN }, new()),
        ["end time is -1"] = ("EndTime", KdvSoliton with { EndTime = -1 }, new()),
        ["beta is NaN"] = ("Parameters.beta", KdvSoliton with { Equation = new Kdv { Beta = double.NaN } }, new()),
        ["backward diffusion"] = ("Equation", KdvSoliton with { Equation = new KdvBurgers { Alpha = -1 } }, new()),
        ["μ of −μ u_xxt is -1"] = ("Equation", WithMass with { Equation = new Mew { Mu = -1 } }, new()),
        ["no initial data"] = ("Initial", KdvSoliton with { Exact = null }, new()),
        ["initial data of u are not finite"] = ("Initial", KdvSoliton with { Initial = Math.Log }, new()),
        ["source of u is not finite"] = ("Source", KdvSoliton with { Source = (x, _) => Math.Sqrt(x) }, new()),
        ["need an exact solution"] = ("Boundary", Bounded with { Exact = null, Initial = Math.Sin }, new()),
        ["u is not finite at t"] = (
            "Boundary.Left",
            Bounded with { Boundary = Boundary.Conditions([new(0, t => Math.Sqrt(0.5 - t))], [new(0, 0), new(1, 0)]) },
            new()),
        ["u and u_xxx, which is well-posed but not supported"] =
            ("Boundary.Left", From(new KuramotoSivashinsky(), 0, 1, 1, _ => 0, Zero([0, 3], [0, 1])), new()),
        ["number of cells is 0"] = ("Cells", KdvSoliton, On(2, 0)),
        ["limit of 50000000"] = ("Cells", KdvSoliton, On(2, int.MaxValue)),
        ["GB of memory"] = ("Cells", KdvSoliton, On(9, 50_000_000) with { Snapshots = 100_000 }),
        ["limit of 9"] = ("Degree", KdvSoliton, On(10, 8)),
        ["add 9 to Degrees"] = ("Degree", WithMass, On(9, 8)),
        ["more than double precision can hold"] = ("Cells", WithMass with { Domain = (0, 1e-5) }, On(4, 128)),
        ["drop u_xxt"] = ("Degree", WithMass, On(0, 8)),
        ["must increase"] = ("Mesh", KdvSoliton, On(1, 3, Mesh.FromEdges([-20, 1, 0, 20]))),
        ["start with -20"] = ("Mesh", KdvSoliton, On(1, 1, Mesh.FromEdges([0, 20]))),
        ["has none"] = ("Theta", KdvSoliton, new() { Space = new DiscontinuousGalerkin { Theta = 0 } }),
        ["one for each cell"] = ("CellDegrees", WithMass, new() { Space = new DiscontinuousGalerkin { Cells = 3, CellDegrees = [1, 2] } }),
        ["step is -0.1"] = ("Step", KdvSoliton, new() { Step = -0.1 }),
        ["limit is 1000000000"] = ("Step", KdvSoliton, new() { Step = 1e-12 }),
        ["Keep one of them"] = ("Step", KdvSoliton, new() { Step = 0.1, Tolerance = 0.1 }),
        ["tolerance is 0"] = ("Tolerance", KdvSoliton, new() { Tolerance = 0 }),
        ["accuracy is NaN"] = ("Accuracy", KdvSoliton, new() { Accuracy = double.NaN }),
        ["limit of 100000"] = ("Snapshots", KdvSoliton, new() { Snapshots = 0 }),
        ["threads is 0"] = ("Threads", KdvSoliton, new() { Threads = 0 }),
        ["Use rodasp"] = ("Stepper", KdvSoliton with { Equation = new K333() }, new() { Stepper = Stepper.Ark4 }),
        ["fixed steps only"] = ("Stepper", KdvSoliton, new() { Stepper = Stepper.CnLeapfrog }),
        ["unstable for α > 1"] = ("Weight", Bounded, new() { Space = new JacobiSpectral { Weight = (1.5, 0) } }),
        ["needs a bounded domain"] = ("Boundary", KdvSoliton, new() { Space = new JacobiSpectral() }),
        ["has the term -delta*u_xxxxx. Use the dg method"] =
            ("Space", Bounded with { Equation = new Kawahara() }, new() { Space = new JacobiSpectral() }),
        ["not known which end takes u_x"] = ("Boundary", From(new NotMonotone(), 0, 1, 1, _ => 0, Zero([0], [0, 1])), new()),
    };

    public static TheoryData<string> Messages => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Messages))]
    public void Bad_input_is_refused_by_name(string message)
    {
        var (setting, problem, options) = Cases[message];
        var refusal = Assert.Throws<InvalidProblemException>(() => Solver.Solve(problem, options));
        Assert.Equal(setting, refusal.Setting);
        Assert.Contains(message, refusal.Message, StringComparison.Ordinal);
    }
}

[WaveEquation(Degrees = [1])]
internal sealed partial class NotMonotone
{
    static double G(double q) => q * q;
}
