using System.Numerics;
using Undular.Equations;

namespace Undular.Tests.Waves;

public sealed class FindingTests
{
    const double Accuracy = 1e-7;

    static readonly WaveOptions Accurate = new() { Accuracy = Accuracy };

    static readonly Problem Pulse = new() { Equation = new Kdv(), Domain = (-20, 20), EndTime = 1, Initial = x => Math.Exp(-x * x) };

    static readonly Problem Front = new()
    {
        Equation = new Control.Nagumo { A = 0.25 },
        Domain = (-35, 35),
        EndTime = 1,
        Initial = x => (1 - Math.Tanh(x)) / 2,
        Boundary = Boundary.Conditions([new(0, 1)], [new(0, 0)]),
    };

    [Theory]
    [InlineData(1.5, 0)]
    [InlineData(0.001, 0)]
    [InlineData(1.5, 0.25)]
    public void A_rough_guess_gives_the_soliton_in_its_place_and_on_its_background(double height, double background)
    {
        var guess = Pulse with { Initial = x => background + height * Math.Exp(-(x - 3) * (x - 3)) };

        var wave = WaveFinder.Find(guess, Accurate with { Speed = 4 + 6 * background });

        Assert.InRange(wave.Profile.ErrorAgainst(x => background + 2 * Sech2(x - 3)).LInfinity, 0, wave.ErrorEstimate);
        Assert.InRange(wave.ErrorEstimate, 0, Accuracy);
        Assert.Equal(2, wave.Height, Accuracy);
        Assert.Empty(wave.Warnings);
    }

    [Fact]
    public void A_found_wave_keeps_its_shape_when_it_is_stepped()
    {
        var problem = Pulse with { Equation = new Kawahara(), Domain = (-40, 40), Initial = x => 5 * Math.Exp(-x * x / 4) };
        var wave = WaveFinder.Find(problem, Accurate with { Speed = 2 }).Profile;

        var run = Solver.Solve(problem with { Initial = wave.Evaluate }, new() { Accuracy = 1e-6 });

        Assert.InRange(run.Final.ErrorAgainst(x => wave.Evaluate(x - 2)).LInfinity, 0, 1e-6);
    }

    [Fact]
    public void A_mass_operator_travels_with_the_wave()
    {
        var wave =
            WaveFinder.Find(Pulse with { Equation = new Bbm { Epsilon = 1, Mu = 1 }, Domain = (-35, 35) }, Accurate with { Speed = 2 });

        Assert.InRange(wave.Profile.ErrorAgainst(x => 3 * Sech2(x / Math.Sqrt(8))).LInfinity, 0, Accuracy);
    }

    [Fact]
    public void An_equation_of_second_order_in_time_needs_no_guess_at_its_rate()
    {
        var equation = new GoodBoussinesq { Epsilon = -1 };

        var wave = WaveFinder.Find(Pulse with { Equation = equation, Domain = (-30, 30) }, Accurate with { Speed = 0.6 });

        Assert.InRange(wave.Profile["u"].ErrorAgainst(x => 0.96 * Sech2(0.4 * x)).LInfinity, 0, Accuracy);
        Assert.Equal(0.6 * 0.8 * 0.96 * Sech2(0.4) * Math.Tanh(0.4), wave.Profile["u_t"].Evaluate(1), Accuracy);
    }

    [Fact]
    public void An_implicit_system_has_its_solitary_wave()
    {
        static double Hump(double x) => 0.3 * Math.Exp(-x * x / 9);
        var problem = Pulse with
        {
            Equation = new SerreGreenNaghdi { G = 1 },
            Domain = (-30, 30),
            Initial = null,
            Unknowns = [new("h") { Initial = x => 1 + Hump(x) }, new("u") { Initial = Hump }],
        };

        var wave = WaveFinder.Find(problem, Accurate with { Speed = 1.2 });

        Assert.InRange(wave.Profile["h"].ErrorAgainst(x => 1 + 0.44 * Sech2(Math.Sqrt(3 * 0.44) / 2.4 * x)).LInfinity, 0, Accuracy);
    }

    [Fact]
    public void A_standing_wave_keeps_the_phase_of_its_guess()
    {
        var turn = Complex.FromPolarCoordinates(1, 0.7);
        var problem = Pulse with { Equation = new Nls(), Initial = null, ComplexInitial = x => turn * Math.Exp(-x * x / 2) };

        var wave = WaveFinder.Find(problem, Accurate with { Frequency = 0.5 });

        Assert.All([-2, 0, 0.5], x => Assert.InRange((wave.Profile.EvaluateComplex(x) - turn / Math.Cosh(x)).Magnitude, 0, Accuracy));
    }

    [Fact]
    public void Gain_and_loss_choose_the_height_and_the_frequency_of_a_plane_wave()
    {
        var problem = Pulse with
        {
            Equation = new Oscillator(),
            Domain = (0, 4 * Math.PI),
            Initial = null,
            ComplexInitial = x => Complex.FromPolarCoordinates(1, x / 2),
        };

        var wave = WaveFinder.Find(problem, Accurate with { FindsFrequency = true });

        Assert.Equal(-0.25 - 2 * 0.75, wave.Frequency, Accuracy);
        Assert.Equal(Math.Sqrt(0.75), wave.Profile.EvaluateComplex(1).Magnitude, Accuracy);
    }

    [Fact]
    public void A_front_has_one_speed()
    {
        var wave = WaveFinder.Find(Front, Accurate with { FindsSpeed = true });
        var failure = Assert.Throws<WaveNotFoundException>(() => WaveFinder.Find(Front, new() { Speed = 0.35 }));

        Assert.Equal(0.5 / Math.Sqrt(2), wave.Speed, Accuracy);
        Assert.Equal("unbalanced-wave", failure.Code);
    }

    [Fact]
    public void A_guess_that_falls_flat_is_no_wave()
    {
        var decaying = Pulse with { Equation = new Burgers { Nu = 1 }, Boundary = Boundary.Conditions([new(0, 0)], [new(0, 0)]) };

        Assert.Equal("flat-wave", Assert.Throws<WaveNotFoundException>(() => WaveFinder.Find(decaying with { Domain = (-1, 1) })).Code);
    }

    [Fact]
    public void Fixed_cells_are_kept_and_checked()
    {
        var wave = WaveFinder.Find(Pulse, Accurate with { Speed = 4, Cells = 30 });

        Assert.Equal(30, wave.Profile.Cells);
        Assert.Equal(1, wave.ErrorEstimate / wave.Profile.ErrorAgainst(x => 2 * Sech2(x)).LInfinity, 0.1);
        Assert.Equal("accuracy-not-met", Assert.Single(wave.Warnings).Code);
    }

    [Fact]
    public void A_motion_that_the_problem_rules_out_is_refused()
    {
        static string Refused(Problem problem, WaveOptions options) =>
            Assert.Throws<InvalidProblemException>(() => WaveFinder.Find(problem, options)).Setting;

        Assert.Equal("Frequency", Refused(Pulse, new() { Frequency = 1 }));
        Assert.Equal("Speed", Refused(Pulse with { Source = Formula.Parse("sin(pi*x/20)").Evaluate }, new() { Speed = 1 }));
        Assert.Equal("Source", Refused(Pulse with { Source = Formula.Parse("sin(t)").Evaluate }, new()));
        Assert.Equal("Initial", Refused(Pulse with { Initial = _ => 1 }, new() { FindsSpeed = true }));
    }

    static double Sech2(double x) => Math.Pow(Math.Cosh(x), -2);
}
