using Undular.Pilot.Planning;
using static Undular.Tests.Support.Problems;

namespace Undular.Tests.Systems;

/// <summary>Checkpoints, threads, meshes, warnings and refusals, for systems.</summary>
public sealed class SystemRunTests
{
    static readonly Problem Soliton = Known(new Schrodinger(), -20, 20, 0.5, "sech(x - t)*exp(i*x)");
    static readonly Problem Ring = Known(new Wave(), 0, Math.Tau, 1, "sin(x - t)");
    static readonly Problem Duct = SystemFrom(new Acoustics(), 0, 1, 1, "p = sin(pi*x); v = 0");

    static readonly Dictionary<string, Problem> Refused = new()
    {
        ["ill-posed: the shorter a wave"] = Duct with { Equation = new Acoustics { B = -1 } },
        ["ill-posed"] = From(new Boussinesq { S = -1 }, 0, 1, 1, _ => 0) with { Unknowns = [new("u_t") { Initial = _ => 0 }] },
        ["u_t"] = From(new Wave(), 0, Math.Tau, 1, Math.Sin),
        ["which is too few"] = Duct with { Boundary = Ends("p = 0; v = 0", "") },
        ["nothing, which is too few"] = Ring with { Boundary = Ends("", "u = 0") },
        ["leaves a wave that enters there undetermined"] = Duct with { Boundary = Ends("p - v = 0", "v = 0") },
        ["the left end takes H, and the right end takes C"] =
            SystemFrom(new Counterflow(), 0, 1, 1, "H = 0; C = 0", Ends("C = 0", "H = 0")),
    };

    public static TheoryData<string> Causes => [.. Refused.Keys];

    [Theory]
    [MemberData(nameof(Causes))]
    public void A_refusal_names_its_cause(string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<InvalidProblemException>(() => Solver.Solve(Refused[cause])).Message,
            StringComparison.Ordinal);

    [Theory]
    [InlineData(Stepper.Auto, 1e-4)]
    [InlineData(Stepper.Adams5, null)]
    [InlineData(Stepper.Ark4, null)]
    public void A_complex_run_that_is_stopped_again_and_again_ends_with_the_same_bits(Stepper stepper, double? accuracy)
    {
        var options = (accuracy is null ? On(3, 40) : new()) with { Stepper = stepper, Accuracy = accuracy };
        var expected = Solver.Solve(Soliton, options);
        var (resumed, stops) = FailingStore.SolveThrough(Soliton, options);
        Assert.InRange(stops, 2, int.MaxValue);
        Assert.Equal(Bits(expected.Final), Bits(resumed.Final));
    }

    [Theory]
    [InlineData(Stepper.Lawson4)]
    [InlineData(Stepper.Ark4)]
    [InlineData(Stepper.Rodasp)]
    public void Threads_do_not_change_a_bit_of_a_system(Stepper stepper)
    {
        var options = On(2, 5_000) with { Stepper = stepper, Step = 0.001 };
        using (var run = RunDefaults.Start(Soliton, options with { Threads = 2 }))
            Assert.Equal(Math.Min(2, Environment.ProcessorCount), run.Settings.Threads);

        double[] With(int threads) => Bits(Solver.Solve(Soliton with { EndTime = 0.002 }, options with { Threads = threads }).Final);
        Assert.Equal(With(1), With(2));
    }

    [Fact]
    public void A_system_keeps_its_order_on_an_uneven_mesh() =>
        Assert.InRange(Order(Ring, 3, 12, options => options with { Tolerance = 1e-9 }, Mesh.Alternating), 3.6, 4.6);

    [Fact]
    public void A_warning_looks_at_every_unknown()
    {
        var problem = SystemFrom(new Acoustics(), 0, 1, 0.01, "p = 0; v = x");
        Assert.Contains("not-periodic", Solver.Solve(problem, On(2, 20)).Codes());
    }

    static double[] Bits(Snapshot wave) => [.. wave.Real.Coefficients, .. wave.Imaginary.Coefficients];
}
