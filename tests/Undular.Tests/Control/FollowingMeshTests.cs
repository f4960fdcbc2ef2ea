using Undular.Equations;
using Undular.Tests.AsTyped;
using Undular.Tests.Systems;
using static Undular.Tests.Support.Problems;

namespace Undular.Tests.Control;

/// <summary>Runs whose cells are halved and merged as the solution moves.</summary>
public sealed class FollowingMeshTests
{
    /// <summary>A viscous shock of width 0.004 moves from x = 0.25 to x = 0.5.</summary>
    static readonly Problem Layer =
        Known(new Burgers { Nu = 1e-3 }, 0, 1, 0.5, "(1 - tanh((x - 0.25 - t/2)/4e-3))/2", Ends("u = 1", "u = 0"));

    static readonly Problem Pulse = Known(new Kdv(), -40, 40, 0.5, "2*sech(x - 4*t)^2");

    [Fact]
    public void The_narrowest_cells_go_with_a_layer_and_those_behind_it_merge()
    {
        var solution = Solver.Solve(Layer, new() { Accuracy = 1e-6, Snapshots = 2 });

        Assert.InRange(WorstError(Layer, solution), 0, 1e-6);
        Assert.All(solution.Snapshots, snapshot => Assert.InRange(WidthAt(snapshot, 0.25 + snapshot.Time / 2), 0, 0.008));
        Assert.InRange(WidthAt(solution.Final, 0.25), 0.03, 1);
    }

    [Theory]
    [InlineData(Stepper.SspRk3)]
    [InlineData(Stepper.Ars443)]
    [InlineData(Stepper.Ark3)]
    [InlineData(Stepper.Ark4)]
    [InlineData(Stepper.Ark5)]
    [InlineData(Stepper.Rodasp)]
    [InlineData(Stepper.Bdf)]
    [InlineData(Stepper.SemiImplicitCn)]
    public void Each_stepper_takes_a_mesh_that_changes(Stepper stepper)
    {
        var problem = Layer with { EndTime = 0.05 };
        var solution = Solver.Solve(problem, new() { Accuracy = 1e-4, Stepper = stepper });

        Assert.Empty(solution.Warnings);
        Assert.InRange(WorstError(problem, solution), 0, 1e-4);
        Assert.NotEqual(solution.Snapshots[0].Edges, solution.Final.Edges);
    }

    [Fact]
    public void A_change_of_mesh_keeps_the_mass()
    {
        var solution = Solver.Solve(Pulse, new() { Accuracy = 1e-4, Stepper = Stepper.Ark5 });

        Assert.NotEqual(solution.Snapshots[0].Edges, solution.Final.Edges);
        Assert.Equal(solution.Snapshots[0].Invariants["mass"], solution.Final.Invariants["mass"], 1e-12);
    }

    [Theory]
    [InlineData(Stepper.Auto)]
    [InlineData(Stepper.Rodasp)]
    public void A_search_that_is_stopped_again_and_again_ends_with_the_same_bits(Stepper stepper)
    {
        var (problem, options) = (Layer with { EndTime = 0.02 }, new SolverOptions { Accuracy = 1e-3, Stepper = stepper, Threads = 1 });
        var (resumed, stops) = FailingStore.SolveThrough(problem, options);

        Assert.InRange(stops, 2, int.MaxValue);
        AssertSame(Solver.Solve(problem, options), resumed);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Two_runs_at_once_give_the_bits_of_one_thread(bool hasEnds)
    {
        Solution With(int threads) => Solver.Solve(hasEnds ? Layer : Pulse, new() { Accuracy = 1e-5, Threads = threads });
        var (one, two) = (With(1), With(2));

        AssertSame(one, two);
        Assert.Equal(one.ErrorEstimate, two.ErrorEstimate);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_reported_settings_repeat_the_run_with_no_search(bool hasEnds)
    {
        var problem = hasEnds ? Layer : Pulse;
        var found = Solver.Solve(problem, new() { Accuracy = 1e-5 });
        var again = Solver.Solve(problem, found.Options with { Accuracy = null });

        Assert.Null(again.ErrorEstimate);
        AssertSame(found, again);
    }

    [Fact]
    public void A_tolerance_in_space_is_kept_and_checked()
    {
        var solution = Solver.Solve(Layer, new() { Space = new DiscontinuousGalerkin { Tolerance = 1e-2 }, Accuracy = 1e-8 });

        Assert.Equal(1e-2, ((DiscontinuousGalerkin)solution.Options.Space).Tolerance);
        Assert.Contains("accuracy-not-met", solution.Codes());
        Assert.InRange(WorstError(Layer, solution), 1e-8, 1.5 * solution.ErrorEstimate!.Value);
    }

    [Fact]
    public void A_tolerance_in_space_beside_a_count_of_cells_is_refused()
    {
        var options = new SolverOptions { Space = new DiscontinuousGalerkin { Tolerance = 1e-6, Cells = 20 } };
        Assert.Equal("Space.Tolerance", Assert.Throws<InvalidProblemException>(() => Solver.Solve(Layer, options)).Setting);
    }

    [Fact]
    public void A_shock_at_the_narrowest_cells_warns_in_a_run_that_is_not_checked()
    {
        var problem = Posing.Pose(new Burgers { Nu = 0 }, 0, Math.Tau, 1.5, "0.3 + sin(x)");
        SolverOptions uncaptured = new() { Space = new DiscontinuousGalerkin { Tolerance = 1e-3 }, Stepper = Stepper.Ark5 };
        Assert.Contains("under-resolved", Solver.Solve(problem, uncaptured).Codes());
    }

    [Fact]
    public void A_system_follows_its_pulse()
    {
        const string pulse = "exp(-100*(x - 3 - t)^2)";
        var problem = KnownSystem(new Acoustics(), 0, 10, 4, $"p = {pulse}; v = {pulse}", Ends("v = 0", "v = 0"));
        var solution = Solver.Solve(problem, new() { Accuracy = 1e-5 });

        Assert.InRange(solution.Errors!.LInfinity, 0, 1e-5);
        Assert.InRange(WidthAt(solution.Final, 7), 0, WidthAt(solution.Final, 3) / 2);
    }

    static double WidthAt(Snapshot snapshot, double x) => snapshot.Edges.First(edge => edge > x) - snapshot.Edges.Last(edge => edge <= x);

    static void AssertSame(Solution expected, Solution actual)
    {
        Assert.Equal(expected.Final.Edges, actual.Final.Edges);
        Assert.Equal(expected.Final.Coefficients, actual.Final.Coefficients);
    }
}
