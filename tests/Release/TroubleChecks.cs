using Undular.Equations;
using static System.Math;
using static Release.Checks;

namespace Release;

/// <summary>What a caller catches, or reads in the warnings.</summary>
internal static class TroubleChecks
{
    static readonly Problem Sine = new() { Equation = new Kdv(), Domain = (0, 2 * PI), EndTime = 0.1, Initial = Sin };

    public static void Run(Checks checks)
    {
        checks.Add("A refused setting", RefusedSetting);
        checks.Add("Refused boundary conditions", RefusedBoundary);
        checks.Add("A refused formula", RefusedFormula);
        checks.Add("A warning", Warning);
        checks.Add("A failure", BlowUp);
        checks.Add("Cancellation", Cancellation);
    }

    static void RefusedSetting()
    {
        var refusal = Throws<InvalidProblemException>(() => Solver.Solve(Sine with { EndTime = -1 }));
        Require(refusal.Setting == nameof(Problem.EndTime), $"It blames {refusal.Setting}.");
    }

    static void RefusedBoundary()
    {
        // KdV takes u_x at the right end.
        var illPosed = Boundary.Conditions(left: [new(0, 0), new(1, 1)], right: [new(0, 0)]);
        var refusal = Throws<InvalidProblemException>(() => Solver.Solve(Sine with { Boundary = illPosed }));
        Require(refusal.Setting.StartsWith("Boundary", StringComparison.Ordinal), $"It blames {refusal.Setting}.");
    }

    static void RefusedFormula()
    {
        var refusal = Throws<FormulaException>(() => Formula.Parse("x + unknown"));
        Require(refusal.Column == 5, $"It points at column {refusal.Column}.");
    }

    static void Warning()
    {
        var ramp = Sine with { Equation = new Burgers(), Initial = x => x };
        var warnings = Solver.Solve(ramp, On(2, 20)).Warnings;
        Require(warnings.Any(warning => warning.Code == "not-periodic"), "A ramp passed for periodic.");
    }

    static void BlowUp()
    {
        // u = sin x / (1 − t sin x), which is infinite at t = 1 and x = π/2.
        var problem = Sine with { Equation = new Explosion(), EndTime = 2 };
        var failure = Throws<SolverFailedException>(() => Solver.Solve(problem, On(4, 40) with { Snapshots = 4 }));
        Require(failure.Code == "blow-up", $"Its code is {failure.Code}.");
        Near(1, failure.Time, 1e-2, "Its time");
        Near(PI / 2, failure.Position, 0.1, "Its place");
        Near(2, failure.Partial.Snapshots[1].Evaluate(PI / 2), 1e-4, "The crest at t = 1/2");
    }

    static void Cancellation()
    {
        var cancelled = new CancellationToken(canceled: true);
        Throws<OperationCanceledException>(() => Solver.Solve(Sine, On(2, 20), new Progress<double>(), cancelled));
    }
}
