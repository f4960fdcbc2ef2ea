using Undular.Equations;
using static Undular.Tests.Support.Problems;

namespace Undular.Tests.Runtime;

public sealed class AccuracyTests
{
    const string SlowSoliton = "sech((x - t)/2)^2/2";

    static readonly Dictionary<string, (Problem Problem, Discretisation Space)> Smooth = new()
    {
        ["KdV"] = Dg(KdvSoliton with { EndTime = 0.5 }),
        ["Kawahara, alternating"] = (KawaharaSoliton with { EndTime = 10 }, new DiscontinuousGalerkin { Mesh = Mesh.Alternating }),
        ["Gardner"] = Dg(Known(new Gardner(), -30, 30, 0.5, "1/(1 + sqrt(2)*cosh(x - t))")),
        ["KdV-Burgers, exact ends"] = Dg(
            Known(
                new KdvBurgers(),
                -40,
                40,
                5,
                "-3/25*(-sech(x/10 - 3*t/125)^2 + 2*tanh(x/10 - 3*t/125) - 2)",
                Boundary.Exact)),
        ["KdV, conditions"] = Dg(
            Known(
                new Kdv(),
                -3,
                4,
                0.5,
                SlowSoliton,
                Boundary.Conditions(
                    [Datum(0, SlowSoliton, -3)],
                    [Datum(0, SlowSoliton, 4), Datum(1, "-tanh((x - t)/2)*" + SlowSoliton, 4)]))),
        ["KdV, Jacobi"] = (Known(new Kdv(), -3, 4, 0.5, SlowSoliton, Boundary.Exact), new JacobiSpectral()),
        ["mKdV reflected, Jacobi"] = (
            Known(new Mkdv { Epsilon = -6, Beta = -1 }, -4, 3, 0.5, "sech(x + t)", Boundary.Exact),
            new JacobiSpectral { Weight = (-0.5, -0.5), Collocation = (0.5, 0.5) }),
        ["Burgers, Neumann"] = Dg(
            Known(
                new Burgers { Nu = 0.1 },
                -2,
                3,
                1,
                "1 - tanh(5*(x - t))",
                Boundary.Conditions([Datum(0, "1 - tanh(5*(x - t))", -2)], [Datum(1, "-5*sech(5*(x - t))^2", 3)]))),
        ["Ito"] = Dg(Known(new ItoMkdv(), -10, 10, 0.5, "tanh((x - 6*t/16)/2)/2", Boundary.Exact)),
        ["Lax"] = Dg(Known(new Lax(), -28, 28, 0.1, "sech((x - t)/2)^2/2")),
        ["K(3,3,3), manufactured"] = Dg(Manufactured(new K333(), "1 + sin(2*x - t)/4", 0.05)),
        ["Kuramoto-Sivashinsky"] = Dg(
            Known(
                new KuramotoSivashinsky(),
                -20,
                20,
                1,
                "1 + 15/19*sqrt(11/19)*(11*tanh(sqrt(11/76)*(x - t))^3 - 9*tanh(sqrt(11/76)*(x - t)))",
                Boundary.Exact)),
        ["MEW, Dirichlet"] = Dg(Known(new Mew(), -4, 6, 5, "sech(x - t/2)", Boundary.Exact)),
        ["BBM"] = Dg(Known(new Bbm(), -70, 70, 2, "3*sech((x - 2*t)/sqrt(8))^2")),
    };

