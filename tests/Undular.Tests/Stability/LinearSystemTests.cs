using System.Numerics;
using static Undular.Tests.Support.Problems;

namespace Undular.Tests.Stability;

/// <summary>Well-posed linear systems with mass operators and odd couplings, drawn from a seed.</summary>
public sealed class LinearSystemTests
{
    const int Draws = 12, Degree = 4;

    static readonly Lazy<Build> Compiled = new(() => new(string.Concat(Enumerable.Range(0, Draws).Select(seed =>
        $"[WaveEquation(\"{new LinearSystem(seed).Text}\", Degrees = [{Degree}])] partial class E{seed};\n"))));

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, Draws)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void No_mode_grows_on_a_random_mesh(int seed)
    {
        using var rig = new Rig(Compiled.Value.Create($"E{seed}"), Rig.RandomEdges(new(seed), 5), Degree);
        var (growth, radius) = rig.Spectrum();
        Assert.True(growth <= 1e-10 * radius, $"{new LinearSystem(seed).Text}: {growth:G2} beside {radius:G2}");
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_wave_follows_the_matrix_exponential(int seed)
    {
        const double k = 2, endTime = 20, accuracy = 1e-5;
        var (system, random) = (new LinearSystem(seed), new Random(seed));
        var heights = MathNet.Numerics.LinearAlgebra.Vector<Complex>.Build.Dense(
            system.Names.Length, _ => Complex.FromPolarCoordinates(1, Math.Tau * random.NextDouble()));
        static Func<double, double> Wave(Complex height) => x => (height * Complex.FromPolarCoordinates(1, k * x)).Real;
        var problem = new Problem
        {
            Equation = Compiled.Value.Create($"E{seed}"),
            Domain = (0, Math.Tau),
            EndTime = endTime,
            Unknowns = [.. system.Names.Select((name, field) => new Unknown(name) { Initial = Wave(heights[field]) })],
        };

        var final = Solver.Solve(problem, new() { Accuracy = accuracy }).Snapshots[^1];
        var expected = system.Propagator(k, endTime) * heights;
        var error = system.Names.Select((name, field) => final[name].Real.ErrorAgainst(Wave(expected[field])).LInfinity).Max();
        Assert.True(error <= accuracy, $"{system.Text}: {error:G2}");
    }

    [Fact]
    public void A_scheme_that_grows_where_its_equations_do_not_is_refused_on_that_mesh()
    {
        var problem = SystemFrom(new Marginal(), 0, 8 * Math.PI, 500, "u = sin(x/2); v = 0");
        var refusal = Assert.Throws<InvalidProblemException>(() => Solver.Solve(problem, On(1, 12)));
        Assert.Contains("The scheme is unstable", refusal.Message, StringComparison.Ordinal);

        // The wave turns at the frequency 1 − k².
        var final = Solver.Solve(problem with { EndTime = 10 }, On(1, 800)).Snapshots[^1];
        Assert.InRange(final["u"].Real.ErrorAgainst(x => Math.Sin(x / 2) * Math.Cos(7.5)).LInfinity, 0, 1e-3);
    }
}
