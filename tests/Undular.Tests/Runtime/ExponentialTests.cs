using Undular.Engine.Time.Exponential;
using Undular.Equations;
using Undular.Pilot.Planning;
using static Undular.Tests.Support.Problems;

namespace Undular.Tests.Runtime;

[WaveEquation("i*u_t + u_xx/2 - x^2*u/2 = 0", Degrees = [7])]
internal sealed partial class Trap;

public sealed class ExponentialTests
{
    const string Wave = "1 + sin(x - t)/4";

    public static TheoryData<Stepper> Steppers => [Stepper.Etd4, Stepper.Lawson4, Stepper.Lawson5, Stepper.Adams5];

    [Theory]
    [InlineData(Stepper.Etd4, 4, 40)]
    [InlineData(Stepper.Lawson4, 4, 40)]
    [InlineData(Stepper.Lawson5, 5, 120)]
    [InlineData(Stepper.Adams5, 5, 40)]
    public void Each_has_its_order_with_a_source_and_with_a_mass_operator(Stepper stepper, int order, int leastSteps)
    {
        foreach (var equation in new IWaveEquation[] { new SmoothInTime(), new SmoothInTimeWithMass() })
        {
            Snapshot With(int steps) =>
                Solver.Solve(Manufactured(equation, Wave, 1), On(1, 6) with { Stepper = stepper, Step = 1.0 / steps })
                    .Final;
            var (coarse, middle, fine) = (With(leastSteps), With(2 * leastSteps), With(4 * leastSteps));
            Assert.Equal(order, Math.Log2(coarse.ErrorAgainst(middle).L2 / middle.ErrorAgainst(fine).L2), 0.35);
        }
    }

    [Fact]
    public void With_no_linear_part_the_Adams_weights_are_those_of_Moulton_and_the_guess_is_exact_for_quartics()
    {
        const int phiCount = 6;
        var weights = new AdamsWeights(phiCount);
        weights.Update(720, [720, 720, 720, 720]);

        // φ_k(0) = 1/k!
        double[] phi = [1, 1, 1.0 / 2, 1.0 / 6, 1.0 / 24, 1.0 / 120];
        var moulton = weights.Corrector.Chunk(phiCount).Skip(1).Select(row => row.Zip(phi, (a, b) => a * b).Sum());
        Assert.Equal([646, -264, 106, -19, 251], moulton.Select(weight => Math.Round(weight, 9)));
        Assert.Equal([646, -264, 106, -19, 251], weights.Quadrature.Select(weight => Math.Round(weight, 9)));

        weights.Update(1, [0.5, 2, 1, 0.25]);
        double[] times = [0, -0.5, -2.5, -3.5, -3.75];
        static double Quartic(double t) => 3 + t * (1 + t * (2 - t * t));
        var guess = times.Select((time, j) => (weights.Extrapolation[j] + weights.Refinement[j]) * Quartic(time)).Sum();
        Assert.Equal(Quartic(1), guess, 1e-9);
    }

    [Theory]
    [MemberData(nameof(Steppers))]
    public void It_is_the_same_scheme_in_space_for_any_cell_count_and_degree(Stepper stepper)
    {
        var problem = Manufactured(new BbmBurgersKdv { Nu = 0.1, Beta = 0.2, Mu = 0.3 }, Wave, 0.2);
        foreach (var (degree, cells) in new[] { (1, 1), (2, 2), (3, 7), (4, 13), (7, 16), (2, 97), (3, 210) })
        {
            Snapshot With(Stepper method) => Solver.Solve(problem, On(degree, cells) with { Stepper = method, Tolerance = 1e-12 }).Final;
            Assert.InRange(With(stepper).ErrorAgainst(With(Stepper.Ark5)).LInfinity, 0, 1e-8);
        }
    }

    [Theory]
    [InlineData(Stepper.Etd4, 1e-6)]
    [InlineData(Stepper.Lawson4, 1e-6)]
    [InlineData(Stepper.Lawson5, 1e-5)]
    [InlineData(Stepper.Adams5, 1e-6)]
    public void A_tighter_tolerance_gives_a_smaller_error(Stepper stepper, double loose)
    {
        double Error(double tolerance) =>
            Solver.Solve(KdvSoliton, On(7, 128) with { Stepper = stepper, Tolerance = tolerance }).Errors!.LInfinity;
        Assert.InRange(Error(loose), 100 * Error(1e-10), 3e-3);
        Assert.InRange(Error(1e-10), 0, 1e-6);
    }

