namespace Release;

/// <summary>Runs every check, so that one miss does not hide the next.</summary>
internal sealed class Checks
{
    const int Samples = 200;

    public int Held { get; private set; }

    public int Missed { get; private set; }

    public static SolverOptions On(int degree, int cells) =>
        new() { Space = new DiscontinuousGalerkin { Degree = degree, Cells = cells } };

    public static void Require(bool holds, string otherwise)
    {
        if (!holds)
            throw new InvalidOperationException(otherwise);
    }

    public static void Near(double expected, double actual, double bound, string what) =>
        Require(Math.Abs(actual - expected) <= bound, $"{what} is {actual}, and not within {bound} of {expected}.");

    /// <summary>Compares each snapshot with a closed form in x and t, without the library's own norms.</summary>
    public static Solution Solves(
        Problem problem, SolverOptions options, Func<double, double, double> exact, double bound)
    {
        var solution = Solver.Solve(problem, options);
        Near(problem.EndTime, solution.Final.Time, 1e-12, "The last time");

        var (left, right) = problem.Domain;
        foreach (var snapshot in solution.Snapshots)
        {
            for (var sample = 0; sample < Samples; sample++)
            {
                var x = left + (right - left) * (sample + 0.5) / Samples;
                Near(exact(x, snapshot.Time), snapshot.Evaluate(x), bound, $"u({x}, {snapshot.Time})");
            }
        }

        return solution;
    }

    public static T Throws<T>(Action action)
        where T : Exception
    {
        try
        {
            action();
        }
        catch (T expected)
        {
            return expected;
        }

        throw new InvalidOperationException($"There was no {typeof(T).Name}.");
    }

    public void Add(string name, Action check)
    {
        try
        {
            check();
            Held++;
        }
        catch (Exception error)
        {
            Console.Error.WriteLine($"{name}: {error}");
            Missed++;
        }
    }
}
