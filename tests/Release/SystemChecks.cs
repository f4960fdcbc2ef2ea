#if SECOND
using System.Numerics;
using Undular.Equations;
using static System.Math;
using static Release.Checks;

namespace Release;

/// <summary>What the second release added: systems, complex values, typed conditions, a start time and exponential steps.</summary>
internal static class SystemChecks
{
    static readonly (Stepper Value, string Name)[] Steppers =
    [
        (Stepper.Etd4, nameof(Stepper.Etd4)),
        (Stepper.Lawson4, nameof(Stepper.Lawson4)),
        (Stepper.Adams5, nameof(Stepper.Adams5)),
    ];

    public static void Run(Checks checks)
    {
        foreach (var (stepper, name) in Steppers)
            checks.Add(name, () => LateSoliton(stepper, name));
        checks.Add("A complex unknown", ComplexSoliton);
        checks.Add("A system, with conditions as text", Duct);
        checks.Add("The reported cells are a count to refine", RefinedReport);
    }

    static double KdvWave(double x, double t) => 2 / Pow(Cosh(x - 4 * t), 2);

    static Problem Late() => new()
    {
        Equation = new Kdv(),
        Domain = (-15, 25),
        StartTime = 1,
        EndTime = 1.5,
        Initial = Formula.Parse("2*sech(x - 4*t)^2").AtTime(1),
    };

    static void LateSoliton(Stepper stepper, string name)
    {
        Require(stepper.ToString() == name, $"Its number now means {stepper}.");
        Solves(Late(), On(7, 80) with { Stepper = stepper, Step = 1e-3 }, KdvWave, 1e-5);
    }

    static void RefinedReport()
    {
        var found = Solver.Solve(Late(), new SolverOptions { Accuracy = 1e-4 }).Options;
        var space = (DiscontinuousGalerkin)found.Space;
        var finer = Solves(Late(), found with { Space = space with { Cells = 2 * space.Cells }, Accuracy = null }, KdvWave, 1e-4);
        Require(((DiscontinuousGalerkin)finer.Options.Space).Cells == 2 * space.Cells, "The cells that were asked for were not kept.");
    }

    static void ComplexSoliton()
    {
        var problem = new Problem
        {
            Equation = new Focusing(),
            Domain = (-20, 20),
            EndTime = 1,
            ComplexInitial = x => Complex.FromPolarCoordinates(1 / Cosh(x), x),
        };
        var final = Solver.Solve(problem, new SolverOptions { Accuracy = 1e-6 }).Final;
        Require(final.IsComplex, "It is real.");
        Near(0, (final.EvaluateComplex(1) - Complex.FromPolarCoordinates(1, 1)).Magnitude, 2e-6, "The error at the crest");
        Near(Sin(1), final.Imaginary.Evaluate(1), 1e-6, "The imaginary part");
    }

    static void Duct()
    {
        var problem = new Problem
        {
            Equation = new Acoustics(),
            Domain = (0, PI),
            EndTime = 1,
            Unknowns = [new("p") { Initial = Cos }, new("v") { Initial = _ => 0 }],
            Boundary = Boundary.Conditions(left: [new("v = 0")], right: [new("v", _ => 0)]),
        };
        var final = Solver.Solve(problem, new SolverOptions { Accuracy = 1e-6 }).Final;
        Near(Cos(1) * Cos(2), final["p"].Evaluate(2), 1e-6, "p");
        Near(Sin(1) * Sin(2), final["v"].Evaluate(2), 1e-6, "v");
    }
}

[WaveEquation("i*u_t + u_xx/2 + |u|^2*u = 0", Degrees = [7])]
internal sealed partial class Focusing;

[WaveEquation("p_t + v_x = 0", "v_t + p_x = 0", Degrees = [7])]
internal sealed partial class Acoustics;
#endif
