using Undular.Equations;

namespace Undular.Validation.Studies;

/// <summary>Wei and Mu's tables, and solitons that travel far enough to test the scheme and not just the projection.</summary>
internal static class LaxStudy
{
    const double Distance = 0.5;

    public static IReadOnlyDictionary<string, Problem> Tables { get; } = new Dictionary<string, Problem>
    {
        ["1"] = Wave(new Lax(), 5, 1e-4, "-1 + 3*sech((x - 14*t)/sqrt(2))^2"),
        ["2"] = Wave(new Lax(), 10, 1e-4, "2*sech(x - 16*t)^2"),
        ["3"] = Wave(new Lax { Alpha = 20 }, 5, 1e-4, "sech(x - 16*t)^2"),
    };

    public static IReadOnlyDictionary<string, Problem> Solitons { get; } = new Dictionary<string, Problem>
    {
        ["Lax"] = Wave(new Lax(), 12, Distance / 16, "2*sech(x - 16*t)^2"),
        ["Sawada-Kotera"] = Wave(new SawadaKotera(), 12, Distance / 16, "2*sech(x - 16*t)^2"),
        ["Kaup-Kupershmidt"] = Wave(new KaupKupershmidt(), 12, Distance / 16, "6*(1 + 2*cosh(2*(x - 16*t))) / (2 + cosh(2*(x - 16*t)))^2"),
        ["Ito"] = Wave(new Ito(), 12, Distance / 96, "10*(3*sech(x - 96*t)^2 - 1)"),
    };

    public static IReadOnlyList<Comparison> Table(string name) => Comparison.Of("lax", name, figure =>
    {
        var errors = Solver.Solve(Tables[name], new() { Space = Space(figure), Threads = 1 }).Errors!;
        return new() { ["L2"] = errors.L2, ["L1"] = errors.L1 };
    });

    /// <summary>For each degree, the error beside the independent one, and the order that halving the cells shows.</summary>
    public static IReadOnlyList<(Comparison Error, double Order)> Soliton(string name) =>
    [
        .. from figure in Figure.Read("independent-lax")
           where figure.Table == name
           let errors = Convergence.Of(Solitons[name], Space(figure))
           select (new Comparison(figure, errors.Fine), errors.Order),
    ];

    static DiscontinuousGalerkin Space(Figure figure) => new() { Degree = figure.Count("degree"), Cells = figure.Count("cells") };

    static Problem Wave(IWaveEquation equation, double halfLength, double endTime, string exact) =>
        new() { Equation = equation, Domain = (-halfLength, halfLength), EndTime = endTime, Exact = Formula.Parse(exact) };
}
