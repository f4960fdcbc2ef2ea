using Undular.Equations;
using static Undular.Tests.Support.Problems;

namespace Undular.Tests.Runtime;

public sealed class ConvergenceTests
{
    [Theory]
    [InlineData(0, 640)]
    [InlineData(1, 160)]
    [InlineData(2, 160)]
    [InlineData(3, 160)]
    [InlineData(4, 80)]
    [InlineData(5, 80)]
    [InlineData(6, 80)]
    public void A_soliton_converges_at_order_k_plus_1(int degree, int cells)
    {
        foreach (var mesh in new[] { Mesh.Uniform, Mesh.Alternating })
            Assert.InRange(
                Order(
                    KawaharaSoliton with { Domain = (-70, 70) },
                    degree,
                    cells,
                    options => options with { Tolerance = 1e-13 },
                    mesh),
                degree + 0.8,
                degree + 1.3);
    }

    [Theory]
    [InlineData(7)]
    [InlineData(8)]
    [InlineData(9)]
    public void The_highest_degrees_converge_at_order_k_plus_1(int degree) =>
        Assert.InRange(
            Order(
                Known(new Kawahara { Delta = 0.5 }, 0, 8 * Math.PI, 0.5, "sin(x + t/2)") with { ManufactureSource = true },
                degree,
                7,
                options => options with { Tolerance = 1e-13 }),
            degree + 0.7,
            degree + 1.4);

    [Theory]
    [InlineData(4, 2000)]
    [InlineData(3, 10_000)]
    [InlineData(7, 200)]
    [InlineData(7, 3000)]
    public void A_fifth_order_equation_meets_no_round_off_wall(int degree, int cells) =>
        Assert.InRange(Solver.Solve(KawaharaSoliton, On(degree, cells) with { Step = 0.02 }).Errors!.LInfinity, 0, 1e-11);

    [Theory]
    [InlineData(3, 640, 2e-11)]
    [InlineData(3, 10240, 2e-12)]
    [InlineData(7, 160, 1e-13)]
    public void The_condensed_solve_keeps_its_digits(int degree, int cells, double bound)
    {
        const double theta = 1.25e-3;
        var edges = Rig.Uniform(0, 2 * Math.PI, cells);
        using var rig = new Rig(new FifthOrder(), edges, degree, method: new());
        var solved = new Snapshot(
            0,
            edges,
            degree,
            rig.SolveStiff(theta, new Data.Profile(Math.Sin, []).Project(edges, degree, true).Coefficients),
            true);
        Assert.InRange(solved.ErrorAgainst(x => (Math.Sin(x) - theta * Math.Cos(x)) / (1 + theta * theta)).LInfinity, 0, bound);
    }

    [Theory]
    [InlineData(1e-3)]
    [InlineData(1)]
    [InlineData(1e3)]
    public void The_condensed_solve_keeps_its_digits_at_any_step_and_in_any_units(double width)
    {
        using var rig = new Rig(new FifthOrder(), Rig.Uniform(0, 16 * width, 16), 7, method: new());
        var u = Rig.RandomModes(new(1), rig.Size);
        foreach (var theta in Enumerable.Range(-20, 21).Select(power => Math.Pow(10, power) * Math.Pow(width, 5)))
        {
            double[] right = [.. u.Zip(rig.Rate(u), (value, rate) => value - theta * rate)];
            Assert.InRange(rig.SolveStiff(theta, right).Zip(u, (a, b) => Math.Abs(a - b)).Max(), 0, 1e-13 * right.Max(Math.Abs));
        }
    }

    [Fact]
    public void The_condensed_solve_inverts_the_operator_for_every_cell_count_and_width()
    {
        var random = new Random(1);
        foreach (var cells in Enumerable.Range(1, 26).Concat([63, 65, 513, 530, 1100]))
        {
            var mesh = cells % 3 == 0 ? Mesh.Uniform : cells % 3 == 1 ? Mesh.Alternating : Mesh.FromEdges(Rig.RandomEdges(random, cells));
            var edges = mesh.Lay(0, cells, cells).Edges;
            foreach (var (wide, boundary) in new[]
                {
                    (true, Boundary.Periodic),
                    (false, Boundary.Periodic),
                    (true, Boundary.Exact),
                    (false, Zero([0, 1], [0, 1, 2])),
                })
            {
                using var rig = new Rig(new AnyOrder(0, -1, 1, 0, -1), edges, 2, boundary, wide, new() { Mesh = mesh });
                var u = Rig.RandomModes(random, rig.Size);
                var solved = rig.SolveStiff(1e-3, [.. u.Zip(rig.Rate(u), (value, rate) => value - 1e-3 * rate)]);
                Assert.InRange(solved.Zip(u, (a, b) => Math.Abs(a - b)).Max(), 0, 1e-10);
            }
        }
    }

