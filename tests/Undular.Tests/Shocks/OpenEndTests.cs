using Undular.Equations;
using static Undular.Tests.Support.Problems;

namespace Undular.Tests.Shocks;

public sealed class OpenEndTests
{
    static readonly Boundary Open = Boundary.Conditions([Condition.Open], [Condition.Open]);

    [Theory]
    [InlineData("")]
    [InlineData("p_x = 0; v_x = 0")]
    [InlineData("p = 0; v = 0")]
    public void Smooth_waves_leave_with_no_echo_at_the_full_accuracy(string end)
    {
        var problem = SystemFrom(new Sound(), -6, 7, 6.5, "p = 2*exp(-x^2); v = 0", end == "" ? Open : Ends(end, end));
        var solution = Solver.Solve(problem, new() { Accuracy = 1e-8 });
        double Right(double x) => Math.Exp(-Math.Pow(x - 6.5, 2)) + Math.Exp(-Math.Pow(x + 6.5, 2));

        Assert.Empty(solution.Warnings);
        Assert.InRange(solution.Final["p"].ErrorAgainst(Right).LInfinity, 0, 1e-8);
    }

    [Fact]
    public void Where_the_flow_enters_an_open_end_keeps_its_value()
    {
        var solution = Solver.Solve(From(new Carried(), 0, 4, 10, x => 1 + x * x * Math.Exp(-x), Open), On(3, 40));
        Assert.InRange(solution.Final.ErrorAgainst(_ => 1).LInfinity, 0, 1e-5);
    }

    [Fact]
    public void Only_the_entering_wave_takes_the_outer_state()
    {
        // Of p = 2 sin⁸ t and v = 0, half runs inward.
        var problem = SystemFrom(new Sound(), 0, 5, 3, "p = 0; v = 0", Ends("p = 2*sin(t)^8; v = 0", "p = 0; v = 0"));
        var solution = Solver.Solve(problem, new() { Accuracy = 1e-6 });

        Assert.Empty(solution.Warnings);
        Assert.InRange(solution.Final["v"].ErrorAgainst(x => Math.Pow(Math.Sin(Math.Max(0, 3 - x)), 8)).LInfinity, 0, 1e-6);
    }

    [Theory]
    [InlineData("")]
    [InlineData("h = 1; m = 0")]
    public void A_bore_leaves_with_no_echo(string end)
    {
        var boundary = Boundary.Conditions([Condition.Open], end == "" ? [Condition.Open] : Ends(end, end).Right);
        var problem = SystemFrom(new ShallowWater(), -8, 2, 4, "h = if(x < 0, 3, 1); m = 0", boundary);
        var solution = Solver.Solve(problem, new() { Accuracy = 3e-4, Norm = AccuracyNorm.Mean });
        var right = Exact.DamBreak(3, 1);

        Assert.Empty(solution.Warnings);
        Assert.InRange(Exact.MeanError(solution.Final["h"], problem.Domain, x => right(x / 4)), 0, 3e-4);
    }

    [Fact]
    public void An_equation_of_higher_order_has_no_open_end()
    {
        var refusal = Assert.Throws<InvalidProblemException>(() => Solver.Solve(KdvSoliton with { Boundary = Open }));
        Assert.Contains("first order", refusal.Message, StringComparison.Ordinal);
    }
}
