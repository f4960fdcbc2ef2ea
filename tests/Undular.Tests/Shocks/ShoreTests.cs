using Undular.Equations;
using static Undular.Tests.Support.Problems;

namespace Undular.Tests.Shocks;

/// <summary>Positive states, dry ground and beds.</summary>
public sealed class ShoreTests
{
    static readonly Boundary Walls = Ends("m = 0", "m = 0"), Open = Boundary.Conditions([Condition.Open], [Condition.Open]);

    static double Lowest(Solution solution, string name) => solution.Snapshots.Min(snapshot => Exact.Extent(snapshot[name]).Least);

    static double Largest(Snapshot field) => Exact.Extent(field) is var (least, most) ? Math.Max(-least, most) : 0;

    [Theory]
    [InlineData(10, 1)]
    [InlineData(1, 1e-3)]
    [InlineData(1, 0)]
    public void A_dam_breaks_over_wet_or_dry_ground(double deep, double shallow)
    {
        var time = 2 / Math.Sqrt(deep);
        var problem = SystemFrom(new ShallowWater(), -5, 5, time, $"h = if(x < 0, {deep}, {shallow}); m = 0", Walls);
        var solution = Solver.Solve(problem, new() { Accuracy = 5e-4 * deep, Norm = AccuracyNorm.Mean, Snapshots = 4 });
        var right = Exact.DamBreak(deep, shallow);

        Assert.Empty(solution.Warnings);
        Assert.InRange(Exact.MeanError(solution.Final["h"], problem.Domain, x => right(x / time)), 0, 5e-4 * deep);
        Assert.InRange(Lowest(solution, "h"), 0, shallow);
        Assert.Equal(5 * (deep + shallow), solution.Final.Invariants["mass_h"], 1e-12 * deep);
    }

    [Theory]
    [InlineData(1e-9, 1, 1e9)]
    [InlineData(1e9, 1e-9, 1e-9)]
    public void Units_do_not_matter(double length, double time, double depth)
    {
        Solution In(double x, double t, double h) => Solver.Solve(
            SystemFrom(new ShallowWater { G = x * x / (t * t * h) }, -5 * x, 5 * x, 2 * t, $"h = {h}*if(x < 0, 1, 0); m = 0", Walls),
            new() { Space = new DiscontinuousGalerkin { Tolerance = 2e-4 } });
        var (plain, scaled) = (In(1, 1, 1), In(length, time, depth));
        var right = Exact.DamBreak(1, 0);

        Assert.Equal(plain.Codes(), scaled.Codes());
        Assert.InRange(scaled.Steps, plain.Steps / 2, 2 * plain.Steps);
        Assert.InRange(Exact.MeanError(scaled.Final["h"], (-5 * length, 5 * length), x => depth * right(x / length / 2)), 0, 2e-4 * depth);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(5)]
    public void A_gas_that_flies_apart_keeps_its_density_and_pressure_positive(double speed)
    {
        var data = $"rho = 1; m = {speed}*sign(x); E = 1 + {speed}^2/2";
        var solution = Solver.Solve(SystemFrom(new Euler(), -1, 1, 0.7 / (speed + 1), data, Open), On(2, 200) with { Snapshots = 5 });
        var pressures = from snapshot in solution.Snapshots
                        from x in Enumerable.Range(0, 2001).Select(sample => sample / 1000.0 - 1)
                        select 2 * snapshot["E"].Evaluate(x) * snapshot["rho"].Evaluate(x) - Math.Pow(snapshot["m"].Evaluate(x), 2);

        Assert.InRange(Lowest(solution, "rho"), 0, 0.05);
        Assert.InRange(pressures.Min(), -1e-15, 1e-3);
    }

    [Fact]
    public void Water_sloshes_in_a_bowl_as_Thacker_found()
    {
        var problem = SystemFrom(new Bowl(), -2, 2, 2, "h = max(0, 1 - (x - 0.5)^2)/2; m = 0", Walls);
        var solution = Solver.Solve(problem, new() { Accuracy = 1e-3, Norm = AccuracyNorm.Mean });
        double Right(double x) => Math.Max(0, 1 - Math.Pow(x - Math.Cos(2) / 2, 2)) / 2;

        Assert.Empty(solution.Warnings);
        Assert.InRange(Exact.MeanError(solution.Final["h"], problem.Domain, Right), 0, 1e-3);
        Assert.InRange(Lowest(solution, "h"), 0, 0);
    }

