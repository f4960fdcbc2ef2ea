using System.Numerics;
using static Undular.Tests.Support.Problems;

namespace Undular.Tests.Systems;

/// <summary>Systems that are given only an accuracy, against closed forms and independent references.</summary>
public sealed class KnownSolutionTests
{
    const double Accuracy = 1e-6;
    const string Breather = "4*exp(i*t/2)*(cosh(3*x) + 3*exp(4*i*t)*cosh(x))/(cosh(4*x) + 4*cosh(2*x) + 3*cos(4*t))";

    static readonly Dictionary<string, Problem> Cases = new()
    {
        ["soliton"] = Known(new Schrodinger(), -30, 30, 10, "sech(x - t)*exp(i*x)"),
        ["breather"] = Known(new Schrodinger(), -20, 20, 3, Breather),
        ["free packet"] = Known(new FreeParticle(), -30, 30, 1, "exp(-x^2/(1 + 4j*t))/sqrt(1 + 4j*t)"),
        ["string"] = Known(new Wave(), 0, 1, 0.8, "sin(pi*x)*cos(pi*t)/2 + sin(3*pi*x)*sin(3*pi*t)/3", Zero([0], [0])),
        ["drifting ring"] = Known(new Wave(), 0, Math.Tau, 30, "0.3*t + sin(x - t) + cos(2*x + 2*t)"),
        ["light"] = Known(new Wave { C = 3e8 }, 0, 1, 1e-8, "sin(2*pi*(x - 3e8*t))"),
        ["sine-Gordon"] = Known(new Pendula(), -30, 30, 20, "4*atan(4/3*sin(0.6*t)*sech(0.8*x))"),
        ["good Boussinesq"] = Known(new Boussinesq(), -60, 60, 20, "-0.375*sech((x - sqrt(0.75)*t)/4)^2"),
        ["improved Boussinesq"] = Known(new ImprovedBoussinesq(), -60, 60, 10, "0.5*sech((x - sqrt(4/3)*t)/4)^2"),
        ["Hirota-Satsuma"] = KnownSystem(new CoupledKdv(), -25, 25, 3, "u = 2*sech(x - t)^2; v = sqrt(2)*sech(x - t)"),
        ["standing sound"] = KnownSystem(
            new Acoustics(), 0, 1, 3, "p = cos(pi*x)*cos(pi*t); v = sin(pi*x)*sin(pi*t)", Ends("v = 0", "v = 0")),
        ["round beam"] = Known(new RadialBeam(), 0, 12, 0.2, "exp(-x^2/(1 + 4j*t))/(1 + 4j*t)", Zero([1], [0])),
        ["ring beam"] = Known(new Beam(), 0, Math.Tau, 3, "1 + t + sin(3*x - 9*t)"),
    };

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_accuracy_is_met_with_no_warning(string name)
    {
        var solution = Solver.Solve(Cases[name], new() { Accuracy = Accuracy });
        Assert.Empty(solution.Warnings);
        Assert.InRange(solution.Errors!.LInfinity, 0, Accuracy);
        Assert.InRange(solution.ErrorEstimate!.Value, Math.Min(solution.Errors.LInfinity / 10, 1e-9), Accuracy);
    }

    [Fact]
    public void Both_halves_of_a_stiff_wave_are_stepped_implicitly()
    {
        const string hump = "0.375*sech((x - sqrt(0.75)*t)/4)^2";
        var problem = KnownSystem(new BoussinesqPair(), -60, 60, 2, $"u = -{hump}; v = sqrt(0.75)*{hump}");
        var solution = Solver.Solve(problem, On(7, 60) with { Stepper = Stepper.Ark4, Step = 0.05 });
        Assert.InRange(solution.Errors!.LInfinity, 0, Accuracy);
    }

    [Fact]
    public void Ripples_from_steps_at_their_stability_limit_are_not_blamed_on_the_mesh()
    {
        const string phase = "2*t - 2.5*x";
        var pulse = $"E = 4*sech({phase}); P = 2*sech({phase})*tanh({phase}); N = 2*sech({phase})^2 - 1";
        var problem = KnownSystem(new MaxwellBloch(), 0, 5, 3, pulse, Ends("E = 4*sech(2*t)", "")) with { StartTime = -3 };
        var solution = Solver.Solve(problem, new() { Accuracy = 1e-5 });
        Assert.Empty(solution.Warnings);
        Assert.InRange(solution.Errors!.LInfinity, 0, 1e-5);
    }

