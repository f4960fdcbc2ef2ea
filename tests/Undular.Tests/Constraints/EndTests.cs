using Undular.Equations;
using static Undular.Tests.Support.Problems;

namespace Undular.Tests.Constraints;

/// <summary>Conditions that change their kind, and wave makers that give the elevation.</summary>
public sealed class EndTests
{
    /// <summary>The rod is at 1 throughout until its insulated end is put in ice, and then follows a Fourier series.</summary>
    [Theory]
    [InlineData("if(t < 1, u_x, u) = 0")]
    [InlineData("(t < 1)*u_x + (t >= 1)*u = 0")]
    public void An_insulated_end_may_be_put_in_ice(string condition)
    {
        static double Series(double x) =>
            x + Enumerable.Range(1, 40)
                .Sum(n => 2 / (n * Math.PI) * Math.Sin(n * Math.PI * x) * Math.Exp(-0.05 * Math.Pow(n * Math.PI, 2)));
        var solution = Solver.Solve(From(new Rod(), 0, 1, 1.05, _ => 1, Ends(condition, "u = 1")), new() { Accuracy = 1e-6 });
        Assert.InRange(solution.Final.ErrorAgainst(Series).LInfinity, 0, 1e-6);
    }

    [Fact]
    public void A_refusal_offers_no_set_that_would_be_refused_too()
    {
        var problem = From(new HunterSaxton(), 0, 3, 1, Math.Sin, Ends("u = 0", ""));
        var message = Assert.Throws<InvalidProblemException>(() => Solver.Solve(problem)).Message;
        Assert.Contains("as in u_x = w", message, StringComparison.Ordinal);
        Assert.DoesNotContain("will do", message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_steep_wave_has_the_elevation_that_is_given()
    {
        const string given = "0.05*sin(t)*tanh(t/3)^3";
        var problem = SystemFrom(new Peregrine(), 0, 30, 15, "eta = 0; u = 0", Ends($"eta = {given}", "u = 0"));
        var measures = new Dictionary<string, string> { ["miss"] = $"eta(0) - {given}" };
        var solution = Solver.Solve(problem, new() { Accuracy = 1e-5, Measures = measures });
        Assert.Empty(solution.Warnings);
        Assert.All(solution.Measures["miss"].Values, miss => Assert.InRange(miss, -1e-5, 1e-5));
    }
}
