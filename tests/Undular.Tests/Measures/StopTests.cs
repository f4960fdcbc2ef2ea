using Undular.Tests.Draws;
using static System.Math;
using static Undular.Tests.Measures.MeasureTests;

namespace Undular.Tests.Measures;

public sealed class StopTests
{
    static readonly double Arrival = (3 - Acosh(Sqrt(2))) / 4;

    [Theory]
    [InlineData(Stepper.Auto)]
    [InlineData(Stepper.Ark4)]
    [InlineData(Stepper.Rodasp)]
    [InlineData(Stepper.Etd4)]
    public void The_run_ends_when_the_condition_first_holds(Stepper stepper)
    {
        var options = Gauged(new() { Accuracy = 1e-5, Stepper = stepper, Snapshots = 4 }, intervals: 10);
        var solution = Solver.Solve(Soliton with { StopWhen = "u(3) > 1" }, options);
        var end = solution.Final.Time;

        Assert.True(solution.HasStopped);
        Assert.InRange(Abs(end - Arrival), 0, Min(1e-5, solution.StopTimeError!.Value));
        Assert.Equal([0, 0.25, 0.5, end], solution.Snapshots.Select(snapshot => snapshot.Time));
        Assert.Equal((7, end), (solution.MeasureTimes.Count, solution.MeasureTimes[^1]));
        Assert.Equal(1, solution.Measures["m"].Values[^1], 1e-9);
        Assert.InRange(solution.Final.ErrorAgainst(x => 2 / Pow(Cosh(x - 4 * end), 2)).LInfinity, 0, 1e-5);
    }

    /// <summary>Exponential steps solve this equation exactly, and would take one step from start to end.</summary>
    [Theory]
    [InlineData(0.5)]
    [InlineData(0.999)]
    public void A_pulse_cannot_slip_past_in_a_long_step(double threshold)
    {
        var problem = new Problem
        {
            Equation = new Carried { A = 1 },
            Domain = (0, 20),
            EndTime = 1000,
            Initial = Formula.Parse("exp(-(4*x - 8)^2)").AtTime(0),
            StopWhen = FormattableString.Invariant($"u(15) > {threshold}"),
        };

        Assert.Equal(13 - Sqrt(-Log(threshold)) / 4, Solver.Solve(problem, new() { Accuracy = 1e-6 }).Final.Time, 1e-5);
    }

    [Fact]
    public void A_multistep_method_finds_the_time_too()
    {
        var heat = new Problem { Equation = new Cubic { D = 1 }, Domain = (0, Tau), EndTime = 9, Initial = Sin, StopWhen = "max(u) < 0.1" };

        Assert.Equal(Log(10), Solver.Solve(heat, new() { Accuracy = 1e-7, Stepper = Stepper.Bdf }).Final.Time, 1e-6);
    }

    [Fact]
    public void A_run_stops_before_it_blows_up()
    {
        // u' = u² from 1 reaches 50 at t = 0.98.
        var problem = new Problem
        {
            Equation = new Cubic { B = 1, D = 1 },
            Domain = (0, 1),
            EndTime = 5,
            Initial = _ => 1,
            StopWhen = "max(u) >= 50",
        };
        var solution = Solver.Solve(problem, new() { Accuracy = 1e-4 });

        Assert.Equal(0.98, solution.Final.Time, 1e-7);
        Assert.Empty(solution.Warnings);
    }

    [Theory]
    [InlineData("u(3) > 1 and t > 0.6", 0.6)]
    [InlineData("u(3) > 3 or argmax(u) > 1", 0.25)]
    [InlineData("u(3) > 3", 1)]
    public void Conditions_may_be_joined_or_never_hold(string condition, double end)
    {
        var solution = Solver.Solve(Soliton with { StopWhen = condition }, new() { Accuracy = 1e-6 });

        Assert.Equal(end, solution.Final.Time, 1e-5);
        Assert.Equal(end < 1, solution.HasStopped);
    }

    [Theory]
    [InlineData("u(0) > 1", "holds at the start")]
    [InlineData("u(3)", "must compare")]
    [InlineData("u(3) == 1", "must compare")]
    public void A_condition_that_cannot_end_a_run_is_refused(string condition, string fragment) => Assert.Contains(
        fragment,
        Assert.Throws<InvalidProblemException>(() => Solver.Solve(Soliton with { StopWhen = condition })).Message,
        StringComparison.Ordinal);
}
