using Undular.Equations;

namespace Undular.Tests.Waves;

public sealed class WaveStabilityTests
{
    static readonly Problem Pulse = new() { Equation = new Kdv(), Domain = (-20, 20), EndTime = 1, Initial = x => Math.Exp(-x * x) };

    [Fact]
    public void A_nucleus_has_the_levels_of_its_well_without_that_of_translation()
    {
        // About √2 sech x, the operator is ∂² − 1 + 6 sech² x, with 3 and 0 above a continuum that begins at −1.
        var stability = WaveFinder.Find(Pulse with { Equation = new Nucleus() }, new() { Stability = true }).Stability!;

        Assert.Equal(3, stability.GrowthRate, 1e-7);
        Assert.Equal(-1, stability.Eigenvalues[1].Real, 1e-6);
        var mode = stability.FastestMode!;
        Assert.InRange(mode.ErrorAgainst(x => mode.Evaluate(0) / Math.Pow(Math.Cosh(x), 2)).LInfinity, 0, 1e-6);
    }

    [Fact]
    public void A_soliton_of_kdv_is_neutral()
    {
        var wave = WaveFinder.Find(Pulse, new() { Speed = 4, Stability = true });

        Assert.Equal(0, wave.Stability!.GrowthRate);
        Assert.Null(wave.Stability.FastestMode);
        Assert.NotEmpty(wave.Stability.Eigenvalues);
        Assert.All(wave.Stability.Eigenvalues, value => Assert.True(value.Real == 0 && Math.Abs(value.Imaginary) > 0.1));
        Assert.Empty(wave.Warnings);
    }

    [Fact]
    public void An_unstable_wave_grows_at_the_rate_that_was_reported()
    {
        const double speed = 0.3, push = 1e-4, time = 4;
        var problem = Pulse with { Equation = new GoodBoussinesq { Epsilon = -1 }, Domain = (-25, 25), EndTime = time };
        var wave = WaveFinder.Find(problem, new() { Speed = speed, Accuracy = 1e-9, Stability = true });
        var mode = wave.Stability!.FastestMode!;
        Unknown Pushed(string name) => new(name) { Initial = x => wave.Profile[name].Evaluate(x) + push * mode[name].Evaluate(x) };

        var run = Solver.Solve(problem with { Initial = null, Unknowns = [Pushed("u"), Pushed("u_t")] }, new() { Accuracy = 1e-7 });

        var departure = run.Final["u"].ErrorAgainst(x => wave.Profile["u"].Evaluate(x - speed * time)).L2;
        Assert.InRange(wave.Stability.GrowthRate, 0.1, 1);
        Assert.Equal(wave.Stability.GrowthRate, Math.Log(departure / (push * mode["u"].ErrorAgainst(_ => 0).L2)) / time, 1e-3);
    }
}
