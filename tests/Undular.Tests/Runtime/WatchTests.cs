using System.Globalization;
using System.Text.RegularExpressions;
using Undular.Equations;
using static Undular.Tests.Support.Problems;

namespace Undular.Tests.Runtime;

/// <summary>A run says when it is not to be trusted, and explains itself when it fails.</summary>
public sealed partial class WatchTests
{
    const string Compacton = "if(abs(sqrt(5/4)*(x - t/100)) <= pi, sqrt(0.08/3)*cos(sqrt(5/4)*(x - t/100)/2)^2, 0)";

    [Fact]
    public void A_soliton_sent_twice_round_on_a_coarse_mesh_warns_with_time_place_and_remedy()
    {
        var warnings = Solver.Solve(KdvSoliton with { EndTime = 20 }, On(2, 40)).Warnings;
        Assert.Equal(["under-resolved", "drift"], warnings.Select(warning => warning.Code));
        Assert.All(warnings, warning => Assert.Matches(@"t = \d.*x = -?\d.*more cells", warning.Message));
    }

    [Fact]
    public void Well_resolved_runs_and_dissipative_equations_raise_no_alarm()
    {
        Assert.Empty(Solver.Solve(KdvSoliton with { EndTime = 20 }, On(4, 128)).Warnings);
        Assert.Empty(Solver.Solve(KawaharaSoliton, On(2, 160)).Warnings);
        Assert.Empty(Solver.Solve(From(new KdvBurgers(), 0, 2 * Math.PI, 40, Math.Sin), On(3, 16)).Warnings);
        Assert.Empty(
            Solver.Solve(
                From(new KuramotoSivashinsky(), 0, 32 * Math.PI, 30, x => Math.Cos(x / 16) * (1 + Math.Sin(x / 16))),
                On(4, 128)).Warnings);
        Assert.Empty(Solver.Solve(From(new AnyOrder(1), 0, 2 * Math.PI, 0.01, x => Math.Sin(64 * x)), On(3, 2000)).Warnings);
        Assert.Empty(Solver.Solve(From(new Explosion(), 0, 1, 0.9999e6, _ => 1e-6), On(4, 32)).Warnings);
        Assert.Empty(Solver.Solve(From(new Kdv(), 0, 1, 1, _ => 3), On(2, 5)).Warnings);
        Assert.Empty(Solver.Solve(From(new Kdv(), 0, 1, 1, _ => 0), On(2, 5)).Warnings);
        Assert.Empty(Solver.Solve(From(new SawadaKotera(), 0, 2 * Math.PI, 0.1, x => Math.Sin(x) / 4), On(3, 32)).Warnings);
    }

    [Fact]
    public void A_wave_that_is_damped_away_on_a_high_background_warns()
    {
        var problem = From(new AnyOrder(0, 0, 1), 0, 2 * Math.PI, 1, x => 1e6 + Math.Sin(5 * x));
        Assert.Contains("drift", Solver.Solve(problem, On(3, 100) with { Stepper = Stepper.Ark5 }).Codes());
    }

    [Theory]
    [InlineData(Stepper.CnLeapfrog, 1e-2, true)]
    [InlineData(Stepper.CnLeapfrog, 1e-4, false)]
    [InlineData(Stepper.SemiImplicitCn, 1e-3, true)]
    [InlineData(Stepper.Ark4, 1e-2, true)]
    [InlineData(Stepper.Ark4, 2e-3, false)]
    public void A_fixed_step_warns_when_it_costs_more_than_a_few_per_cent(Stepper stepper, double step, bool warns)
    {
        var solution = Solver.Solve(
            Known(new AnyOrder(0, 0, 1), 0, 2 * Math.PI, 1, "sin(5*x + 125*t)"),
            On(3, 100) with { Stepper = stepper, Step = step });
        Assert.Equal(warns, solution.Errors!.LInfinity > 0.03);
        Assert.Equal(warns, solution.Codes().Contains("large-step"));
    }

    [Fact]
    public void A_fixed_step_that_strides_over_the_boundary_data_warns() =>
        Assert.Contains(
            "large-step",
            Solver.Solve(
                Known(new AnyOrder(0, 0, 1), 0, 6, 1, "sin(3*x + 27*t)", Boundary.Exact),
                On(3, 40) with { Step = 0.25 }).Codes());

    [Fact]
    public void A_pulse_that_the_mesh_misses_altogether_warns() =>
        Assert.Contains(
            "under-resolved",
            Solver.Solve(From(new AnyOrder(0, -1), -1000, 1000, 1, x => Math.Exp(-100 * Math.Pow(x - 3.3, 2))), On(3, 16))
                .Codes());

    [Theory]
    [InlineData("x")]
    [InlineData("x^2")]
    public void Initial_data_that_are_not_periodic_warn(string initial) =>
        Assert.Contains(
            "not-periodic",
            Solver.Solve(
                From(new KdvBurgers(), -1, 1, 0.01, x => Formula.Parse(initial).Evaluate(x, 0)),
                On(2, 20) with { Tolerance = 1e-4 }).Codes());

    [Theory]
    [InlineData(0.4, false)]
    [InlineData(2, true)]
    public void Flow_that_turns_inward_at_an_open_end_warns(double endTime, bool warns)
    {
        var problem = From(
            new Burgers { Nu = 0 },
            0,
            1,
            endTime,
            _ => 1,
            Boundary.Conditions([new(0, t => 1 - t)], [])) with
        { Source = (_, _) => -1 };
        Assert.Equal(warns, Solver.Solve(problem, On(0, 10)).Codes().Contains("inflow"));
    }

