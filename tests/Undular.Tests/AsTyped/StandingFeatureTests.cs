using Undular.Tests.Boundaries;
using static System.Math;
using static Undular.Tests.AsTyped.Posing;
using static Undular.Tests.Support.Problems;

namespace Undular.Tests.AsTyped;

[WaveEquation("u_t = ((1 - x^2)*u_x)_x", Degrees = [7])]
internal sealed partial class LegendreDiffusion;

[WaveEquation("u_t = u_xx; v_t = u - v", Degrees = [7])]
internal sealed partial class Deposit;

[WaveEquation("u_t - u_xxt + u_x = 0", Degrees = [3])]
internal sealed partial class LinearBbm;

/// <summary>Layers, singular ends and jumps that stay where they are.</summary>
public sealed class StandingFeatureTests
{
    [Fact]
    public void A_diffusivity_that_vanishes_at_the_ends_keeps_a_Legendre_polynomial()
    {
        var problem = Pose(new LegendreDiffusion(), -1, 1, 0.3, "(3*x^2 - 1)/2") with { Boundary = Ends("", "") };
        problem.Gives(x => Exp(-1.8) * (3 * x * x - 1) / 2, 1e-8);
    }

    [Fact]
    public void A_layer_that_forms_at_an_end_gets_small_cells_there_alone()
    {
        // The flow carries the data out, and leaves the steady layer.
        const double width = 1e-4;
        var problem = Pose(new Drift { A = 1, D = width }, 0, 1, 30, "1") with { Boundary = Ends("u = 1", "u = exp(-t)") };
        var solution = problem.Gives(x => 1 - Exp((x - 1) / width));
        Assert.InRange(solution.Final.Cells, 1, 0.1 / width);
    }

    [Fact]
    public void A_field_that_does_not_diffuse_keeps_its_jump()
    {
        var solution = SystemFrom(new Deposit(), 0, Tau, 1, "u = sin(x); v = if(abs(x - 2) < 1, 1, 0)").Solve(1e-6);
        Assert.Empty(solution.Warnings);
        foreach (var x in (double[])[0.5, 0.999, 1.001, 2.999, 3.001, 5])
            Assert.Equal(((Abs(x - 2) < 1 ? 1 : 0) + Sin(x)) / E, solution.Final["v"].Evaluate(x), 1e-6);
    }

    [Fact]
    public void A_mass_operator_keeps_a_jump_in_its_place_and_at_its_height()
    {
        var solution = Pose(new LinearBbm(), -20, 20, 1, "if(abs(x) < 5, 1, 0)").Solve(1e-3);
        Assert.Empty(solution.Warnings);
        Assert.Equal(1, solution.Final.Evaluate(5 - 1e-9) - solution.Final.Evaluate(5 + 1e-9), 2e-3);
    }
}
