using static Undular.Tests.Support.Problems;

namespace Undular.Tests.Constraints;

/// <summary>A change of mesh must leave nothing behind that asks for ever narrower cells.</summary>
public sealed class RemeshingTests
{
    /// <summary>A wall is a mirror, so the periodic problem of twice the length, on even cells, has the same solution.</summary>
    [Fact]
    public void A_wave_reflects_from_a_wall_as_from_its_mirror_image()
    {
        const string depth = "h = 1 + 0.25*exp(-(abs(x) - 8)^2/2)", velocity = "u = -0.23*sign(x)*exp(-(abs(x) - 8)^2/2)";
        var walled = SystemFrom(new Flume(), 0, 16, 10, $"{depth}; {velocity}", Ends("u = 0", "u = 0"));
        var mirrored = Solver.Solve(SystemFrom(new Flume(), -16, 16, 10, $"{depth}; {velocity}"), On(7, 96) with { Tolerance = 1e-11 });
        var solution = Solver.Solve(walled, new() { Accuracy = 1e-8 });
        Assert.Empty(solution.Warnings);
        Assert.InRange(solution.Final["h"].ErrorAgainst(mirrored.Final["h"].Evaluate).LInfinity, 0, 1e-8);
        Assert.InRange(solution.Final.Cells, 0, 100);
    }

    [Fact]
    public void A_solitary_wave_under_an_implicit_equation_keeps_to_few_cells()
    {
        const string depth = "(1 + 0.44*sech(sqrt(1.32)/2.4*(x - 1.2*t))^2)";
        var problem = KnownSystem(new Equations.SerreGreenNaghdi(), -30, 30, 5, $"h = {depth}; u = 1.2*(1 - 1/{depth})");
        var solution = Solver.Solve(problem, new() { Accuracy = 1e-7 });
        Assert.InRange(solution.Errors!.LInfinity, 0, 1e-7);
        Assert.InRange(solution.Final.Cells, 0, 80);
    }

    /// <summary>The field is zero at the start, but for round-off. Small plasma oscillations have the frequency 1.</summary>
    [Fact]
    public void A_constrained_field_that_starts_at_zero_raises_no_warning()
    {
        var problem = KnownSystem(new ColdPlasma(), 0, Math.Tau, 1, "n = 1 - sin(t)*cos(x); v = cos(t)*sin(x); E = sin(t)*sin(x)");
        var solution = Solver.Solve(problem, new() { Accuracy = 1e-7 });
        Assert.Empty(solution.Warnings);
        Assert.InRange(solution.Errors!.LInfinity, 0, 1e-7);
    }
}
