using Undular.Equations;
using Undular.Tests.AsTyped;
using Undular.Tests.Boundaries;
using Undular.Tests.Systems;
using static Undular.Tests.AsTyped.Posing;
using static Undular.Tests.Support.Problems;

namespace Undular.Tests.Control;

/// <summary>What a search promises when it is given the accuracy alone.</summary>
public sealed class SearchTests
{
    /// <summary>Each draws a problem with a closed form from two numbers between 0 and 1.</summary>
    static readonly Dictionary<string, Func<double, double, Problem>> Kinds = new()
    {
        ["reaction front"] = (a, b) => Drawn(
            new Nagumo { A = 0.1 + 0.3 * a },
            (-60, 240),
            50 + 200 * b,
            $"(1 - tanh((x - sqrt(2)*(0.5 - {0.1 + 0.3 * a})*t)/sqrt(8)))/2",
            Ends("u = 1", "u = 0")),
        ["viscous shock"] = (a, b) => Drawn(
            new Burgers { Nu = 0.001 + 0.003 * a },
            (0, 2),
            0.2 + b,
            $"(1 - tanh((x - 0.6 - t/2)/(4*{0.001 + 0.003 * a})))/2",
            Ends("u = 1", "u = 0")),
        ["soliton"] = (a, b) => Drawn(new Kdv(), (-30, 30), 0.5 + b, $"2*{0.6 + a}^2*sech({0.6 + a}*(x + 5 - 4*{0.6 + a}^2*t))^2"),
        ["tone at an end"] = (a, b) =>
            Drawn(new Heat(), (0, 10), 1 + b, $"exp(-{2 + 4 * a}*x)*sin(2*{2 + 4 * a}^2*t - {2 + 4 * a}*x)", Boundary.Exact),
        ["spreading plume"] = (a, b) => Drawn(
            new Drift { A = 1, D = 1e-3 },
            (0, 4),
            0.3 + b,
            $"exp(-(x - 1 - t)^2/(4e-3*(t + {0.02 + a})))*sqrt({0.02 + a}/(t + {0.02 + a}))",
            Ends("u = 0", "u_x = 0")),
        ["long wave"] = (a, b) =>
            Drawn(new Bbm(), (-90, 90), 2 + 5 * b, $"3*{0.5 + a}*sech(sqrt({0.5 + a}/{1.5 + a})/2*(x - {1.5 + a}*t))^2"),
    };

    public static TheoryData<string> Names => [.. Kinds.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Drawn_problems_meet_the_request_at_every_output(string kind)
    {
        var random = new Random(1);
        for (var draw = 0; draw < 6; draw++)
        {
            var problem = Kinds[kind](random.NextDouble(), random.NextDouble());
            var accuracy = Math.Pow(10, -3 - 5 * random.NextDouble());
            var solution = Solver.Solve(problem, new() { Accuracy = accuracy, Snapshots = 1 + draw });
            var error = WorstError(problem, solution);

            Assert.Empty(solution.Warnings);
            Assert.InRange(error, 0, accuracy);
            Assert.InRange(solution.ErrorEstimate!.Value, error / 1.5, accuracy);
        }
    }

    [Fact]
    public void Each_unknown_is_solved_against_its_own_range()
    {
        var problem = KnownSystem(new TwoRods(), 0, Math.Tau, 0.01, "u = 1e6*exp(-t)*sin(x); v = 1e-6*exp(-162*t)*sin(9*x)");
        var final = Solver.Solve(problem).Final;

        Assert.InRange(final["v"].ErrorAgainst(x => 1e-6 * Math.Exp(-1.62) * Math.Sin(9 * x)).LInfinity, 0, 2e-11);
    }

    [Fact]
    public void An_unknown_may_have_an_accuracy_of_its_own()
    {
        var problem = KnownSystem(new TwoRods(), 0, Math.Tau, 0.01, "u = exp(-t)*sin(x); v = exp(-162*t)*sin(9*x)");
        var options = new SolverOptions { Accuracy = 1e-2, Accuracies = new Dictionary<string, double> { ["v"] = 1e-9 } };
        var final = Solver.Solve(problem, options).Final;

        Assert.InRange(final["v"].ErrorAgainst(x => Math.Exp(-1.62) * Math.Sin(9 * x)).LInfinity, 0, 1e-9);
    }

    [Fact]
    public void The_mean_error_of_a_jump_that_moves_can_be_met()
    {
        var problem = Pose(new Drift { A = 1, D = 0 }, 0, 1, 0.25, "if(abs(x - 0.3) < 0.1, 1, 0)");
        var solution = Solver.Solve(problem, new() { Accuracy = 1e-2, Norm = AccuracyNorm.Mean });

        Assert.DoesNotContain("accuracy-not-met", solution.Codes());
        Assert.InRange(solution.Final.ErrorAgainst(x => Math.Abs(x - 0.55) < 0.1 ? 1 : 0).L1, 0, 1e-2);
    }

    [Fact]
    public void The_jumps_of_an_earlier_result_ask_for_no_cells()
    {
        var earlier = Solver.Solve(KdvSoliton with { EndTime = 0.1 }, On(7, 27)).Final;
        var problem = KdvSoliton with { Initial = earlier.Evaluate, StartTime = 0.1, EndTime = 0.11 };

        var solution = problem.Solve(3e-3);

        Assert.InRange(solution.Final.Cells, 1, 500);
        Assert.InRange(solution.Errors!.LInfinity, 0, 3e-3);
    }

    [Fact]
    public void A_stiff_reaction_finds_an_implicit_stepper() =>
        TakesFewSteps(Known(new Relaxation(), 0, Math.Tau, 1, "sin(x)*cos(t)"));

    [Fact]
    public void Stiff_advection_finds_an_implicit_stepper() =>
        TakesFewSteps(Known(new Drift { A = 1e6, D = 0 }, 0, 1, 1, "sin(t - x/1e6)", Ends("u = sin(t)", "")));

    [Fact]
    public void Many_snapshots_are_all_returned_and_all_within_the_request()
    {
        var problem = Known(new Heat(), 0, Math.PI, 1, "exp(-t)*sin(x) + exp(-25*t)*sin(5*x)", Ends("u = 0", "u = 0"));
        var solution = Solver.Solve(problem, new() { Accuracy = 1e-6, Snapshots = 2000 });

        Assert.Equal(2001, solution.Snapshots.Count);
        Assert.InRange(WorstError(problem, solution), 0, 1e-6);
    }

    [Fact]
    public void A_wave_that_implicit_steps_would_wear_away_is_kept()
    {
        const string exact = "cos(t)*sin(x) + 1e-3*cos(40*t)*sin(40*x)";
        var problem = Known(new Wave(), 0, Math.PI, 3, exact, Ends("u = 0", "u = 0"));
        var solution = Solver.Solve(problem, new() { Accuracy = 1e-4, Stepper = Stepper.Rodasp });

        Assert.InRange(solution.Errors!.LInfinity, 0, 1e-4);
    }

    /// <summary>An explicit stepper would need millions.</summary>
    static void TakesFewSteps(Problem problem)
    {
        var solution = problem.Solve(1e-6);

        Assert.InRange(solution.Steps, 1, 2000);
        Assert.InRange(WorstError(problem, solution), 0, 1e-6);
    }

    static Problem Drawn(IWaveEquation equation, (double, double) domain, double endTime, FormattableString exact, Boundary? ends = null) =>
        new() { Equation = equation, Domain = domain, EndTime = endTime, Exact = Typed(exact), Boundary = ends ?? Boundary.Periodic };
}
