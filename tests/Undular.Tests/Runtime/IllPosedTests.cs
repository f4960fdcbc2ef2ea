using static Undular.Tests.AsTyped.Posing;
using static Undular.Tests.Support.Problems;

namespace Undular.Tests.Runtime;

/// <summary>A problem that turns ill-posed stops at that time and place, and one that does not is left alone.</summary>
public sealed class IllPosedTests
{
    [Fact]
    public void A_brief_elliptic_spell_stops_the_run_where_it_begins()
    {
        var failure = Failure(Plucked(new Flickering { Depth = 2 }, 1));

        Assert.Equal("ill-posed", failure.Code);
        Assert.Equal(0.53 - 0.004 * Math.Sqrt(Math.Log(2)), failure.Time, 1e-4);
    }

    [Fact]
    public void A_spell_that_stays_hyperbolic_is_solved() => Assert.Empty(Plucked(new Flickering { Depth = 0.9 }, 1).Solve(1e-4).Warnings);

    [Fact]
    public void A_narrow_patch_stops_the_run_at_its_time_and_place()
    {
        var failure = Failure(Plucked(new Fraying(), 0.6));

        Assert.Equal("ill-posed", failure.Code);
        Assert.Equal(0.5, failure.Time, 2e-3);
        Assert.Equal(2.01, failure.Position, 5e-3);
    }

    /// <summary>Its waves are a hundredth wide, so a cell far narrower than that could only be chasing the mesh's own jumps.</summary>
    [Fact]
    public void A_mesh_does_not_chase_the_jumps_that_halving_leaves_in_a_wave_equation()
    {
        var options = new SolverOptions { Space = new DiscontinuousGalerkin { Tolerance = 4e-7 }, Tolerance = 2e-8, Snapshots = 1 };
        var edges = Solver.Solve(Plucked(new Fraying(), 0.6) with { EndTime = 0.3 }, options).Final.Edges;

        Assert.InRange(edges.Zip(edges.Skip(1), (left, right) => right - left).Min(), 1e-3, 1e-1);
    }

    [Fact]
    public void Three_equal_speeds_are_not_refused()
    {
        var problem = SystemFrom(new Convoy(), 0, Math.Tau, 1, "a = sin(x); b = cos(x); c = 0");

        var final = problem.Solve(1e-6).Final;

        Assert.InRange(final["c"].ErrorAgainst(x => Math.Sin(x - 1) - Math.Cos(x - 1)).LInfinity, 0, 1e-6);
    }

    static Problem Plucked(IWaveEquation equation, double endTime) => SystemFrom(equation, 0, Math.Tau, endTime, "u = sin(x); u_t = 0");

    static SolverFailedException Failure(Problem problem) =>
        Assert.Throws<SolverFailedException>(() => Solver.Solve(problem, new() { Accuracy = 1e-3 }));
}

[WaveEquation("u_tt = (1 - depth*exp(-((t - 0.53)/0.004)^2))*u_xx", Degrees = [7])]
internal sealed partial class Flickering
{
    public double Depth { get; init; }
}

[WaveEquation("u_tt = ((1 - 2*t*exp(-((x - 2.01)/0.01)^2))*u_x)_x", Degrees = [7])]
internal sealed partial class Fraying;

[WaveEquation("a_t + a_x = 0; b_t + b_x = 0; c_t + c_x = a - b", Degrees = [7])]
internal sealed partial class Convoy;
