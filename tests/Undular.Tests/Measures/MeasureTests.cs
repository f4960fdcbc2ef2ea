using Undular.Equations;
using Undular.Tests.Shocks;
using static System.Math;

namespace Undular.Tests.Measures;

public sealed class MeasureTests
{
    /// <summary>Of u = 2 sech²(x − 4t).</summary>
    static readonly Dictionary<string, (string Text, Func<double, double> Right)> Known = new()
    {
        ["gauge"] = ("u(3)", t => 2 / Pow(Cosh(3 - 4 * t), 2)),
        ["slope"] = ("u_x(1)", t => -4 * Tanh(1 - 4 * t) / Pow(Cosh(1 - 4 * t), 2)),
        ["rider"] = ("u(4*t + 1)", _ => 2 / Pow(Cosh(1), 2)),
        ["crest"] = ("argmax(u)", t => 4 * t),
        ["height"] = ("max(u)", _ => 2),
        ["steepest"] = ("argmin(u_x) - crest", _ => Atanh(1 / Sqrt(3))),
        ["centre"] = ("integral(x*u)/integral(u)", t => 4 * t),
        ["variance"] = ("integral((x - centre)^2*u)/4", _ => PI * PI / 12),
        ["passed"] = ("integral(u*(x > 2.1))", t => 2 - 2 * Tanh(2.1 - 4 * t)),
        ["slit"] = ("integral(u*(1 < x < 1.001))*1000", t => 2000 * (Tanh(1.001 - 4 * t) - Tanh(1 - 4 * t))),
        ["variation"] = ("integral(|u_x|)", _ => 4),
        ["width"] = ("40*mean(u > 1)", _ => 2 * Acosh(Sqrt(2))),
    };

    public static Problem Soliton { get; } =
        new() { Equation = new Kdv(), Domain = (-20, 20), EndTime = 1, Initial = Formula.Parse("2*sech(x)^2").AtTime(0) };

    public static SolverOptions Gauged(SolverOptions options, string text = "u(3)", int intervals = 23) =>
        options with { Measures = new Dictionary<string, string> { ["m"] = text }, MeasureIntervals = intervals };

    [Fact]
    public void Each_kind_has_its_closed_form_and_an_estimate_that_covers_its_error()
    {
        var measures = Known.ToDictionary(named => named.Key, named => named.Value.Text);
        var solution = Solver.Solve(Soliton, new() { Accuracy = 1e-7, Measures = measures, MeasureIntervals = 30 });

        Assert.Equal(Enumerable.Range(0, 31).Select(row => row / 30.0), solution.MeasureTimes, (a, b) => Abs(a - b) < 1e-15);
        Assert.Equal(2, solution.Snapshots.Count);
        Assert.Empty(solution.Warnings);
        Assert.All(Known, named =>
        {
            var (values, estimate) = solution.Measures[named.Key];
            var error = values.Zip(solution.MeasureTimes, (value, t) => Abs(value - named.Value.Right(t))).Max();
            Assert.InRange(error, 0, Min(estimate!.Value + 1e-11, 1e-4));
        });
    }

    [Theory]
    [InlineData(Stepper.Ark4, null)]
    [InlineData(Stepper.Rodasp, null)]
    [InlineData(Stepper.Bdf, null)]
    [InlineData(Stepper.Etd4, null)]
    [InlineData(Stepper.Lawson4, null)]
    [InlineData(Stepper.Lawson5, null)]
    [InlineData(Stepper.Adams5, null)]
    [InlineData(Stepper.Adams5, 3e-3)]
    [InlineData(Stepper.CnLeapfrog, 2e-4)]
    public void They_change_no_step_of_any_stepper(Stepper stepper, double? step)
    {
        var options = new SolverOptions { Space = new DiscontinuousGalerkin { Degree = 4, Cells = 100 }, Stepper = stepper, Step = step };
        var problem = Soliton with { EndTime = 0.05 };
        var (plain, measured) = (Solver.Solve(problem, options), Solver.Solve(problem, Gauged(options, "u(0.5)", intervals: 37)));

        Assert.Equal(plain.Steps, measured.Steps);
        Assert.Equal(plain.Final.Coefficients, measured.Final.Coefficients);
        var rows = measured.MeasureTimes.Zip(measured.Measures["m"].Values);
        Assert.All(rows, row => Assert.Equal(2 / Pow(Cosh(0.5 - 4 * row.First), 2), row.Second, 1e-4));
        Assert.Null(measured.Measures["m"].ErrorEstimate);
    }

