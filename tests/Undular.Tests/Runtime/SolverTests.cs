using Undular.Equations;
using Undular.Pilot.Planning;
using static Undular.Tests.Support.Problems;

namespace Undular.Tests.Runtime;

public sealed class SolverTests
{
    [Theory]
    [InlineData(null)]
    [InlineData(0.013)]
    public void A_run_lands_exactly_on_its_output_times(double? step)
    {
        var solution = Solver.Solve(KdvSoliton with { EndTime = 0.7 }, On(4, 100) with { Snapshots = 7, Step = step });
        Assert.Equal(Enumerable.Range(0, 8).Select(i => i == 7 ? 0.7 : 0.7 * i / 7), solution.Snapshots.Select(snapshot => snapshot.Time));
        Assert.All(
            solution.Snapshots,
            snapshot =>
                Assert.InRange(
                    snapshot.ErrorAgainst(x => KdvSoliton.Exact!.Evaluate(x, snapshot.Time)).LInfinity, 0, 2e-3));
        Assert.True(step is null || solution.Steps == 7 * 8);
    }

    [Fact]
    public void The_invariants_are_those_of_the_soliton_and_are_kept()
    {
        var solution = Solver.Solve(KdvSoliton, On(7, 101, Mesh.Alternating) with { Tolerance = 1e-10 });
        Assert.All(solution.Snapshots, snapshot =>
        {
            Assert.Equal(4, snapshot.Invariants["mass"], 1e-11);
            Assert.Equal(16.0 / 3, snapshot.Invariants["momentum"], 1e-7);
            Assert.Equal(32.0 / 5, snapshot.Invariants["energy"], 1e-6);
        });
    }

    [Fact]
    public void A_snapshot_is_evaluated_anywhere_and_takes_the_mean_on_an_edge()
    {
        var steps = new Snapshot(0, [0, 1, 3], 0, [2, 6], periodic: true);
        Assert.Equal([4, 2, 4, 6, 4, 2, 6], new[] { 0, 0.5, 1, 2.9, 3, 3.5, -0.5 }.Select(steps.Evaluate));
        var bounded = new Snapshot(0, [0, 1, 3], 0, [2, 6], periodic: false);
        Assert.Equal([2, 6], new[] { 0.0, 3 }.Select(bounded.Evaluate));
        Assert.Throws<ArgumentOutOfRangeException>(() => bounded.Evaluate(3.1));
        var (l1, l2, rms, largest) = steps.ErrorAgainst(_ => 3);
        Assert.Equal([7, Math.Sqrt(19), Math.Sqrt(19.0 / 3), 3], [l1, l2, rms, largest], (a, b) => Math.Abs(a - b) < 1e-13);
    }

    [Fact]
    public void An_alternating_mesh_starts_wide_and_is_scaled_to_fit() =>
        Assert.Equal([0, 1.1, 2, 3.1], Mesh.Alternating.Lay(0, 3.1, 3).Edges, (a, b) => Math.Abs(a - b) < 1e-14);

    [Theory]
    [InlineData(Stepper.Ark4)]
    [InlineData(Stepper.Rodasp)]
    public void Threads_do_not_change_a_bit(Stepper stepper)
    {
        var problem = KdvSoliton with { EndTime = 0.002 };
        double[] With(int threads) =>
            Solver.Solve(problem, On(2, 20_001) with { Stepper = stepper, Threads = threads, Tolerance = 1e-5 })
                .Final.Coefficients;
        Assert.Equal(With(1), With(2));
    }

    [Fact]
    public void Separate_solvers_run_on_separate_threads()
    {
        double[] Solve(int i) =>
            Solver.Solve(
                KdvSoliton with { Equation = new Kdv { Beta = 1 + i % 2 }, Boundary = Boundary.Exact, EndTime = 0.05 },
                On(2, 50)).Final.Coefficients;
        var together = Enumerable.Range(0, 8).AsParallel().AsOrdered().WithDegreeOfParallelism(4).Select(Solve).ToList();
        Assert.Equal(Enumerable.Range(0, 8).Select(Solve), together);
    }

    [Fact]
    public void Both_vector_widths_give_one_answer()
    {
        Snapshot With(bool wide) => Solver.Solve(KawaharaSoliton, On(3, 45) with { Step = 0.1, WideVectors = wide }).Final;
        Assert.InRange(With(true).ErrorAgainst(With(false)).LInfinity, 0, 1e-13);
    }

    [Theory]
    [InlineData(Stepper.SspRk3)]
    [InlineData(Stepper.Ark5)]
    [InlineData(Stepper.Rodasp)]
    [InlineData(Stepper.Bdf)]
    public void A_step_allocates_nothing(Stepper stepper)
    {
        foreach (var boundary in new[] { Boundary.Periodic, Boundary.Exact, Zero([0], [0, 1]) })
        {
            using var integration = RunDefaults.Start(
                KdvSoliton with { Boundary = boundary, EndTime = 100 }, On(2, 50) with { Stepper = stepper });
            integration.Advance();
            var before = GC.GetAllocatedBytesForCurrentThread();
            for (var i = 0; i < 20; i++)
                integration.Advance();
            Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
        }
    }

    [Fact]
    public void Progress_rises_to_one_and_cancellation_stops_the_run()
    {
        var seen = new Recorder();
        Solver.Solve(KdvSoliton, On(2, 50), seen);
        Assert.Equal(seen.Order(), seen);
        Assert.Equal(1, seen[^1]);
        Assert.Throws<OperationCanceledException>(() => Solver.Solve(KdvSoliton, On(2, 50), null, new(canceled: true)));
    }

    [Theory]
    [InlineData(Stepper.Auto, null, null, false)]
    [InlineData(Stepper.Rodasp, null, null, false)]
    [InlineData(Stepper.Bdf, null, null, false)]
    [InlineData(Stepper.Auto, null, 1e-3, false)]
    [InlineData(Stepper.Etd4, null, null, false)]
    [InlineData(Stepper.Lawson4, null, 1e-4, false)]
    [InlineData(Stepper.Lawson5, null, 1e-4, false)]
    [InlineData(Stepper.Lawson5, 0.0002, null, false)]
    [InlineData(Stepper.Adams5, null, null, false)]
    [InlineData(Stepper.Adams5, 0.002, null, false)]
    [InlineData(Stepper.CnLeapfrog, 0.01, null, true)]
    public void A_run_that_is_stopped_again_and_again_ends_with_the_same_bits(Stepper stepper, double? step, double? accuracy, bool jacobi)
    {
        var problem = KdvSoliton with { EndTime = 0.3, Boundary = jacobi ? Boundary.Exact : Boundary.Periodic };
        var options = (
            jacobi ? new() { Space = new JacobiSpectral { Degree = 40 } }
                : accuracy is null ? On(2, 43)
                : new()) with
        { Stepper = stepper, Step = step, Accuracy = accuracy, Snapshots = 3 };
        var expected = Solver.Solve(problem, options);
        var (resumed, stops) = FailingStore.SolveThrough(problem, options);
        Assert.InRange(stops, 3, int.MaxValue);
        Assert.Equal(
            expected.Snapshots.SelectMany(snapshot => snapshot.Coefficients),
            resumed.Snapshots.SelectMany(snapshot => snapshot.Coefficients));
        Assert.Equal(
            (expected.Steps, expected.RejectedSteps, expected.ErrorEstimate),
            (resumed.Steps, resumed.RejectedSteps, resumed.ErrorEstimate));
        Assert.Equal(expected.Warnings, resumed.Warnings);
    }
}
