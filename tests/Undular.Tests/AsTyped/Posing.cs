namespace Undular.Tests.AsTyped;

/// <summary>Short ways to pose a problem in formulas, and to hold its answer to an accuracy.</summary>
internal static class Posing
{
    public static Formula Typed(FormattableString text) => Formula.Parse(FormattableString.Invariant(text));

    public static Problem Pose(IWaveEquation equation, double left, double right, double endTime, string initial) =>
        Problems.From(equation, left, right, endTime, Formula.Parse(initial).AtTime(0));

    public static Problem Between(this Problem problem, double left, double right) =>
        problem with { Boundary = Boundary.Conditions([new(0, left)], [new(0, right)]) };

    public static Problem Under(this Problem problem, string source) => problem with { Source = Formula.Parse(source).Evaluate };

    /// <summary>Solves with nothing given but an accuracy, which the solver must say that it met.</summary>
    public static Solution Solve(this Problem problem, double accuracy)
    {
        var solution = Solver.Solve(problem, new() { Accuracy = accuracy });
        Assert.DoesNotContain("accuracy-not-met", solution.Codes());
        return solution;
    }

    public static Solution Gives(this Problem problem, Func<double, double> right, double accuracy = 1e-6)
    {
        var solution = problem.Solve(accuracy);
        Assert.InRange(solution.Final.ErrorAgainst(right).LInfinity, 0, accuracy);
        return solution;
    }

    public static void Gives(this Problem problem, (double X, double U)[] right, double accuracy = 1e-6)
    {
        var final = problem.Solve(accuracy).Final;
        Assert.All(right, point => Assert.Equal(point.U, final.Evaluate(point.X), accuracy));
    }
}