    [Fact]
    public void A_captured_shock_is_followed_on_a_mesh_that_changes()
    {
        var problem = new Problem
        {
            Equation = new Hopf(),
            Domain = (-1, 1),
            EndTime = 1,
            Initial = Formula.Parse("if(x < 0, 1, 0)").AtTime(0),
            Boundary = Boundary.Conditions([Condition.Open], [Condition.Open]),
        };
        var options = new SolverOptions { Accuracy = 1e-3 };
        var (plain, measured) = (Solver.Solve(problem, options), Solver.Solve(problem, Gauged(options, "integral(u > 0.5) - 1")));

        Assert.Equal(plain.Final.Coefficients, measured.Final.Coefficients);
        Assert.All(measured.MeasureTimes.Zip(measured.Measures["m"].Values), row => Assert.Equal(row.First / 2, row.Second, 2e-3));
    }

    [Fact]
    public void A_checkpoint_keeps_them()
    {
        var options =
            Gauged(new() { Space = new DiscontinuousGalerkin { Degree = 3, Cells = 60 }, Stepper = Stepper.Ark4, Tolerance = 1e-4 });
        var problem = Soliton with { StopWhen = "m > 1" };
        var (whole, (resumed, attempts)) = (Solver.Solve(problem, options), FailingStore.SolveThrough(problem, options));

        Assert.True(attempts > 2);
        Assert.Equal(whole.MeasureTimes, resumed.MeasureTimes);
        Assert.Equal(whole.Measures["m"].Values, resumed.Measures["m"].Values);
    }

    [Theory]
    [InlineData("u", "must be one number")]
    [InlineData("u(30)", "outside the domain")]
    [InlineData("u_t(0)", "not stepped")]
    [InlineData("i*u(0)", "complex")]
    [InlineData("v(0)", "'v' has no value")]
    [InlineData("integral(u, 0, 1)", "one formula")]
    [InlineData("m + 1", "nested")]
    public void What_is_no_measure_is_refused(string text, string fragment)
    {
        var refusal = Assert.Throws<InvalidProblemException>(() => Solver.Solve(Soliton, Gauged(new(), text)));

        Assert.Equal("Measures.m", refusal.Setting);
        Assert.Contains(fragment, refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Snapshots_fall_on_any_times()
    {
        var solution = Solver.Solve(Soliton with { StartTime = 0.1 }, new() { Accuracy = 1e-6, Times = [0.1, 0.1001, 0.3] });

        Assert.Equal([0.1, 0.1001, 0.3, 1], solution.Snapshots.Select(snapshot => snapshot.Time));
        var errors = solution.Snapshots.Select(state => state.ErrorAgainst(x => 2 / Pow(Cosh(x - 4 * (state.Time - 0.1)), 2)));
        Assert.All(errors, error => Assert.InRange(error.LInfinity, 0, 1e-6));
        Assert.Equal(
            solution.Final.Coefficients.Length, Solver.Solve(Soliton with { StartTime = 0.1 }, solution.Options).Final.Coefficients.Length);
        Assert.Throws<InvalidProblemException>(() => Solver.Solve(Soliton, new() { Times = [0.5, 0.2] }));
        Assert.Throws<InvalidProblemException>(() => Solver.Solve(Soliton, new() { Times = [2] }));
    }
}