    /// <summary>The reference is a Fourier solution with 257 and with 385 modes.</summary>
    [Fact]
    public void A_hump_of_water_parts_in_two()
    {
        var final = Solver.Solve(
            SystemFrom(new WaterWaves(), -40, 40, 15, "eta = 0.3*exp(-x^2/8); u = 0"), new() { Accuracy = Accuracy }).Final;
        Assert.Equal(0.14868948, final["eta"].Evaluate(16), Accuracy);
        Assert.Equal(0.13744106, final["u"].Evaluate(16), Accuracy);
    }

    /// <summary>The reference is a Gaussian packet and its mirror images.</summary>
    [Fact]
    public void A_packet_comes_back_from_a_wall()
    {
        var problem = SystemFrom(new FreeParticle(), 0, 20, 2.5, "psi = exp(5*I*x)*exp(-(x - 10)^2)", Zero([1], [1]));
        var final = Solver.Solve(problem, new() { Accuracy = 1e-5 }).Final;
        Assert.InRange((final.EvaluateComplex(10) - new Complex(0.0674746, 0.2686664)).Magnitude, 0, 1e-5);
    }

    /// <summary>The reference is a Chebyshev solution with 48 and with 96 points.</summary>
    [Fact]
    public void Two_reactants_exchange_stiffly()
    {
        var problem = SystemFrom(new Reactants(), 0, 1, 2, "u = 1; v = 0", Ends("u_x = 0; v = 0", "u = 1; v_x = 0"));
        var final = Solver.Solve(problem, new() { Accuracy = 1e-4 }).Final;
        Assert.Equal(0.417105, final["u"].Evaluate(0.5), 1e-4);
        Assert.Equal(0.772437, final["v"].Evaluate(1), 1e-4);
    }

    [Theory]
    [InlineData(Stepper.Etd4)]
    [InlineData(Stepper.Lawson4)]
    [InlineData(Stepper.Lawson5)]
    [InlineData(Stepper.Adams5)]
    [InlineData(Stepper.Ark4)]
    [InlineData(Stepper.Ark5)]
    [InlineData(Stepper.Rodasp)]
    [InlineData(Stepper.SspRk3)]
    public void Each_stepper_solves_a_system_at_both_vector_widths(Stepper stepper)
    {
        // The pendula swing right over, so the uniform mode, which has no eigenbasis, matters.
        var problem = Known(new Pendula(), 0, Math.Tau, 2, "0.5*t + sin(x - t)") with { ManufactureSource = true };
        foreach (var wide in (bool[])[true, false])
        {
            var options = On(7, 7) with { Stepper = stepper, Tolerance = 1e-9, WideVectors = wide };
            Assert.InRange(Solver.Solve(problem, options).Errors!.LInfinity, 0, 1e-6);
        }
    }

    [Fact]
    public void A_snapshot_gives_each_unknown_by_name()
    {
        var final = Solver.Solve(Cases["string"], On(7, 8)).Final;
        Assert.Equal(["u", "u_t"], final.Unknowns);
        Assert.Equal(final["u"].Evaluate(0.3), final.Evaluate(0.3));
        Assert.Equal(-Math.PI * (Math.Sin(0.8 * Math.PI) / 2 + Math.Cos(2.4 * Math.PI)), final["u_t"].Evaluate(0.5), 1e-5);
        Assert.Contains("u, u_t", Assert.Throws<KeyNotFoundException>(() => final["v"]).Message, StringComparison.Ordinal);

        var wave = Solver.Solve(Cases["soliton"] with { EndTime = 0.1 }, On(7, 160)).Final;
        Assert.Equal(Math.Sin(1) / Math.Cosh(0.9), wave.Imaginary.Evaluate(1), 1e-6);
        Assert.Throws<InvalidOperationException>(() => wave.Evaluate(0));
    }

    [Fact]
    public void The_invariants_of_a_soliton_and_a_kink_have_their_closed_forms()
    {
        var soliton = Solver.Solve(Cases["soliton"] with { EndTime = 1 }, On(7, 80)).Final.Invariants;
        Assert.Equal(2, soliton["mass"], 1e-6);
        Assert.Equal(2, soliton["momentum"], 1e-6);
        Assert.Equal(2.0 / 3, soliton["energy"], 1e-6);

        // A breather has 16√(1 − ω²) over the −cos u of the pendula at rest.
        var breather = Solver.Solve(Cases["sine-Gordon"] with { EndTime = 1 }, On(7, 80)).Final.Invariants;
        Assert.Equal(16 * 0.8 - 60, breather["energy"], 1e-6);
    }
}