    [Fact]
    public void A_misprinted_exact_solution_warns_and_a_compacton_does_not()
    {
        string[] Check(IWaveEquation equation, string exact) =>
            Solver.Solve(Known(equation, -20, 20, 0.01, exact, Boundary.Exact), On(1, 20) with { Step = 0.01 }).Codes();
        Assert.Contains("exact-residual", Check(new KdvBurgers(), "-3/25*(-sech(x/10 - 3*t/125)^2 + 2*tanh(x/10 - 3*t/125) + 2)"));
        Assert.DoesNotContain("exact-residual", Check(new KdvBurgers(), "-3/25*(-sech(x/10 - 3*t/125)^2 + 2*tanh(x/10 - 3*t/125) - 2)"));
        Assert.DoesNotContain("exact-residual", Check(new CompactonKdv5(), Compacton));
    }

    [Theory]
    [InlineData(Stepper.SspRk3, 1e-3, 1)]
    [InlineData(Stepper.Ark4, 20, 2000)]
    public void Too_large_a_fixed_step_fails_with_the_limit(Stepper stepper, double step, double endTime)
    {
        var (problem, options) =
            (
                KawaharaSoliton with
                {
                    EndTime = endTime,
                    Exact = null,
                    Initial = x => KawaharaSoliton.Exact!.Evaluate(x, 0),
                },
                On(2, 80) with { Stepper = stepper });
        var failure = Assert.Throws<SolverFailedException>(() => Solver.Solve(problem, options with { Step = step, Snapshots = 100 }));
        Assert.Equal("unstable-step", failure.Code);
        Assert.InRange(failure.Position, -60, 60);
        Assert.All(failure.Partial.Snapshots, snapshot => Assert.InRange(snapshot.Time, 0, failure.Time));

        var limit = double.Parse(Limit().Match(failure.Message).Groups[1].Value, CultureInfo.InvariantCulture);
        Assert.InRange(
            Solver.Solve(problem with { EndTime = 300 * limit }, options with { Step = 0.8 * limit })
                .Final.ErrorAgainst(_ => 0).LInfinity,
            0,
            1);
        Assert.Throws<SolverFailedException>(() =>
            Solver.Solve(problem with { EndTime = 3000 * limit }, options with { Step = 2 * limit }));
    }

    [Theory]
    [InlineData(null)]
    [InlineData(0.01)]
    public void True_blow_up_is_found_at_its_time_and_place(double? step)
    {
        var failure = Assert.Throws<SolverFailedException>(() =>
            Solver.Solve(
                From(new Explosion(), 0, 2 * Math.PI, 2, Math.Sin), On(4, 40) with { Step = step, Snapshots = 8 }));
        Assert.Equal("blow-up", failure.Code);
        Assert.Equal(1, failure.Time, 1e-3);
        Assert.Equal(Math.PI / 2, failure.Position, 0.05);
        Assert.InRange(failure.Partial.Snapshots.Count, 4, 5);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(0.002)]
    public void A_term_outside_its_domain_is_named(double? step)
    {
        var failure = Assert.Throws<SolverFailedException>(() =>
            Solver.Solve(
                From(new Draining(), 0, 2 * Math.PI, 2, x => 1 + Math.Sin(x) / 10), On(2, 20) with { Step = step }));
        Assert.Equal("term-undefined", failure.Code);
        Assert.Contains("(sqrt(u))_x", failure.Message, StringComparison.Ordinal);

        // The least u is 0.9 − t. A run that steps across zero goes on until that is no ripple, and says when it was last inside.
        var onset = Regex.Match(failure.Message, @"within bounds at t = ([\d.]*\d)");
        Assert.Equal(0.9, onset.Success ? double.Parse(onset.Groups[1].Value, CultureInfo.InvariantCulture) : failure.Time, 0.05);
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(-1, 0)]
    public void Negative_diffusion_is_named(double level, double time)
    {
        var failure = Assert.Throws<SolverFailedException>(() =>
            Solver.Solve(
                From(new PorousMedium { Sink = 1 }, 0, 2 * Math.PI, 2, x => level + Math.Sin(x) / 100),
                On(2, 20) with { Snapshots = 400 }));
        Assert.Equal("negative-diffusion", failure.Code);
        Assert.Contains("a(u)", failure.Message, StringComparison.Ordinal);
        Assert.InRange(failure.Time, time - 0.01, time + 0.01);
    }

    [Fact]
    public void An_explicit_stepper_that_could_never_finish_says_so() =>
        Assert.Equal(
            "too-many-steps",
            Assert.Throws<SolverFailedException>(() =>
                Solver.Solve(KawaharaSoliton, On(4, 2000) with { Stepper = Stepper.SspRk3 })).Code);

    [Fact]
    public void K22_from_its_compacton_succeeds_or_explains_itself()
    {
        var problem = Known(new K22(), -20, 20, 5, "if(abs(x - t) <= 2*pi, 4/3*cos((x - t)/4)^2, 0)");
        Solution? solution = null;
        var failure = Record.Exception(() => solution = Solver.Solve(problem, On(2, 200) with { Tolerance = 1e-5 }));
        if (solution is null)
            Assert.Contains("no stability certificate", Assert.IsType<SolverFailedException>(failure).Message, StringComparison.Ordinal);
        else
            Assert.True(solution.Errors!.LInfinity < 1e-2 || solution.Warnings.Count > 0);
    }

    [GeneratedRegex(@"which is about (\S+) ")]
    private static partial Regex Limit();
}