    [Theory]
    [MemberData(nameof(Steppers))]
    public void Neither_the_vector_width_nor_the_threads_change_the_answer(Stepper stepper)
    {
        Snapshot Wide(bool wide) =>
            Solver.Solve(KawaharaSoliton, On(4, 45) with { Stepper = stepper, Step = 0.1, WideVectors = wide }).Final;
        Assert.InRange(Wide(true).ErrorAgainst(Wide(false)).LInfinity, 0, 1e-12);

        var brief = KdvSoliton with { EndTime = 1e-4 };
        var large = On(2, 10_000) with { Stepper = stepper, Step = 1e-5 };
        double[] Shared(int threads) => Solver.Solve(brief, large with { Threads = threads }).Final.Coefficients;
        Assert.Equal(Shared(1), Shared(2));
    }

    [Theory]
    [MemberData(nameof(Steppers))]
    public void A_step_allocates_nothing(Stepper stepper)
    {
        using var integration = RunDefaults.Start(KdvSoliton with { EndTime = 100 }, On(7, 50) with { Stepper = stepper });
        integration.Advance();
        var before = GC.GetAllocatedBytesForCurrentThread();
        for (var i = 0; i < 100; i++)
            integration.Advance();
        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
    }

    [Theory]
    [MemberData(nameof(Steppers))]
    public void A_soliton_keeps_its_shape_for_twenty_laps(Stepper stepper)
    {
        var final = Solver.Solve(KdvSoliton with { EndTime = 200 }, On(7, 40) with { Stepper = stepper, Tolerance = 3e-8 }).Final;
        Assert.Equal(16.0 / 3, final.Invariants["momentum"], 1e-2);
        Assert.Equal(32.0 / 5, final.Invariants["energy"], 2e-2);
    }

    [Fact]
    public void Adams_steps_keep_a_soliton_in_its_place_for_sixty_laps()
    {
        var solution = Solver.Solve(KdvSoliton with { EndTime = 600 }, On(7, 48) with { Stepper = Stepper.Adams5, Step = 0.0025 });
        Assert.InRange(solution.Errors!.LInfinity, 0, 0.05);
    }

    [Fact]
    public void A_fine_mesh_keeps_its_digits_under_a_fifth_derivative()
    {
        var problem = Known(new Kawahara(), -80, 80, 10, "105/169*sech((x - 36*t/169)/(2*sqrt(13)))^4");
        Assert.InRange(Solver.Solve(problem, On(7, 1000) with { Stepper = Stepper.Etd4, Step = 0.02 }).Errors!.LInfinity, 0, 1e-9);
    }

    [Fact]
    public void A_linear_problem_takes_no_small_steps()
    {
        var ripple = Known(new FifthOrder(), 0, 2 * Math.PI, 1, "sin(x - t) + 0.001*sin(20*x - 20^5*t)");
        var solution = Solver.Solve(ripple, new() { Accuracy = 1e-5 });
        Assert.Empty(solution.Warnings);
        Assert.InRange(solution.Errors!.LInfinity, 0, 1e-5);
        Assert.InRange(solution.Steps, 1, 10);
    }

    [Fact]
    public void Adams_steps_that_stir_up_fast_waves_are_outrun()
    {
        // A coherent state swings in the trap with no change of shape, and returns after one period with its sign changed.
        var problem = SystemFrom(new Trap(), -10, 10, Math.Tau, "u = exp(-(x - 2)^2/2)");
        var solution = Solver.Solve(problem, new() { Accuracy = 1e-6 });
        Assert.NotEqual(Stepper.Adams5, solution.Options.Stepper);
        foreach (var x in (double[])[0, 1, 2, 3.5])
            Assert.InRange((solution.Final.EvaluateComplex(x) + Math.Exp(-(x - 2) * (x - 2) / 2)).Magnitude, 0, 1e-6);
    }

    [Fact]
    public void A_given_step_or_tolerance_keeps_the_implicit_stepper()
    {
        Assert.Equal(Stepper.Ark5, Solver.Solve(KdvSoliton, On(4, 64) with { Step = 0.01 }).Options.Stepper);
        Assert.Equal(Stepper.Ark5, Solver.Solve(KdvSoliton, On(4, 64) with { Tolerance = 1e-6 }).Options.Stepper);
    }

    [Fact]
    public void What_they_cannot_step_is_refused_with_the_reason()
    {
        static string Refusal(Problem problem, SolverOptions options) =>
            Assert.Throws<InvalidProblemException>(() => Solver.Solve(problem, options with { Stepper = Stepper.Etd4 })).Message;
        Assert.Contains("periodic", Refusal(KdvSoliton with { Boundary = Boundary.Exact }, On(3, 40)), StringComparison.Ordinal);
        Assert.Contains("uniform", Refusal(KdvSoliton, On(3, 40, Mesh.Alternating)), StringComparison.Ordinal);
        Assert.Contains("constant coefficients", Refusal(Manufactured(new K333(), Wave), On(3, 40)), StringComparison.Ordinal);
    }
}
