namespace Undular.Tests.Language;

public sealed class BackwardTests
{
    static readonly Problem Drift = new()
    {
        Equation = new Kolmogorov { D = 1 },
        Domain = (0, 2),
        StartTime = 1,
        EndTime = -0.5,
        Initial = x => Right(x, 1),
        Boundary = Boundary.Conditions([new(0, t => Right(0, t))], [new("u_x = exp(t)*cos(2 - t^2/2)")]),
        Source = (_, t) => t * t,
    };

    static double Right(double x, double t) => Math.Exp(t) * Math.Sin(x - t * t / 2) + t * t * t / 3;

    [Fact]
    public void Coefficients_ends_sources_times_and_measures_are_in_the_given_time()
    {
        var measures = new Dictionary<string, string> { ["gauge"] = "u(1) - t^3/3" };
        var solution = Solver.Solve(Drift, new() { Accuracy = 1e-7, Times = [0.3, 0], Measures = measures, MeasureIntervals = 3 });

        Assert.Equal([1, 0.3, 0, -0.5], solution.Snapshots.Select(snapshot => snapshot.Time));
        Assert.All(solution.Snapshots, state => Assert.InRange(state.ErrorAgainst(x => Right(x, state.Time)).LInfinity, 0, 1e-7));
        Assert.Equal([1, 0.5, 0, -0.5], solution.MeasureTimes);
        Assert.Equal(Math.Exp(0.5) * Math.Sin(0.875), solution.Measures["gauge"].Values[1], 1e-6);
    }

    [Fact]
    public void A_rate_keeps_its_sign_and_its_own_name()
    {
        var solution = Solver.Solve(
            new()
            {
                Equation = new StringBackward(),
                Domain = (0, 1),
                StartTime = 2,
                EndTime = 1,
                Unknowns =
                [
                    new("u") { Initial = x => Math.Sin(x - 2) + 4, Source = (_, _) => 2 },
                    new("u_tau") { Initial = x => 4 - Math.Cos(x - 2) },
                ],
                Boundary = Boundary.Conditions([new("u = tau^2 - sin(tau)")], [new("u_tau - u_xi = 2*tau - 2*cos(1 - tau)")]),
            },
            new() { Accuracy = 1e-6 });

        Assert.InRange(solution.Final["u"].ErrorAgainst(x => Math.Sin(x - 1) + 1).LInfinity, 0, 1e-6);
        Assert.Equal(["u", "u_tau"], solution.Final.Unknowns);
        Assert.InRange(solution.Final["u_tau"].ErrorAgainst(x => 2 - Math.Cos(x - 1)).LInfinity, 0, 1e-4);
    }

    [Fact]
    public void Terms_that_are_members_are_reversed_too()
    {
        // The source lifts the level by t²/2, which carries the soliton on by t³.
        var exact = Formula.Parse("t^2/2 + sech((x - t - t^3)/2)^2/2");
        var problem = new Problem { Equation = new KdvBackward(), Domain = (-25, 25), StartTime = 1, EndTime = 0.25, Exact = exact };
        var solution = Solver.Solve(problem, new() { Accuracy = 1e-6 });

        Assert.InRange(solution.Final.ErrorAgainst(exact.AtTime(0.25)).LInfinity, 0, 1e-6);
        Assert.InRange(solution.Errors!.LInfinity, 0, 1e-6);
        Assert.Empty(solution.Warnings);
    }

    [Fact]
    public void Messages_give_the_time_with_its_own_sign()
    {
        var mismatched =
            Solver.Solve(Drift with { Initial = _ => 9, EndTime = 0.99 }, new() { Space = new DiscontinuousGalerkin { Cells = 8 } });

        Assert.Contains(mismatched.Warnings, warning => warning.Message.StartsWith("At t = 1 the left end", StringComparison.Ordinal));
    }

    [Fact]
    public void The_wrong_direction_is_refused()
    {
        static string Refusal(Problem problem) => Assert.Throws<InvalidProblemException>(() => Solver.Solve(problem)).Message;

        Assert.Contains("before 1", Refusal(Drift with { EndTime = 2 }), StringComparison.Ordinal);
        Assert.Contains("Backward = true", Refusal(Drift with { Equation = new Fibre() }), StringComparison.Ordinal);
        Assert.Contains("ill-posed", Refusal(Drift with { Equation = new Kolmogorov { D = -1 } }), StringComparison.Ordinal);
    }
}
