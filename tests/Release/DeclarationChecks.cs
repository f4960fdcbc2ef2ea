using static System.Math;
using static Release.Checks;

namespace Release;

/// <summary>The program's own equations, as text and as members.</summary>
internal static class DeclarationChecks
{
    public static void Run(Checks checks)
    {
        checks.Add("Text with a constant exponent", TextWithExponent);
        checks.Add("Members up to the fifth order", FifthOrder);
        checks.Add("u_xxt, with its own options", MixedDerivative);
        checks.Add("Nonlinear diffusion", NonlinearDiffusion);
        checks.Add("Diffusion that varies in x and t", VariableDiffusion);
        checks.Add("A speed that varies in x", VariableSpeed);
        checks.Add("A declared Source and Exact", DeclaredSourceAndExact);
        checks.Add("A source from the problem", SourceFromProblem);
    }

    static void TextWithExponent()
    {
        static double Wave(double x, double t) => 1 / Cosh(x - t);
        var problem = new Problem
        {
            Equation = new FocusingKdv(),
            Domain = (-20, 20),
            EndTime = 1,
            Initial = x => Wave(x, 0),
        };
        Require(problem.Equation.Pde.Contains("u_xxx"), $"The PDE reads {problem.Equation.Pde}.");
        Solves(problem, On(4, 120), Wave, 1e-4);
    }

    static void FifthOrder()
    {
        var problem = new Problem
        {
            Equation = new LinearWave { Speed = 5 },
            Domain = (0, 2 * PI),
            EndTime = 1,
            Initial = Sin,
        };
        var space = new DiscontinuousGalerkin { Degree = 3, Cells = 32, Mesh = Mesh.Alternating };
        Solves(problem, new SolverOptions { Space = space }, (x, t) => Sin(x - 3 * t), 1e-4);
    }

    static void MixedDerivative()
    {
        const int Cells = 64;
        var problem = new Problem
        {
            Equation = new LongWave { Mu = 3 },
            Domain = (0, 2 * PI),
            EndTime = 1,
            Initial = Sin,
        };
        var space = new DiscontinuousGalerkin
        {
            Cells = Cells,
            CellDegrees = [.. Enumerable.Range(0, Cells).Select(cell => 2 + cell % 2)],
            Theta = -1,
            Penalty = 20,
        };
        Solves(problem, new SolverOptions { Space = space }, (x, t) => Sin(x - t / 4), 1e-4);
    }

    static void NonlinearDiffusion()
    {
        // Barenblatt's solution, well inside its support.
        static double Mound(double x, double t) => 1 / Cbrt(1 + t) - x * x / (6 * (1 + t));
        var problem = new Problem
        {
            Equation = new PorousMedium(),
            Domain = (0, 1),
            EndTime = 1,
            Initial = x => Mound(x, 0),
            Boundary = Boundary.Conditions(left: [new(1, 0)], right: [new(0, t => Mound(1, t))]),
        };
        Solves(problem, On(2, 16), Mound, 1e-5);
    }

    static void VariableDiffusion()
    {
        var problem = new Problem
        {
            Equation = new UnevenHeat(),
            Domain = (1, 2),
            EndTime = 0.5,
            Exact = Formula.Parse("x^2*exp(3*t^2)"),
            Boundary = Boundary.Exact,
        };
        var space = new DiscontinuousGalerkin { Degree = 4, Mesh = Mesh.FromEdges([1, 1.1, 1.25, 1.5, 1.7, 2]) };
        Solves(problem, new SolverOptions { Space = space }, (x, t) => x * x * Exp(3 * t * t), 1e-5);
    }

    static void VariableSpeed()
    {
        static double Wave(double x, double t) => Sin(x * Exp(-t));
        var problem = new Problem
        {
            Equation = new Stretching(),
            Domain = (1, 2),
            EndTime = 1,
            Initial = Sin,
            Boundary = Boundary.Conditions(left: [new(0, t => Wave(1, t))], right: []),
        };
        Solves(problem, On(4, 10), Wave, 1e-5);
    }

    static void DeclaredSourceAndExact()
    {
        var problem = new Problem
        {
            Equation = new ForcedHeat { Rate = 3 },
            Domain = (0, 1),
            EndTime = 1,
            Boundary = Boundary.Exact,
        };
        var solution = Solves(problem, On(3, 16), (x, t) => Cos(3 * t) * Exp(x), 1e-5);
        Near(0, solution.Errors!.Rms, 1e-5, "The reported error");
    }

    static void SourceFromProblem()
    {
        var problem = new Problem
        {
            Equation = new LinearWave { Speed = 2 },
            Domain = (0, 2 * PI),
            EndTime = 1,
            Initial = Sin,
            Source = (x, t) => Exp(t) * Sin(x),
        };
        Solves(problem, On(3, 32), (x, t) => Exp(t) * Sin(x), 1e-4);
    }
}
