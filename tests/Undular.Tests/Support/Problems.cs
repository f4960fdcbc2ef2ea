using Undular.Equations;

namespace Undular.Tests.Support;

/// <summary>Problems with known solutions, and short ways to solve them.</summary>
internal static class Problems
{
    public static Problem KdvSoliton { get; } = Known(new Kdv(), -20, 20, 1, "2*sech(mod(x - 4*t + 20, 40) - 20)^2");

    public static Problem KawaharaSoliton { get; } = Known(new Kawahara(), -60, 60, 1, "105/169*sech((x - 36*t/169)/(2*sqrt(13)))^4");

    public static Problem Known(
        IWaveEquation equation, double left, double right, double endTime, string exact, Boundary? boundary = null) =>
        new()
        {
            Equation = equation,
            Domain = (left, right),
            EndTime = endTime,
            Exact = Formula.Parse(exact),
            Boundary = boundary ?? Boundary.Periodic,
        };

    public static Problem From(
        IWaveEquation equation,
        double left,
        double right,
        double endTime,
        Func<double, double> initial,
        Boundary? boundary = null) =>
        new()
        {
            Equation = equation,
            Domain = (left, right),
            EndTime = endTime,
            Initial = initial,
            Boundary = boundary ?? Boundary.Periodic,
        };

    public static Problem Manufactured(IWaveEquation equation, string exact, double endTime = 0.1, Boundary? boundary = null) =>
        Known(equation, 0, boundary is null ? 2 * Math.PI : 2, endTime, exact, boundary) with { ManufactureSource = true };

    public static SolverOptions On(int degree, int cells, Mesh? mesh = null) =>
        new() { Space = new DiscontinuousGalerkin { Degree = degree, Cells = cells, Mesh = mesh ?? Mesh.Uniform } };

    public static Boundary Zero(int[] left, int[] right) =>
        Boundary.Conditions(left.Select(order => new Condition(order, 0)), right.Select(order => new Condition(order, 0)));

    /// <summary>Conditions as text, parted by ';'.</summary>
    public static Boundary Ends(string left, string right)
    {
        static IEnumerable<Condition> Read(string end) =>
            end.Split(';', StringSplitOptions.RemoveEmptyEntries).Select(text => new Condition(text));
        return Boundary.Conditions(Read(left), Read(right));
    }

    /// <summary>Exact solutions by name, as in "u = sin(x - t); v = cos(x - t)".</summary>
    public static Problem KnownSystem(
        IWaveEquation equation, double left, double right, double endTime, string exact, Boundary? boundary = null) =>
        new()
        {
            Equation = equation,
            Domain = (left, right),
            EndTime = endTime,
            Unknowns = [.. ByName(exact).Select(each => new Unknown(each.Name) { Exact = each.Formula })],
            Boundary = boundary ?? Boundary.Periodic,
        };

    /// <summary>Initial data by name, in the same form.</summary>
    public static Problem SystemFrom(
        IWaveEquation equation, double left, double right, double endTime, string initial, Boundary? boundary = null) =>
        new()
        {
            Equation = equation,
            Domain = (left, right),
            EndTime = endTime,
            Unknowns =
        [
            .. ByName(initial).Select(each => each.Formula.IsComplex
                ? new Unknown(each.Name) { ComplexInitial = each.Formula.ComplexAtTime(0) }
                : new Unknown(each.Name) { Initial = each.Formula.AtTime(0) }),
        ],
            Boundary = boundary ?? Boundary.Periodic,
        };

    static IEnumerable<(string Name, Formula Formula)> ByName(string text) =>
        text.Split(';').Select(each => each.Split('=', 2)).Select(sides => (sides[0].Trim(), Formula.Parse(sides[1])));

    /// <summary>The order in h between a mesh and one twice as fine.</summary>
    public static double Order(Problem problem, int degree, int cells, Func<SolverOptions, SolverOptions>? adjust = null, Mesh? mesh = null)
    {
        double Error(int count) => Solver.Solve(problem, (adjust ?? (options => options))(On(degree, count, mesh))).Errors!.L2;
        return Math.Log2(Error(cells) / Error(2 * cells));
    }

    /// <summary>The largest error of a lone real unknown against its exact solution, over the output times after the start.</summary>
    public static double WorstError(Problem problem, Solution solution) =>
        solution.Snapshots.Skip(1).Max(snapshot => snapshot.ErrorAgainst(problem.Exact!.AtTime(snapshot.Time)).LInfinity);

    public static string[] Codes(this Solution solution) => [.. solution.Warnings.Select(warning => warning.Code)];
}
