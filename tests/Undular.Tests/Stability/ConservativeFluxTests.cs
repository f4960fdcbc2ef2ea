extern alias generator;

using generator::Undular.Generator.Declarations;
using generator::Undular.Generator.Schemes;
using static Undular.Tests.Support.Problems;

namespace Undular.Tests.Stability;

public sealed class ConservativeFluxTests
{
    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void The_norm_is_kept_for_random_data_and_meshes(int degree)
    {
        var random = new Random(degree);
        var edges = Rig.RandomEdges(random, 9);
        using var rig = new Rig(new ConservativeKawahara(), edges, degree);
        var u = Rig.RandomModes(random, rig.Size);
        var (rate, size) = Rig.Inner(edges, u, rig.Rate(u));
        Assert.InRange(Math.Abs(rate), 0, 1e-14 * size);
    }

    [Theory]
    [InlineData("u_t + u*u_x + u_xxx = 0", "∫(u^2) dx is kept exactly")]
    [InlineData("u_t + (u_xx^3)_xxx = 0", "∫(u^2) dx is kept exactly")]
    [InlineData("u_t + sin(u)_x + u_xxx = 0", "∫(u^2) dx is kept exactly, up to the quadrature error")]
    [InlineData("u_t + u*u_x + u_xxx = u_xx", "∫(u^2) dx does not grow")]
    [InlineData("i*u_t + u_xx + i*u_xxx + |u|^2*u = 0", "∫(u_im^2 + u_re^2) dx is kept exactly")]
    public void The_certificate_says_whether_the_integral_is_kept(string pde, string claim)
    {
        var scheme = SchemeDeriver.Derive(EquationBuilder.Build(Build.Declare(pde) with { HasConservativeFlux = true }));
        Assert.StartsWith(claim, Certificate.Of(scheme).ToString(), StringComparison.Ordinal);
    }

    /// <summary>Nothing damps the scheme's fast modes, which beat in time, so the error is taken at its worst.</summary>
    [Fact]
    public void The_order_is_k_plus_1_at_an_even_degree()
    {
        var problem = Manufactured(new ConservativeKawahara(), "sin(x - t)/2");
        double Error(int cells) =>
            WorstError(problem, Solver.Solve(problem, On(2, cells) with { Stepper = Stepper.Etd4, Step = 1e-3, Snapshots = 50 }));
        Assert.InRange(Math.Log2(Error(16) / Error(32)), 2.8, 3.3);
    }

    [Fact]
    public void The_ends_still_let_waves_out()
    {
        using var rig = new Rig(new ConservativeAiry(), Rig.RandomEdges(new(1), 5), 2, Zero([0], [0, 1]));
        Assert.InRange(rig.Spectrum().Growth, double.NegativeInfinity, -1e-6);
    }

    /// <summary>By symmetry the shock stands at π, and elsewhere u = sin(x − ut).</summary>
    [Fact]
    public void A_shock_is_captured_with_a_warning()
    {
        const double endTime = 2, foot = 0.5;
        var solution = Solver.Solve(From(new ConservativeBurgers(), 0, Math.Tau, endTime, Math.Sin), On(2, 200));
        Assert.Contains("damped-shock", solution.Codes());
        Assert.Equal(Math.Sin(foot), solution.Snapshots[^1].Evaluate(foot + endTime * Math.Sin(foot)), 1e-5);
    }
}
