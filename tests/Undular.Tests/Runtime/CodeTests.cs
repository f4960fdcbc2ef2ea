using Undular.Pilot.Verdict;
using static Undular.Tests.AsTyped.Posing;
using static Undular.Tests.Support.Problems;

namespace Undular.Tests.Runtime;

/// <summary>Each warning and failure is raised by one problem and not by its near twin, and speaks of the user's own unknown.</summary>
public sealed class CodeTests
{
    /// <summary>Each takes whether to raise its code.</summary>
    static readonly Dictionary<string, Func<bool, (Problem, SolverOptions)>> Twins = new()
    {
        ["no-certificate"] = raises => (Ring(raises ? new Uneven() : new Surface { B = 1 }, 0.1), On(2, 20)),
        ["exact-residual"] = raises =>
            (Known(new Surface { D = 1 }, 0, Math.Tau, 0.1, raises ? "exp(-2*t)*sin(x)" : "exp(-t)*sin(x)"), On(2, 20)),
        ["divided-source"] = raises => (Ring(new Divided(), 0.1) is var problem && raises ? problem.Under("1") : problem, On(2, 20)),
        ["not-periodic"] = raises => (Ring(new Surface { D = 1 }, 0.1, raises ? "sin(x/4)" : "sin(x)"), On(2, 20)),
        ["flat-initial-data"] = raises => (Ring(new Surface { D = 1 }, 0.1, raises ? "sech(t)" : "sin(x - t)"), On(2, 20)),
        ["unreliable-measure"] = raises => (
            Ring(new Surface { D = 1 }, 0.1),
            On(2, 20) with { Measures = new Dictionary<string, string> { ["bend"] = raises ? "eta_xxx(1)" : "eta_xx(1)" } }),
        ["boundary-mismatch"] = raises => (Ring(new Surface { D = 1 }, 0.1, "300 + sin(x)").Between(300, raises ? 301 : 300), On(2, 20)),
        ["discontinuous"] = raises => (Ring(new Breaker(), raises ? 2 : 0.5), On(2, 100)),
        ["damped-shock"] = raises => (Ring(new UndampedBreaker(), raises ? 2 : 0.5), On(2, 100)),
        ["undetermined-shock"] = raises =>
            (SystemFrom(new Unconserved(), 0, Math.Tau, raises ? 4 : 0.3, "eta = 1 + sin(x)/2; v = sin(x)/2"), On(2, 200)),
        ["under-resolved"] = raises => (Ring(new Surface { D = 1e-3 }, 0.1, "sin(8*x)"), On(2, raises ? 12 : 120)),
        ["large-step"] = raises =>
            (Ring(new Surface { B = 1 }, 1, "sin(3*x)"), On(2, 100) with { Stepper = Stepper.Ark4, Step = raises ? 0.1 : 0.005 }),
        ["undershoot"] = raises => (Ring(new Seepage(), 0.1, raises ? "max(0, 1 - (x - 3)^2)" : "2 + sin(x)"), On(2, 20)),
        ["inflow"] = raises =>
            (Ring(new Surface { A = 1 }, raises ? 2 : 0.4, "1").Under("-1") with { Boundary = Ends("eta = 1 - t", "") }, On(2, 10)),
        ["drift"] = raises => (Ring(new Surface { A = 1 }, raises ? 2 : 0.3), On(2, 40)),
        ["accuracy-not-met"] = raises => (Ring(new Surface { D = 1 }, 0.1), On(2, 10) with { Accuracy = raises ? 1e-8 : 1e-2 }),
        ["unstable-step"] = raises =>
            (Ring(new Surface { D = 1 }, 3), On(2, 10) with { Stepper = Stepper.SspRk3, Step = raises ? 0.02 : 0.001 }),
        ["term-undefined"] = raises => (Ring(new Rooted(), raises ? 2 : 0.5, "1 + sin(x)/10"), On(2, 20)),
        ["negative-diffusion"] = raises => (Ring(new Seepage { S = 1 }, raises ? 2 : 0.5, "1 + sin(x)/100"), On(2, 20)),
        ["ill-posed"] = raises => (SystemFrom(new Slackening(), 0, Math.Tau, raises ? 0.7 : 0.5, "eta = sin(x); eta_t = 0"), On(2, 20)),
        ["unsolvable-constraint"] = raises => (SystemFrom(new Charging(), 0, Math.Tau, raises ? 1 : 0.4, "eta = cos(x)"), On(2, 20)),
        ["beyond-samples"] = raises =>
            (Ring(new Nonlocal.Tabulated { C = Nonlocal.RunTests.Sampled(0, raises ? 2 : 4, k => 1) }, 0.1, "sin(3*x)"), On(7, 20)),
        ["blow-up"] = raises => (Ring(new Surface { R = 1 }, raises ? 2 : 0.5), On(2, 20)),
        ["step-collapse"] = raises => (Ring(new Quenched(), raises ? 1 : 0.3, "1"), On(2, 4)),
        ["too-many-steps"] = raises => (Ring(new Surface { B = 1 }, raises ? 1e4 : 1e-5), On(2, 200) with { Stepper = Stepper.SspRk3 }),
        ["bad-data"] = raises => (
            Ring(new Surface { D = 1 }, 1) with { Source = (x, t) => raises && Math.Abs(t - 0.3) < 1e-9 ? double.NaN : Math.Sin(x * t) },
            On(2, 10) with { Step = 0.1 }),
    };

