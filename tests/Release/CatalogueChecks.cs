using Undular.Equations;
using static System.Math;
using static Release.Checks;

namespace Release;

/// <summary>Travelling waves of the catalogue's equations.</summary>
internal static class CatalogueChecks
{
    static readonly Problem Soliton = new()
    {
        Equation = new Kdv(),
        Domain = (-15, 15),
        EndTime = 0.5,
        Initial = x => KdvWave(x, 0),
    };

    public static void Run(Checks checks)
    {
        checks.Add("KdV, with its invariants and norms", KdvSoliton);
        checks.Add("KdV to an accuracy", KdvToAnAccuracy);
        checks.Add("KdV with every choice left open", () => Solves(Soliton, new SolverOptions(), KdvWave, 1e-4));
        checks.Add("Kawahara", KawaharaSoliton);
        checks.Add("BBM", BbmSoliton);
        checks.Add("Burgers, between exact boundaries", BurgersFront);
        checks.Add("Lax, with a manufactured source", ManufacturedLax);
    }

    static double KdvWave(double x, double t) => 2 / Pow(Cosh(x - 4 * t), 2);

    static void KdvSoliton()
    {
        var problem = Soliton with { Exact = Formula.Parse("2*sech(x - 4*t)^2") };
        var solution = Solves(problem, On(4, 120) with { Snapshots = 4, Threads = 2 }, KdvWave, 1e-4);
        Require(solution.Snapshots.Count == 5, "Four intervals have five snapshots.");
        Near(4, solution.Final.Invariants["mass"], 1e-8, "The mass");
        Near(16.0 / 3, solution.Final.Invariants["momentum"], 1e-5, "The momentum");
        Near(0, solution.Errors!.LInfinity, 1e-4, "The reported error");
        Near(Sqrt(16.0 / 3), solution.Final.ErrorAgainst(_ => 0).L2, 1e-5, "The L2 norm");
        Near(0, solution.Final.ErrorAgainst(solution.Final).L1, 1e-12, "A snapshot's distance from itself");
    }

    static void KdvToAnAccuracy()
    {
        const double Accuracy = 1e-6;
        var solution = Solves(Soliton, new SolverOptions { Accuracy = Accuracy }, KdvWave, Accuracy);
        Require(solution.ErrorEstimate <= Accuracy, $"The error estimate is {solution.ErrorEstimate}.");
    }

    static void KawaharaSoliton()
    {
        static double Wave(double x, double t) => 105.0 / 169 / Pow(Cosh((x - 36 * t / 169) / (2 * Sqrt(13))), 4);
        var problem = new Problem
        {
            Equation = new Kawahara(),
            Domain = (-50, 50),
            EndTime = 5,
            Initial = x => Wave(x, 0),
        };
        Solves(problem, On(4, 80), Wave, 1e-5);
    }

    static void BbmSoliton()
    {
        static double Wave(double x, double t) => 1 / Pow(Cosh((x - 4 * t / 3) / 4), 2);
        var problem = new Problem { Equation = new Bbm(), Domain = (-40, 40), EndTime = 2, Initial = x => Wave(x, 0) };
        Solves(problem, On(3, 160), Wave, 1e-4);
    }

    static void BurgersFront()
    {
        var problem = new Problem
        {
            Equation = new Burgers { Nu = 0.5 },
            Domain = (-2, 2),
            EndTime = 1,
            Exact = Formula.Parse("c - tanh(x - c*t)", new Dictionary<string, double> { ["c"] = 0.5 }),
            Boundary = Boundary.Exact,
        };
        Solves(problem, On(4, 20), (x, t) => 0.5 - Tanh(x - t / 2), 1e-5);
    }

    static void ManufacturedLax()
    {
        var problem = new Problem
        {
            Equation = new Lax { Alpha = 1 },
            Domain = (0, 2 * PI),
            EndTime = 0.1,
            Exact = Formula.Parse("sin(x - t)"),
            ManufactureSource = true,
        };
        Solves(problem, On(4, 20), (x, t) => Sin(x - t), 1e-4);
    }
}
