using Undular.Pilot.Survey;
using static System.Math;
using static Undular.Tests.AsTyped.Posing;
using static Undular.Tests.Support.Problems;

namespace Undular.Tests.AsTyped;

/// <summary>What the survey of the data does to projections and meshes.</summary>
public sealed class MeshAndDataTests
{
    [Theory]
    [InlineData(1, false)]
    [InlineData(7, false)]
    [InlineData(7, true)]
    [InlineData(50, true)]
    public void A_projection_across_a_jump_has_the_exact_moments(int cells, bool isOpaque)
    {
        const double from = 0.31234, to = 0.77007;
        var box = isOpaque ? x => x > from && x < to ? 1 : 0 : Typed($"(x > {from})*(x < {to})").AtTime(0);
        var start = Solver.Solve(From(new Heat(), 0, 1, 1e-9, box), On(3, cells, Mesh.Alternating)).Snapshots[0];
        for (var power = 0; power <= 3; power++)
            Assert.Equal((Pow(to, power + 1) - Pow(from, power + 1)) / (power + 1), Moment(start, power), 1e-13);
    }

    [Theory]
    [InlineData("if(abs(x - 0.4321) < 1e-4, 1, 0)", 2e-4)]
    [InlineData("if(abs(x - 0.4321 - t/10) < 1e-4, 1, 0)", 2e-4)]
    [InlineData("exp(-((x - 0.4321 - t/10)/1e-4)^2)/sqrt(pi)", 1e-4)]
    public void A_source_between_the_Gauss_points_adds_all_of_its_heat(string source, double heat)
    {
        var solution = Solver.Solve(Pose(new Heat(), 0, 1, 1, "0").Under(source), On(2, 5) with { Tolerance = 1e-4 });
        Assert.Equal(1, Moment(solution.Final, 0) / heat, 1e-9);
    }

    [Fact]
    public void A_fixed_mesh_warns_of_each_kind_of_feature_that_it_cannot_hold()
    {
        const string needle = "exp(-((x - 42.2)/0.01)^2)";
        (Problem Problem, string Name)[] cases =
        [
            (Pose(new Heat(), 0, 100, 1, needle), "initial data"),
            (Pose(new Heat(), 0, 100, 1, "1").Under(needle), "source"),
            (Pose(new NarrowAbsorber(), 0, 100, 1, "1"), "term"),
        ];
        Assert.All(cases, posed => Assert.Contains(
            Solver.Solve(posed.Problem, On(3, 20)).Warnings,
            warning => warning.Message.Contains($"cannot hold the {posed.Name}") && warning.Message.Contains("x = 42.")));
    }

    [Fact]
    public void A_fixed_mesh_with_edges_on_the_jumps_holds_them()
    {
        var edges = Enumerable.Range(0, 41).Select(i => i / 10.0);
        var problem = Pose(new Heat(), 0, 4, 1, "0").Under("if(abs(x - 1.5) < 0.2, 1, 0)");
        Assert.Empty(Solver.Solve(problem, On(3, 40, Mesh.FromEdges(edges))).Warnings);
    }

    [Fact]
    public void A_steady_source_is_called_no_more_for_more_steps()
    {
        int Calls(double step)
        {
            var calls = 0;
            double Source(double x, double t)
            {
                calls++;
                return Sin(x);
            }

            var problem = Pose(new Heat(), 0, Tau, 1, "0") with { Source = Source };
            var final = Solver.Solve(problem, On(4, 16) with { Step = step }).Final;
            Assert.InRange(final.ErrorAgainst(x => (1 - Exp(-1)) * Sin(x)).LInfinity, 0, 1e-5);
            return calls;
        }

        Assert.Equal(Calls(0.01), Calls(0.001));
    }

    [Theory]
    [InlineData("sin(x*pi/20)")]
    [InlineData("2*sech(x)^2")]
    [InlineData("exp(-x^2)*cos(3*x)")]
    public void Smooth_data_keep_a_uniform_mesh(string initial)
    {
        var typed = Pose(new Heat(), -20, 20, 0.1, initial);
        foreach (var problem in (Problem[])[typed, typed with { Initial = x => typed.Initial!(x) }])
        {
            Assert.Empty(Surveyor.Survey(problem).Breaks(leastSize: 0));
            Assert.Same(Mesh.Uniform, ((DiscontinuousGalerkin)problem.Solve(1e-6).Options.Space).Mesh);
        }
    }

    [Fact]
    public void An_open_mesh_has_edges_on_the_jumps_and_small_cells_only_near_them()
    {
        var edges = Pose(new Heat(), 0, 100, 1, "0").Under("if(abs(x - 42.2) < 0.001, 500, 0)").Solve(1e-6).Final.Edges;
        Assert.Contains(edges, edge => Abs(edge - 42.199) < 1e-12);
        Assert.Contains(edges, edge => Abs(edge - 42.201) < 1e-12);
        Assert.All(edges.Zip(edges.Skip(1)).Where(cell => Abs(cell.First - 42.2) > 10), cell =>
            Assert.InRange(cell.Second - cell.First, 0.1, 100));
    }

    // MathNet's tabulated rules of 6 and 10 points are inexact, so this takes one that it computes.
    static double Moment(Snapshot state, int power) => state.Edges.Zip(state.Edges.Skip(1)).Sum(cell =>
        MathNet.Numerics.Integrate.GaussLegendre(x => Pow(x, power) * state.Evaluate(x), cell.First, cell.Second, order: 24));
}