    public static TheoryData<string> Codes => [.. Twins.Keys];

    [Theory]
    [MemberData(nameof(Codes))]
    public void It_is_raised_and_names_the_unknown(string code)
    {
        var message = Assert.Single(Said(Twins[code](true)), said => said.Code == code).Message;

        Assert.Matches(@"\beta(\b|_)", message);
        Assert.DoesNotMatch(@"\bu(\b|_)", message);
    }

    [Theory]
    [MemberData(nameof(Codes))]
    public void It_is_not_raised_by_the_twin(string code) => Assert.DoesNotContain(Said(Twins[code](false)), said => said.Code == code);

    /// <summary>An unoptimised build needs the compiler, so its twins are among the generator's tests.</summary>
    [Fact]
    public void No_check_lacks_its_twins() =>
        Assert.Equal(["unoptimised"], Check.All.Select(check => check.Code).Except(Twins.Keys));

    static Problem Ring(IWaveEquation equation, double endTime, string initial = "sin(x)") => Pose(equation, 0, Math.Tau, endTime, initial);

    static IReadOnlyList<SolverWarning> Said((Problem Problem, SolverOptions Options) posed)
    {
        try
        {
            return Solver.Solve(posed.Problem, posed.Options).Warnings;
        }
        catch (SolverFailedException failure)
        {
            return [new(failure.Code, failure.Message)];
        }
    }
}

[WaveEquation("eta_t + a*eta*eta_x + b*eta_xxx = d*eta_xx + r*eta^2", Degrees = [2])]
internal sealed partial class Surface
{
    public double A { get; init; }

    public double B { get; init; }

    public double D { get; init; }

    public double R { get; init; }
}

[WaveEquation("eta_t + (2 + cos(x))*eta_xxx = 0", Degrees = [2])]
internal sealed partial class Uneven;

[WaveEquation("2*eta_t = eta_xx", Degrees = [2])]
internal sealed partial class Divided;

[WaveEquation("eta_t = (eta*eta_x)_x - s", Degrees = [2])]
internal sealed partial class Seepage
{
    public double S { get; init; }
}

[WaveEquation("eta_t + (sqrt(eta))_x = -1", Degrees = [2])]
internal sealed partial class Rooted;

[WaveEquation("eta_tt = (0.5 - t)*eta_xx", Degrees = [2, 7])]
internal sealed partial class Slackening;

[WaveEquation("eta_t = -1/eta", Degrees = [2])]
internal sealed partial class Quenched;

[WaveEquation("eta_t + eta*eta_x = 0", Degrees = [2, 7])]
internal sealed partial class Breaker;

[WaveEquation("eta_t + eta*eta_x = 0", ConservativeFlux = true, Degrees = [2, 7])]
internal sealed partial class UndampedBreaker;

[WaveEquation("eta_t + v*eta_x + 2*eta*v_x = 0", "v_t + v*v_x + eta_x = 0", Degrees = [2, 7])]
internal sealed partial class Unconserved;

[WaveEquation("eta_t = eta_xx + phi + if(t > 0.5, 1, 0)", "phi_xx = eta", Degrees = [2])]
internal sealed partial class Charging;
