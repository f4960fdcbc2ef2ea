using Undular.Equations;
using static Undular.Tests.Support.Problems;

namespace Undular.Tests.Shocks;

public sealed class ShockTests
{
    static readonly Boundary Open = Boundary.Conditions([Condition.Open], [Condition.Open]);

    static readonly Problem Sod =
        SystemFrom(new Euler(), -0.5, 0.5, 0.2, "rho = if(x < 0, 1, 0.125); m = 0; E = if(x < 0, 2.5, 0.25)", Open);

    /// <summary>It breaks at t = 1, and the shock stands at π.</summary>
    static readonly Problem Breaking = From(new Hopf(), 0, 2 * Math.PI, 2, Formula.Parse("sin(x)").AtTime(0));

    static double Sawtooth(double x, double time)
    {
        var (side, from) = x < Math.PI ? (1, x) : (-1, 2 * Math.PI - x);
        return side * Math.Sin(Exact.Root(foot => from - foot - time * Math.Sin(foot), 0, Math.Acos(-1 / Math.Max(time, 1))));
    }

    [Theory]
    [InlineData(1, 1, 0.125, 0.1, 0.2)]
    [InlineData(1, 100, 1, 0.01, 0.025)]
    public void A_shock_tube_is_met_in_the_mean_and_says_so(double highDensity, double high, double lowDensity, double low, double time)
    {
        var data = $"rho = if(x < 0, {highDensity}, {lowDensity}); m = 0; E = if(x < 0, {high}, {low})/0.4";
        var options = new SolverOptions { Accuracies = new Dictionary<string, double> { ["rho"] = 5e-3, ["m"] = high, ["E"] = high } };
        var solution = Solver.Solve(SystemFrom(new Euler(), -0.5, 0.5, time, data, Open), options);
        var right = Exact.ShockTube((highDensity, high), (lowDensity, low));

        Assert.Equal(["discontinuous"], solution.Codes());
        Assert.Equal((Stepper.SspRk3Oe, AccuracyNorm.Mean), (solution.Options.Stepper, solution.Options.Norm));
        Assert.InRange(Exact.MeanError(solution.Final["rho"], Sod.Domain, x => right(x / time)), 0, 5e-3);
    }

    [Fact]
    public void The_warning_says_where_the_contact_and_the_shock_are()
    {
        var message = Solver.Solve(Sod, new() { Accuracy = 1e-3 }).Warnings.Single().Message;
        Assert.Matches(@"near x = 0\.18[456]\d*, 0\.3(49|50)\d*\. .* mean error", message);
    }

    [Fact]
    public void A_wave_that_breaks_is_captured_and_one_that_has_not_broken_is_not()
    {
        var before = Solver.Solve(Breaking with { EndTime = 0.8 }, new() { Accuracy = 1e-8 });
        var after = Solver.Solve(Breaking);

        Assert.Empty(before.Warnings);
        Assert.Equal(7, before.Options.Space.Degree);
        Assert.InRange(before.Final.ErrorAgainst(x => Sawtooth(x, 0.8)).LInfinity, 0, 1e-8);
        Assert.Equal(["discontinuous"], after.Codes());
        Assert.InRange(Exact.MeanError(after.Final, Breaking.Domain, x => Sawtooth(x, 2)), 0, 1e-4);
    }