    public static TheoryData<string> Names => [.. Smooth.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_request_is_met_at_every_output_and_the_estimate_covers_the_error(string name)
    {
        var (problem, space) = Smooth[name];
        foreach (var accuracy in new[] { 1e-3, 1e-6, 1e-9 })
        {
            var solution = Solver.Solve(problem, new() { Space = space, Accuracy = accuracy, Snapshots = 3 });
            var error = WorstError(problem, solution);
            Assert.Empty(solution.Warnings);
            Assert.InRange(error, 0, accuracy);
            Assert.InRange(solution.ErrorEstimate!.Value, error / 1.5, accuracy);
        }
    }

    [Fact]
    public void With_no_options_a_run_works_to_a_default_and_reports_its_choices()
    {
        var solution = Solver.Solve(KdvSoliton);
        Assert.InRange(solution.Errors!.LInfinity, 0, 2e-5);
        Assert.InRange(Solver.Solve(KdvSoliton, solution.Options).Final.ErrorAgainst(solution.Final).LInfinity, 0, 2e-5);
    }

    [Fact]
    public void The_default_finds_a_narrow_pulse_a_wave_on_a_background_and_a_solution_that_grows()
    {
        Assert.InRange(
            Solver.Solve(Known(new AnyOrder(0, -1), -300, 300, 1, "exp(-(x - 3.3)^2/(0.01 + 4*t))/sqrt(1 + 400*t)"))
                .Errors!.LInfinity,
            0,
            1e-5);
        Assert.InRange(Solver.Solve(Known(new AnyOrder(0, 0, 1), 0, 2 * Math.PI, 1, "101325 + sin(2*x + 8*t)")).Errors!.LInfinity, 0, 2e-5);
        Assert.Empty(Solver.Solve(Known(new Explosion(), 0, 1, 0.9999e6, "1/(1e6 - t)")).Warnings);
    }

    [Theory]
    [InlineData(Stepper.Ark5, 1)]
    [InlineData(Stepper.SemiImplicitEuler, 100)]
    public void The_error_of_a_fixed_step_is_in_the_estimate(Stepper stepper, int snapshots)
    {
        var problem = From(new AnyOrder(0, 0, 1), 0, 2 * Math.PI, 1, x => Math.Sin(x) + 0.03 * Math.Sin(10 * x));
        var solution = Solver.Solve(problem, new() { Accuracy = 1e-3, Step = 0.1, Stepper = stepper, Snapshots = snapshots });
        Assert.Contains("accuracy-not-met", solution.Codes());
        Assert.InRange(solution.ErrorEstimate!.Value, 0.03, 0.1);
    }

    [Fact]
    public void At_degree_zero_the_estimate_is_not_below_the_error()
    {
        var solution = Solver.Solve(
            Known(new AnyOrder(1), 0, 2 * Math.PI, 1, "sin(x - t)"),
            new() { Space = new DiscontinuousGalerkin { Degree = 0 }, Accuracy = 1e-2 });
        Assert.InRange(solution.ErrorEstimate!.Value, solution.Errors!.LInfinity, 1e-2);
    }

    [Fact]
    public void A_heavy_mass_operator_keeps_its_digits() =>
        Assert.InRange(
            Solver.Solve(
                Known(new Bbm { Epsilon = 0, Mu = 1e6 }, 0, 2 * Math.PI, 1e6, "sin(x - t/(1 + 1e6))"),
                On(7, 16) with { Tolerance = 1e-10 }).Errors!.LInfinity,
            0,
            1e-9);

    [Fact]
    public void The_default_is_relative_to_the_finest_run_when_a_coarse_one_misses_the_source()
    {
        const double width = 0.0003;
        var problem = From(new AnyOrder(0, 0), 0, 1, 1, _ => 0) with { Source = (x, _) => Math.Exp(-Math.Pow((x - 0.3) / width, 2)) };
        var solution = Solver.Solve(problem);
        Assert.Empty(solution.Warnings);
        Assert.InRange(solution.Final.ErrorAgainst(x => problem.Source(x, 0)).LInfinity, 0, 1e-5);
    }

    [Fact]
    public void A_fixed_mesh_is_kept_and_the_degree_is_raised()
    {
        var solution = Solver.Solve(KdvSoliton, new() { Space = new DiscontinuousGalerkin { Cells = 50 }, Accuracy = 1e-4 });
        Assert.Equal(50, solution.Final.Cells);
        Assert.InRange(solution.Errors!.LInfinity, 0, 1e-4);
    }

    [Theory]
    [InlineData("Round-off")]
    [InlineData("a shock")]
    [InlineData("chaos")]
    [InlineData("too fast to follow")]
    [InlineData("What the options fix")]
    [InlineData("cuts off a wave's tails")]
    public void A_request_out_of_reach_gets_the_best_answer_and_the_reason(string reason)
    {
        var (problem, options) = reason switch
        {
            "Round-off" => (KawaharaSoliton, new SolverOptions { Accuracy = 1e-17 }),
            "a shock" =>
                (
                    From(new Burgers { Nu = 0 }, 0, 2 * Math.PI, 1.5, x => 0.3 + Math.Sin(x)),
                    new() { Accuracy = 1e-4, Stepper = Stepper.Ark5 }),
            "chaos" =>
                (
                    From(
                        new KuramotoSivashinsky(),
                        0,
                        22,
                        700,
                        x => Math.Cos(Math.PI * x / 11) + Math.Sin(2 * Math.PI * x / 11 + 1)),
                    new() { Accuracy = 1e-3 }),
            "too fast to follow" =>
                (
                    From(new FifthOrder(), 0, 2 * Math.PI, 1, x => Math.Sin(x) + 1e-4 * Math.Sin(20 * x)),
                    new() { Accuracy = 1e-5, Stepper = Stepper.Ark5 }),
            "What the options fix" => (KdvSoliton, On(2, 80) with { Accuracy = 1e-6 }),
            _ => (KawaharaSoliton with { Domain = (-25, 25) }, new() { Accuracy = 2e-6 }),
        };
        var solution = Solver.Solve(problem, options);
        Assert.Contains(
            reason,
            Assert.Single(solution.Warnings, warning => warning.Code == "accuracy-not-met").Message,
            StringComparison.Ordinal);
        Assert.Equal(problem.EndTime, solution.Final.Time);
    }

    static (Problem, Discretisation) Dg(Problem problem) => (problem, new DiscontinuousGalerkin());

    static Condition Datum(int derivative, string formula, double x)
    {
        var parsed = Formula.Parse(formula);
        return new(derivative, t => parsed.Evaluate(x, t));
    }
}