    [Theory]
    [InlineData(0.2, 0.5, 1.5, null)]
    [InlineData(1.3, 1.2, 0.5, null)]
    [InlineData(0.2, 0.5, 1.5, 77)]
    [InlineData(1.3, 1.2, 2.5, 50)]
    public void Still_water_stays_still_over_steps_and_round_islands(double shelf, double shoal, double island, int? cells)
    {
        var bed = $"if(x < -3, {shelf}, 0) + {shoal}*exp(-(x - 1)^2) + {island}*max(0, 1 - (x - 7)^2)";
        var lake = new Lake { G = 9.81, Shelf = shelf, Shoal = shoal, Island = island };
        var problem = SystemFrom(lake, -10, 10, 3, $"h = max(0, 1 - ({bed})); m = 0", Walls);
        var solution = Solver.Solve(problem, cells is { } count ? On(3, count) : new() { Accuracy = 1e-4 });

        Assert.Empty(solution.Warnings);
        Assert.InRange(Largest(solution.Final["m"]), 0, 1e-10);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(20)]
    public void Over_a_smooth_bed_it_does_so_without_capturing(int? cells)
    {
        var problem = SystemFrom(new SmoothShoal(), -5, 6, 5, "h = 1 - 0.9*exp(-x^2); m = 0", Walls);
        var solution = Solver.Solve(problem, cells is { } count ? On(3, count) : new());

        Assert.NotEqual(Stepper.SspRk3Oe, solution.Options.Stepper);
        Assert.InRange(Largest(solution.Final["m"]), 0, 1e-11);
    }

    [Fact]
    public void A_step_passes_on_the_share_of_a_small_wave_that_linear_theory_gives()
    {
        const string wave = "1e-4*exp(-(x - 2)^2)";
        var problem = SystemFrom(new Lake { Shelf = 0.75 }, -10, 10, 9, $"h = if(x < -3, 0.25, 1) + {wave}; m = -{wave}", Open);
        var final = Solver.Solve(problem, new() { Accuracy = 3e-6 }).Final["h"];

        Assert.Equal(4e-4 / 3, final.Evaluate(-5) - 0.25, 3e-6);
        Assert.Equal(1e-4 / 3, final.Evaluate(1) - 1, 3e-6);
    }

    /// <summary>Friction balances the slope, and at a Froude number of 1 a ripple dies away.</summary>
    [Fact]
    public void A_sheet_runs_down_a_steep_slope_that_has_no_step_at_its_seam()
    {
        var problem = SystemFrom(new Chute(), 0, 2, 4, "h = 1 + 1e-3*sin(pi*x); m = 1");
        var solution = Solver.Solve(problem, On(2, 100) with { Stepper = Stepper.SspRk3Oe });
        Assert.InRange(solution.Final["h"].ErrorAgainst(_ => 1).LInfinity, 0, 1e-3);
    }

    [Fact]
    public void A_stepper_that_cannot_feel_a_step_is_refused()
    {
        var problem = SystemFrom(new Lake { Shelf = 0.5 }, -10, 10, 1, "h = 1; m = 0", Walls);
        var refusal = Assert.Throws<InvalidProblemException>(() => Solver.Solve(problem, new() { Stepper = Stepper.Rodasp }));
        Assert.Contains("step in the bed", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void An_unknown_that_is_named_stays_positive_and_must_start_so()
    {
        Problem Of(string data) => SystemFrom(new Dye(), 0, 1, 1, $"c = {data}");
        var solution = Solver.Solve(Of("exp(-400*(x - 0.5)^2)"), On(2, 30) with { Snapshots = 7 });
        var refusal = Assert.Throws<InvalidProblemException>(() => Solver.Solve(Of("sin(2*pi*x)")));

        Assert.InRange(Lowest(solution, "c"), 0, 1e-6);
        Assert.Contains("c is to be kept positive", refusal.Message, StringComparison.Ordinal);
    }
}