    [Fact]
    public void A_fixed_mesh_captures_a_shock_and_leaves_a_coarse_smooth_run_as_it_was()
    {
        var coarse = Solver.Solve(Breaking with { EndTime = 0.8 }, On(1, 12));
        var shocked = Solver.Solve(Breaking, On(3, 201));

        Assert.Equal(Stepper.Ark5, coarse.Options.Stepper);
        Assert.Equal(["discontinuous"], shocked.Codes());
        Assert.InRange(Exact.MeanError(shocked.Final, Breaking.Domain, x => Sawtooth(x, 2)), 0, 1e-2);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void The_damping_keeps_the_order_of_a_smooth_run(int degree)
    {
        double Error(int cells) => Solver.Solve(Breaking with { EndTime = 0.3 }, On(degree, cells) with { Stepper = Stepper.SspRk3Oe })
            .Final.ErrorAgainst(x => Sawtooth(x, 0.3)).L2;
        Assert.InRange(Math.Log2(Error(80) / Error(160)), degree + 0.7, degree + 2.2);
    }

    [Fact]
    public void A_stepper_that_is_named_is_kept_and_said_to_ring()
    {
        var solution = Solver.Solve(Breaking, On(3, 50) with { Stepper = Stepper.Ark4 });
        Assert.Equal(Stepper.Ark4, solution.Options.Stepper);
        Assert.Contains(solution.Warnings, warning => warning.Message.Contains("ark4 does not capture", StringComparison.Ordinal));
    }

    [Fact]
    public void A_given_step_is_only_shortened_as_far_as_stability_asks()
    {
        var (longest, shortest) = (Solver.Solve(Sod, On(2, 100) with { Step = 0.01 }), Solver.Solve(Sod, On(2, 100) with { Step = 1e-4 }));
        var right = Exact.ShockTube((1, 1), (0.125, 0.1));

        Assert.Equal(2000, shortest.Steps);
        Assert.InRange(Exact.MeanError(longest.Final["rho"], Sod.Domain, x => right(x / 0.2)), 0, 1e-2);
    }

    [Fact]
    public void What_is_conserved_is_so_to_round_off_through_every_change_of_mesh()
    {
        var problem = SystemFrom(new Euler(), 0, 1, 0.6, "rho = 1 + (abs(x - 0.5) < 0.2); m = 0.25; E = 3 + 2*(abs(x - 0.4) < 0.1)");
        var solution = Solver.Solve(problem, new() { Space = new DiscontinuousGalerkin { Tolerance = 2e-4 }, Snapshots = 4 });
        foreach (var (name, total) in ((string, double)[])[("mass_rho", 1.4), ("mass_m", 0.25), ("mass_E", 3.4)])
            Assert.All(solution.Snapshots, snapshot => Assert.Equal(total, snapshot.Invariants[name], 1e-12));
        Assert.NotEqual(solution.Snapshots[1].Edges, solution.Snapshots[2].Edges);
    }

    [Fact]
    public void The_reported_settings_repeat_it_and_both_vector_widths_agree()
    {
        var solution = Solver.Solve(Sod, new() { Accuracy = 3e-3 });
        var repeated = Solver.Solve(Sod, solution.Options with { Accuracy = null, Norm = null });
        Snapshot Fixed(bool wide) => Solver.Solve(Sod, On(2, 37) with { WideVectors = wide }).Final;

        Assert.Equal(solution.Final.Coefficients, repeated.Final.Coefficients);
        Assert.InRange(Fixed(wide: true)["rho"].ErrorAgainst(Fixed(wide: false)["rho"]).LInfinity, 0, 1e-11);
    }

    [Fact]
    public void A_run_that_is_stopped_as_a_shock_leaves_resumes_to_the_same_bits()
    {
        var problem = Sod with { EndTime = 0.32 };
        var options = new SolverOptions { Space = new DiscontinuousGalerkin { Tolerance = 2e-3 } };
        var (resumed, stops) = FailingStore.SolveThrough(problem, options);

        Assert.InRange(stops, 100, int.MaxValue);
        Assert.Equal(Solver.Solve(problem, options).Final.Coefficients, resumed.Final.Coefficients);
    }

    [Fact]
    public void Threads_change_no_bit()
    {
        double[] On(int threads) =>
            Solver.Solve(Sod with { EndTime = 1e-3 }, Problems.On(2, 4001) with { Threads = threads }).Final.Coefficients;
        Assert.Equal(On(1), On(2));
    }

    [Fact]
    public void A_fan_has_only_corners_and_gets_the_maximum()
    {
        var problem = From(new Hopf(), -2, 2, 1, Formula.Parse("sign(x)").AtTime(0), Open);
        var solution = Solver.Solve(problem, new() { Accuracy = 3e-3 });

        Assert.Empty(solution.Warnings);
        Assert.InRange(solution.Final.ErrorAgainst(x => Math.Clamp(x, -1, 1)).LInfinity, 0, 3e-3);
    }

    [Theory]
    [InlineData(3e-3)]
    [InlineData(2e-2)]
    public void A_jump_too_small_to_narrow_the_first_cells_is_still_seen(double height)
    {
        var data = Formula.Parse($"exp(-(10*x + 5)^2) + {height}*(abs(x - 0.2) < 0.1)");
        var solution = Solver.Solve(From(new Carried(), -1, 1, 0.5, data.AtTime(0)), new() { Accuracy = 8e-4 });

        Assert.Contains("discontinuous", solution.Codes());
        Assert.InRange(Exact.MeanError(solution.Final, (-1, 1), x => data.Evaluate(x - 0.5, 0)), 0, 8e-4);
    }

    [Fact]
    public void A_front_that_crosses_too_often_for_explicit_steps_is_left_to_implicit_ones()
    {
        var solution = Solver.Solve(From(new Carried(), 0, 1, 1e8, _ => 0, Ends("u = 1", "")), new() { Accuracy = 1e-2 });

        Assert.InRange(solution.Final.ErrorAgainst(_ => 1).LInfinity, 0, 1e-2);
    }

    [Fact]
    public void The_maximum_at_a_shock_is_not_met_and_the_message_says_what_to_ask()
    {
        var problem = From(new Hopf(), -1, 1, 0.01, Formula.Parse("x < 0").AtTime(0), Open);
        var warning = Assert.Single(Solver.Solve(problem, new() { Accuracy = 1e-3, Norm = AccuracyNorm.Max }).Warnings);
        Assert.Contains("Ask for the mean norm", warning.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_jump_that_stands_on_a_change_of_material_gets_the_maximum()
    {
        var problem = SystemFrom(new WaveOverShelf(), -20, 20, 16, "eta = exp(-(x + 8)^2); u = exp(-(x + 8)^2)", Open);
        var solution = Solver.Solve(problem, new() { Accuracy = 1e-6 });
        double Right(double x) => x < 0 ? Math.Exp(-Math.Pow(x + 8, 2)) / 3 : 4 * Math.Exp(-Math.Pow(2 * x - 8, 2)) / 3;

        Assert.Empty(solution.Warnings);
        Assert.InRange(solution.Final["eta"].ErrorAgainst(Right).LInfinity, 0, 1e-6);
    }

    [Fact]
    public void A_shock_out_of_conservation_form_is_said_to_have_no_speed_and_a_contact_is_not()
    {
        string[] Codes(string pressure) => Solver.Solve(
            SystemFrom(new PrimitiveGas(), -0.5, 0.5, 0.2, $"rho = if(x < 0, 1, 0.125); v = 0.3; p = {pressure}", Open),
            new() { Accuracy = 1e-2 }).Codes();

        Assert.Contains("undetermined-shock", Codes("if(x < 0, 1, 0.1)"));
        Assert.DoesNotContain("undetermined-shock", Codes("1"));
    }

    [Fact]
    public void A_step_that_is_sent_in_at_an_end_is_captured()
    {
        var problem = From(new Carried(), 0, 1, 1, _ => 0, Ends("u = if(t < 0.4, 0, 1)", ""));
        var solution = Solver.Solve(problem, new() { Accuracy = 1e-3 });

        Assert.Equal(["discontinuous"], solution.Codes());
        Assert.InRange(Exact.MeanError(solution.Final, (0, 1), x => x < 0.6 ? 1 : 0), 0, 1e-3);
    }

    [Fact]
    public void A_viscosity_of_zero_leaves_a_law()
    {
        var solution = Solver.Solve(Breaking with { Equation = new Burgers { Nu = 0 } }, new() { Accuracy = 1e-3 });
        Assert.InRange(Exact.MeanError(solution.Final, Breaking.Domain, x => Sawtooth(x, 2)), 0, 1e-3);
    }

    [Fact]
    public void Water_drives_oil_as_the_hull_of_the_flux_says()
    {
        var problem = From(new BuckleyLeverett(), 0, 1, 0.4, _ => 0, Ends("u = 1", ""));
        var fan = Exact.AlongHull(u => u * u / (u * u + 0.5 * (1 - u) * (1 - u)), 1, 0);
        Assert.InRange(Exact.MeanError(Solver.Solve(problem, new() { Accuracy = 1e-3 }).Final, (0, 1), x => fan(x / 0.4)), 0, 1e-3);
    }
}
