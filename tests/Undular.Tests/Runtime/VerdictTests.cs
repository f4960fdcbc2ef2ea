using Undular.Equations;
using static Undular.Tests.Support.Problems;

namespace Undular.Tests.Runtime;

/// <summary>A search names a cause only when its runs show it.</summary>
public sealed class VerdictTests
{
    [Fact]
    public void A_soliton_whose_first_runs_drift_apart_is_not_chaos()
    {
        var solution = Solver.Solve(KdvSoliton with { EndTime = 80 }, new() { Accuracy = 1e-3 });
        Assert.Empty(solution.Warnings);
        Assert.InRange(solution.Errors!.LInfinity, solution.ErrorEstimate!.Value / 10, 1e-3);
    }

    [Fact]
    public void Chaos_that_has_had_little_time_is_followed()
    {
        var problem = From(new KuramotoSivashinsky(), 0, 32 * Math.PI, 150, x => Math.Cos(x / 16) * (1 + Math.Sin(x / 16)));
        var solution = Solver.Solve(problem, new() { Accuracy = 1e-3 });
        var finer = Solver.Solve(problem, On(7, 160) with { Stepper = Stepper.Etd4, Step = 0.01 });
        Assert.Empty(solution.Warnings);
        Assert.InRange(solution.Final.ErrorAgainst(finer.Final).LInfinity, 0, 1e-3);
    }

    [Fact]
    public void A_supercritical_wave_is_said_to_blow_up_and_when()
    {
        // By Fourier collocation on 2,048 and 4,096 modes, u passes 5 at t = 0.104.
        var problem = From(new Supercritical(), -15, 15, 0.3, x => 2.2 * Math.Pow(Math.Cosh(2.5 * x), -0.4));
        Assert.Matches(@"t = 0\.10\d.*blow-up", Reason(problem, 1e-3));
    }

    [Fact]
    public void A_peakon_is_limited_by_its_corner()
    {
        var reason = Reason(From(new CamassaHolm(), -25, 25, 1, x => Math.Exp(-Math.Abs(x))), 1e-6);
        Assert.Contains("corner", reason, StringComparison.Ordinal);
        Assert.DoesNotMatch("chaos|blow", reason);
    }

    [Fact]
    public void Steady_heating_of_a_wide_domain_is_simply_solved()
    {
        const double width = 0.11;
        var problem = From(new PlainHeat(), -50, 50, 1, _ => 0) with { Source = Formula.Parse("exp(-((x - 3)/0.11)^2)").Evaluate };
        var solution = Solver.Solve(problem, new() { Accuracy = 1e-6 });
        Assert.Empty(solution.Warnings);

        // Duhamel's integral of a Gaussian, at its centre.
        Assert.Equal(width / 2 * (Math.Sqrt(width * width + 4) - width), solution.Final.Evaluate(3), 1e-6);
    }

    [Fact]
    public void A_soliton_in_a_wide_domain_gets_cells_only_near_it()
    {
        var solution = Solver.Solve(Known(new Kdv(), -5000, 5000, 1, "2*sech(x - 123.4 - 4*t)^2"), new() { Accuracy = 1e-5 });
        Assert.InRange(solution.Errors!.LInfinity, 0, 1e-5);
        Assert.InRange(solution.Final.Cells, 1, 300);
    }

    [Fact]
    public void The_stepper_that_keeps_its_order_at_a_boundary_layer_is_found()
    {
        var ends = Boundary.Conditions([new(0, 0)], [new(1, 0)]);
        var problem = From(new Hillslope(), 0, 1000, 365 * 86400, x => 100 * Math.Sin(Math.PI * x / 2000), ends);
        var solution = Solver.Solve(problem, new() { Accuracy = 1e-3 });
        Assert.Contains(solution.Options.Stepper, (Stepper[])[Stepper.Bdf, Stepper.Rodasp]);

        // From Chebyshev collocation at 150 and 250 points.
        Assert.Equal(67.510997, solution.Final.Evaluate(10), 1e-3);
        Assert.Equal(99.735367, solution.Final.Evaluate(500), 1e-3);
    }

    [Theory]
    [InlineData(1e-3, 20)]
    [InlineData(1e-4, 20)]
    [InlineData(3e-5, 57)]
    public void A_ripple_is_kept_however_faint_it_is_beside_the_wave(double height, int waves)
    {
        var turning = FormattableString.Invariant($"sin(x - t) + {height}*sin({waves}*x - {waves}^5*t)");
        var dispersed = Solver.Solve(Known(new FifthOrder(), 0, 2 * Math.PI, 1e-3, turning), new() { Accuracy = 1e-5 });
        Assert.InRange(dispersed.Errors!.LInfinity, 0, 1e-5);

        var moving = FormattableString.Invariant($"sin(x - t) + {height}*sin({waves}*(x - t))");
        var carried = Solver.Solve(Known(new AnyOrder(1), 0, 2 * Math.PI, 3, moving), new() { Accuracy = 1e-5, Stepper = Stepper.Ark5 });
        Assert.InRange(carried.Errors!.LInfinity, 0, 1e-5);
    }

    [Fact]
    public void Progress_rises_over_the_whole_search_and_ends_once()
    {
        var seen = new Recorder();
        Solver.Solve(KdvSoliton, new() { Accuracy = 1e-7 }, seen);
        Assert.Equal(seen.Order(), seen);
        Assert.Equal(seen.Count - 1, seen.IndexOf(1));
    }

    [Fact]
    public void A_run_at_a_fixed_resolution_has_no_estimate() => Assert.Null(Solver.Solve(KdvSoliton, On(4, 64)).ErrorEstimate);

    static string Reason(Problem problem, double accuracy)
    {
        var warnings = Solver.Solve(problem, new() { Accuracy = accuracy }).Warnings;
        return Assert.Single(warnings, warning => warning.Code == "accuracy-not-met").Message;
    }
}

[WaveEquation("u_t + u^5*u_x + u_xxx = 0", Degrees = [7])]
internal sealed partial class Supercritical;

[WaveEquation("u_t - u_xxt + 3*u*u_x = 2*u_x*u_xx + u*u_xxx", Degrees = [3])]
internal sealed partial class CamassaHolm;

[WaveEquation("u_t = u_xx", Degrees = [7])]
internal sealed partial class PlainHeat;

[WaveEquation("u_t = 5e-5*(cos(pi/10)*u_xx + sin(pi/10)*u_x)", Degrees = [7])]
internal sealed partial class Hillslope;
