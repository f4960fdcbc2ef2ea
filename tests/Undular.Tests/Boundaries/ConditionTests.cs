using Undular.Tests.Systems;
using static Undular.Tests.Support.Problems;

namespace Undular.Tests.Boundaries;

/// <summary>Problems with every kind of condition, given only an accuracy.</summary>
public sealed class ConditionTests
{
    const double Accuracy = 1e-6;
    const string Cantilever = "(cosh(x) - cos(x) - 0.734095513759*(sinh(x) - sin(x)))*cos(t)";
    const string Rosenau = "(35*sqrt(313)/312 - 35/24)*sech(sqrt(2*sqrt(313) - 26)/24*(x - (1/2 + sqrt(313)/26)*t))^4";

    /// <summary>J₁(x) and J₀(x), by their series, which is exact to round-off for x up to 1.</summary>
    const string J1 = "(x/2 - x^3/16 + x^5/384 - x^7/18432 + x^9/1474560 - x^11/176947200 + x^13/29727129600)";
    const string J0 = "(1 - x^2/4 + x^4/64 - x^6/2304 + x^8/147456 - x^10/14745600 + x^12/2123366400)";

    /// <summary>J₀(2√x).</summary>
    const string J0OfRoot = "(1 - x + x^2/4 - x^3/36 + x^4/576 - x^5/14400 + x^6/518400)";

    static readonly Dictionary<string, Problem> Cases = new()
    {
        ["ball"] = Known(new Ball(), 0, 1, 0.1, "exp(-pi^2*t)*if(x > 0, sin(pi*x)/(pi*x), 1)", Zero([1], [0])),
        ["swirl"] = Known(new Swirl(), 0, 1, 1, $"exp(-t)*{J1}", Ends("u = 0", $"u = exp(-t)*{J1}")),
        ["drum"] = Known(new RadialWave(), 0, 1, 20, $"cos(t)*{J0}", Ends("u_x = 0", $"u = cos(t)*{J0}")),
        ["walls under u_xxt"] = Known(new Sobolev(), 0, Math.PI, 2, "exp(-t/2)*cos(x)", Zero([1], [1])),
        ["cooling under u_xxt"] = Known(new Sobolev(), 0, 1, 2, "exp(-t/2)*cos(x)", Ends("u_x = 0", "u_x + tan(1)*u = 0")),
        ["radiation under u_xxt"] = Known(
            new Sobolev(), 0, 1, 2, "exp(-t/2)*cos(x)", Ends("u_x = 0", "u_x + u^4 = exp(-2*t)*cos(1)^4 - exp(-t/2)*sin(1)")),
        ["cantilever"] = Known(new Beam(), 0, 1.875104068712, 2, Cantilever, Zero([0, 1], [2, 3])),
        ["hinges"] = Known(new Linear(0, 0, 1), 0, Math.PI, 1, "exp(-t)*sin(x)", Zero([0, 2], [0, 2])),
        ["free outflow"] = Known(new Linear(0, 1, 0), 0, 3, 2, "sin(x + t)", Ends("u = sin(t)", "u_x = cos(3 + t); u_xx = -sin(3 + t)")),
        ["radiation"] = Known(
            new Drift(), 0, 1, 1, "2*exp(-t)*cos(x)", Ends("u_x = 0", "u_x + u^4 = 16*exp(-4*t)*cos(1)^4 - 2*exp(-t)*sin(1)")),
        ["nonlinear slope"] = Known(
            new Drift(), 0, 1, 1, "exp(t + x)", Ends("u + u^3 = exp(t) + exp(3*t)", "u_x + u_x^3/10 = exp(t + 1) + exp(3*t + 3)/10")),
        ["varying coefficient"] = Known(new Drift(), 0, 1, 1, "exp(t + x)", Ends("u = exp(t)", "u_x + t*u = (1 + t)*exp(t + 1)")),
        ["joined rods"] = KnownSystem(
            new TwoRods(), 0, 1, 0.5, "u = exp(-2*t)*cos(sqrt(2)*x); v = exp(-2*t)*cos(x)",
            Ends("u = v; u_x + 2*v_x = 0", "u = exp(-2*t)*cos(sqrt(2)); v_x = -exp(-2*t)*sin(1)")),
        ["electrode"] = KnownSystem(
            new TwoRods(), 0, 1, 0.5, "u = exp(t + x); v = exp(2*t - x)",
            Ends("u = exp(-t)*v; u_x + v_x = exp(t) - exp(2*t)", "u = exp(t + 1); v = exp(2*t - 1)")),
        ["hanging chain"] = Known(new HangingChain(), 0, 0.25, 3, $"cos(t)*{J0OfRoot}", Ends("", $"u = cos(t)*{J0OfRoot}")),
        ["open end"] = Known(new Wave(), -8, 4, 8, "exp(-(x - t)^2)", Ends("u_t - u_x = 0", "u_t + u_x = 0")),
        ["open duct"] = KnownSystem(
            new Acoustics { A = 0.5 }, -8, 4, 4, "p = exp(-(x - 1.5*t)^2); v = exp(-(x - 1.5*t)^2)", Ends("v = 0", "p - v = 0")),
        ["driven under u_xxtt"] = Manufactured(new ImprovedBoussinesq(), "sin(x - t)/4", 1, Ends("u = -sin(t)/4", "u_x = cos(2 - t)/4")),
        ["Rosenau"] = Known(new RosenauKdv(), -70, 100, 20, Rosenau),
        ["hinged Rosenau"] = Manufactured(new RosenauKdv(), "cos(t)*sin(pi*x)", 1, Zero([0, 2], [0, 2])),
        ["exact Rosenau"] = Known(new RosenauKdv(), -5, 5, 2, Rosenau, Boundary.Exact),
        ["late start"] = Known(new Cylindrical(), 0, Math.Tau, 4, "sin(x + t)/sqrt(t)") with { StartTime = 1 },
        ["early start"] = Known(new Drift(), 0, 1, -2, "exp(t + x + 2)", Ends("u = exp(t + 2)", "u_x = u")) with { StartTime = -3 },
    };

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_accuracy_is_met_with_no_warning(string name)
    {
        var problem = Cases[name];
        var solution = Solver.Solve(problem, new() { Accuracy = Accuracy });
        Assert.Empty(solution.Warnings);
        Assert.InRange(solution.Errors!.LInfinity, 0, Accuracy);
        Assert.Equal((problem.StartTime, problem.EndTime), (solution.Snapshots[0].Time, solution.Final.Time));
    }

