using System.Numerics;

namespace Undular.Tests.Language;

/// <summary>Noise, and coefficients that are given by samples.</summary>
public sealed class CurveTests
{
    const int Points = 256;

    static readonly (double Left, double Right) Ring = (-3, 7);

    static Formula Read(string text) => Solver.ReadFormula(text, new RandomGrowth { Seed = 4 }, Ring);

    static Samples Sampled(Func<double, double> function, double from, double to)
    {
        var x = Enumerable.Range(0, 201).Select(index => double.Lerp(from, to, index / 200.0)).ToList();
        return new(x, x.Select(function));
    }

    [Fact]
    public void Noise_has_unit_RMS_and_no_shorter_wave_and_joins_up()
    {
        var noise = Read("noise(0.5, 7)").AtTime(0);
        var values = Enumerable.Range(0, Points).Select(point => noise(Ring.Left + 10.0 * point / Points)).ToList();
        double Height(int wave) => values.Select((value, point) => Complex.FromPolarCoordinates(value, Math.Tau * wave * point / Points))
            .Aggregate(Complex.Add).Magnitude / Points;

        Assert.Equal(1, values.Average(value => value * value), 1e-12);
        Assert.All(Enumerable.Range(1, 20), wave => Assert.True(Height(wave) > 1e-3));
        Assert.All(Enumerable.Range(21, 100).Append(0), wave => Assert.Equal(0, Height(wave), 1e-12));
        Assert.Equal(noise(Ring.Left), noise(Ring.Right), 1e-12);
        Assert.NotEqual(noise(1), Read("noise(0.5, 8)").Evaluate(1, 0), 1e-3);
    }

    /// <summary>SplitMix64's first two outputs from the seed 0 are published. With one wave, the second is its phase.</summary>
    [Fact]
    public void A_seed_gives_the_same_noise_for_ever() =>
        Assert.Equal(
            Math.Sqrt(2) * Math.Cos(Math.Tau * (0.3 + Math.ScaleB(0x6E789E6AA1B965F4, -64))), Read("noise(10, 0)").Evaluate(3, 0), 1e-12);

    [Fact]
    public void Noise_in_an_equation_is_that_of_a_formula()
    {
        var problem = new Problem { Equation = new RandomGrowth { Seed = 4 }, Domain = Ring, EndTime = 1, Initial = _ => 1 };
        var solution = Solver.Solve(problem, new() { Accuracy = 1e-7 });

        Assert.InRange(solution.Final.ErrorAgainst(Read("exp(noise(2, 4)/2 - 1)").AtTime(0)).LInfinity, 0, 1e-7);
        Assert.Equal((Read("V").Evaluate(1 + 1e-5, 0) - Read("V").Evaluate(1 - 1e-5, 0)) / 2e-5, Read("V_x").Evaluate(1, 0), 1e-7);
    }

    [Theory]
    [InlineData("noise(11, 1)", "domain's length")]
    [InlineData("noise(1e-9, 1)", "domain's length")]
    [InlineData("noise(1, 0.5)", "whole number")]
    [InlineData("noise(1)", "two constants")]
    public void Noise_that_cannot_be_is_refused(string text, string fragment) =>
        Assert.Contains(fragment, Assert.Throws<FormulaException>(() => Read(text)).Message, StringComparison.Ordinal);

    [Fact]
    public void Samples_may_be_a_function_of_the_unknown_or_of_time()
    {
        // With K = exp(u), the steady state has exp(u) linear in x. The source is over by then.
        var problem = new Problem
        {
            Equation = new MeasuredMaterial { K = Sampled(Math.Exp, -1, 2), Q = Sampled(t => Math.Exp(-t * t), 0, 6) },
            Domain = (0, 1),
            EndTime = 6,
            Initial = x => x,
            Boundary = Boundary.Conditions([new(0, 0)], [new(0, 1)]),
        };
        var solution = Solver.Solve(problem, new() { Accuracy = 1e-6 });
        var refusal = Assert.Throws<InvalidProblemException>(() => Solver.Solve(problem with { EndTime = 7 }));

        Assert.InRange(solution.Final.ErrorAgainst(x => Math.Log(1 + (Math.E - 1) * x)).LInfinity, 0, 1e-6);
        Assert.Contains("do not cover the run", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Samples_that_are_missing_short_or_out_of_order_are_refused()
    {
        static string Refusal(Samples? k) => Assert.Throws<InvalidProblemException>(() =>
            Solver.Solve(new() { Equation = new MeasuredConduction { K = k }, Domain = (0, 1), EndTime = 1, Initial = _ => 1 })).Message;

        Assert.Contains("no samples", Refusal(null), StringComparison.Ordinal);
        Assert.Contains("do not cover the domain", Refusal(Sampled(_ => 1, 0, 0.5)), StringComparison.Ordinal);
        Assert.Throws<ArgumentException>(() => new Samples([0, 2, 1], [1, 1, 1]));
    }
}
