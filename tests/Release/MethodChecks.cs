using Undular.Equations;
using static System.Math;
using static Release.Checks;

namespace Release;

/// <summary>Each stepper, and the Jacobi method.</summary>
internal static class MethodChecks
{
    /// <summary>A compiled program holds each stepper's number, so the numbers are promised as the names are.</summary>
    static readonly (Stepper Value, string Name, double Bound)[] Steppers =
    [
        (Stepper.Auto, nameof(Stepper.Auto), 1e-6),
        (Stepper.SspRk3, nameof(Stepper.SspRk3), 1e-6),
        (Stepper.Ars443, nameof(Stepper.Ars443), 1e-6),
        (Stepper.Ark3, nameof(Stepper.Ark3), 1e-6),
        (Stepper.Ark4, nameof(Stepper.Ark4), 1e-6),
        (Stepper.Ark5, nameof(Stepper.Ark5), 1e-6),
        (Stepper.Rodasp, nameof(Stepper.Rodasp), 1e-6),
        (Stepper.SemiImplicitEuler, nameof(Stepper.SemiImplicitEuler), 1e-3),
        (Stepper.SemiImplicitCn, nameof(Stepper.SemiImplicitCn), 1e-5),
        (Stepper.CnLeapfrog, nameof(Stepper.CnLeapfrog), 1e-5),
    ];

    public static void Run(Checks checks)
    {
        foreach (var (stepper, name, bound) in Steppers)
            checks.Add(name, () => FixedSteps(stepper, name, bound));
        checks.Add("A tolerance", AdaptiveSteps);
        checks.Add("Jacobi", Jacobi);
    }

    /// <summary>Cole and Hopf's solution of Burgers' equation, for ν = 0.1.</summary>
    static double Decay(double x, double t) => 0.2 * Sin(x) / (2 * Exp(t / 10) + Cos(x));

    static Problem Viscous() =>
        new() { Equation = new Burgers { Nu = 0.1 }, Domain = (0, 2 * PI), EndTime = 1, Initial = x => Decay(x, 0) };

    static void FixedSteps(Stepper stepper, string name, double bound)
    {
        Require(stepper.ToString() == name, $"Its number now means {stepper}.");
        Solves(Viscous(), On(4, 32) with { Stepper = stepper, Step = 5e-4 }, Decay, bound);
    }

    static void AdaptiveSteps() =>
        Solves(Viscous(), On(4, 32) with { Stepper = Stepper.Ark4, Tolerance = 1e-9 }, Decay, 1e-6);

    static void Jacobi()
    {
        static double Wave(double x, double t) => 0.5 / Pow(Cosh((x - t) / 2), 2);
        static double Slope(double x, double t) => -Wave(x, t) * Tanh((x - t) / 2);
        var problem = new Problem
        {
            Equation = new Kdv(),
            Domain = (-5, 5),
            EndTime = 1,
            Initial = x => Wave(x, 0),
            Boundary = Boundary.Conditions(
                left: [new Condition(0, t => Wave(-5, t))],
                right: [new Condition(0, t => Wave(5, t)), new Condition(1, t => Slope(5, t))]),
        };
        var space = new JacobiSpectral { Degree = 40, Weight = (0, 0), Collocation = (-0.5, -0.5) };
        Solves(problem, new SolverOptions { Space = space }, Wave, 1e-6);
    }
}