    [Fact]
    public void An_end_where_the_highest_terms_vanish_with_x_needs_no_condition()
    {
        var problem = Known(new OptionPrice(), 0, 1, 2, "exp(-t/20) + x^3*exp(0.22*t)", Ends("", "V = exp(-t/20) + exp(0.22*t)"));
        Assert.InRange(Solver.Solve(problem, new() { Accuracy = Accuracy }).Errors!.LInfinity, 0, Accuracy);
    }

    /// <summary>The reference is the eigenfunction series, with 1 − z cot z = 0.01.</summary>
    [Fact]
    public void A_ball_warms_in_a_bath()
    {
        var problem = From(new Ball(), 0, 0.01, 0.005, _ => 20, Ends("u_x = 0", "u_x = 100 - u"));
        Assert.Equal(82.04234, Solver.Solve(problem, new() { Accuracy = 1e-3 }).Final.Evaluate(0), 1e-3);
    }

    /// <summary>The reference is a Fourier solution on the even extension, with 64 and with 128 modes.</summary>
    [Fact]
    public void Phases_separate_between_walls_and_keep_their_mass()
    {
        var problem = From(new CahnHilliard(), 0, 1, 1, x => 0.1 * Math.Cos(Math.PI * x), Zero([1, 3], [1, 3]));
        var final = Solver.Solve(problem, new() { Accuracy = 1e-5 }).Final;
        Assert.Equal(0.9965953, final.Evaluate(0), 1e-5);
        Assert.Equal(0.6088436, final.Evaluate(0.4), 1e-5);
        Assert.Equal(0, final.Invariants["mass"], 1e-12);
    }

    [Fact]
    public void Walls_with_no_flux_keep_the_mass_to_round_off()
    {
        var problem = From(new Drift { A = 1, D = 0.1 }, 0, 1, 10, _ => 1, Ends("u_x = 10*u", "d*u_x - a*u = 0"));
        var final = Solver.Solve(problem, new() { Accuracy = 1e-5 }).Final;
        Assert.InRange(final.ErrorAgainst(x => 10 * Math.Exp(10 * x) / (Math.Exp(10) - 1)).LInfinity, 0, 1e-5);
        Assert.Equal(1, Solver.Solve(problem, On(2, 5)).Final.Invariants["mass"], 1e-12);
    }

    [Fact]
    public void A_switch_and_a_pulse_are_seen_at_their_own_times_after_a_late_start()
    {
        var problem = From(new Drift(), 0, 1, 1002, _ => 0, Zero([1], [1])) with
        {
            StartTime = 1000,
            Source = Formula.Parse("(t > 1001.7) + exp(-((t - 1000.3)/0.001)^2)/(0.001*sqrt(pi))").Evaluate,
        };
        Assert.Equal(1.3, Solver.Solve(problem, new() { Accuracy = Accuracy }).Final.Evaluate(0.5), Accuracy);
    }

    [Fact]
    public void A_term_that_is_undefined_at_the_start_names_t()
    {
        var refusal = Assert.Throws<InvalidProblemException>(() => Solver.Solve(From(new Cylindrical(), 0, Math.Tau, 1, Math.Sin)));
        Assert.Equal("StartTime", refusal.Setting);
        Assert.Contains("u/(2*t) is undefined at t = 0", refusal.Message, StringComparison.Ordinal);
    }
}