    [Theory]
    [InlineData(1, 40)]
    [InlineData(2, 24)]
    [InlineData(3, 16)]
    public void An_equation_with_six_nonlinear_terms_converges_to_a_manufactured_solution(int degree, int cells)
    {
        var problem = Manufactured(new FullyNonlinear(), "sin(x - t)");
        Assert.InRange(Order(problem, degree, cells), degree + 0.8, degree + 1.3);
        Assert.Equal(Stepper.Rodasp, Solver.Solve(problem, On(degree, 8)).Options.Stepper);
    }

    [Fact]
    public void Terms_that_are_not_polynomials_converge() =>
        Assert.InRange(Order(Manufactured(new NotPolynomial(), "sin(x - t)"), 2, 24), 2.8, 3.3);

    [Fact]
    public void A_degenerate_diffusion_front_moves_at_the_Barenblatt_speed()
    {
        var solution = Solver.Solve(
            Known(new PorousMedium(), -4, 4, 1, "max(0, 1 - x^2/(6*(1 + t)^(2/3)))/(1 + t)^(1/3)"),
            On(2, 200) with { Tolerance = 1e-5 });
        Assert.InRange(solution.Errors!.LInfinity, 0, 0.01);
        Assert.Contains("undershoot", solution.Codes());
    }

    [Theory]
    [InlineData(Stepper.SspRk3, 3, 0.004)]
    [InlineData(Stepper.Ars443, 3, 0.02)]
    [InlineData(Stepper.Ark3, 3, 0.02)]
    [InlineData(Stepper.Ark4, 4, 0.02)]
    [InlineData(Stepper.Ark5, 5, 0.02)]
    [InlineData(Stepper.Rodasp, 4, 0.02)]
    [InlineData(Stepper.SemiImplicitEuler, 1, 0.004)]
    [InlineData(Stepper.SemiImplicitCn, 2, 0.02)]
    [InlineData(Stepper.CnLeapfrog, 2, 0.004)]
    public void Each_stepper_has_its_order_with_and_without_a_mass_operator(Stepper stepper, int order, double step)
    {
        foreach (var equation in new IWaveEquation[] { new SmoothInTime(), new SmoothInTimeWithMass() })
        {
            var problem = From(equation, 0, 2 * Math.PI, 0.4, x => 1 + Math.Sin(x)) with { Source = (x, t) => Math.Cos(x + 3 * t) };
            Snapshot With(double size) => Solver.Solve(problem, On(1, 8) with { Stepper = stepper, Step = size }).Final;
            var (coarse, middle, fine) = (With(2 * step), With(step), With(step / 2));
            Assert.InRange(Math.Log2(coarse.ErrorAgainst(middle).L2 / middle.ErrorAgainst(fine).L2), order - 0.3, order + 0.4);
        }
    }

    [Theory]
    [InlineData(Stepper.SspRk3)]
    [InlineData(Stepper.Ars443)]
    [InlineData(Stepper.Ark3)]
    [InlineData(Stepper.Ark4)]
    [InlineData(Stepper.Ark5)]
    [InlineData(Stepper.Rodasp)]
    [InlineData(Stepper.SemiImplicitCn)]
    public void Error_control_follows_the_tolerance(Stepper stepper)
    {
        var problem = Known(new Bbm(), -60, 60, 4, "3*sech((x - 2*t)/sqrt(8))^2");
        foreach (var tolerance in new[] { 1e-5, 1e-7 })
        {
            var solution = Solver.Solve(problem, On(7, 64) with { Stepper = stepper, Tolerance = tolerance });
            var rms = solution.Final.ErrorAgainst(_ => 0).Rms;
            Assert.InRange(solution.Errors!.Rms, 1e-3 * tolerance, 2 * tolerance * rms * solution.Steps);
        }
    }
}
