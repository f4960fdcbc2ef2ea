using MathNet.Numerics.LinearAlgebra;
using Undular.Equations;
using static Undular.Tests.Support.Problems;

namespace Undular.Tests.Runtime;

public sealed class BoundaryTests
{
    /// <summary>The coefficients of u_x, u_xx, …, and how many conditions the left and the right end take.</summary>
    public static TheoryData<double[], int, int> Signs => new()
    {
        { [1], 1, 0 },
        { [-1], 0, 1 },
        { [1, -0.5], 1, 1 },
        { [1, 0, 1], 1, 2 },
        { [1, 0, -1], 2, 1 },
        { [1, -0.5, 1, 0, 1], 3, 2 },
        { [1, 0, -1, 0, 1], 3, 2 },
        { [1, 0, 1, 0, -1], 2, 3 },
        { [-1, 0, -1, 0, -1], 2, 3 },
        { [1, 0, 1, 0.5], 2, 2 },
        { [1, 0, 0, 0, 0, -0.5], 3, 3 },
        { [0, 0, 0, 0, 0, 0, 1], 3, 4 },
        { [0, 0, 1, 0, 1, 0, -1], 4, 3 },
    };

    [Theory]
    [MemberData(nameof(Signs))]
    public void Both_closures_give_order_k_plus_1_with_a_wave_that_is_large_at_the_ends(double[] coefficients, int left, int right)
    {
        var equation = new AnyOrder(coefficients);
        IEnumerable<Condition> At(double x, int count) =>
            Enumerable.Range(0, count).Select(order => (order, Formula.Parse(equation.Wave(order))))
                .Select(datum => new Condition(datum.order, t => datum.Item2.Evaluate(x, t)));
        foreach (var boundary in new[] { Boundary.Exact, Boundary.Conditions(At(0, left), At(5, right)) })
        {
            for (var degree = 0; degree <= 3; degree++)
            {
                var order = Order(
                    Known(equation, 0, 5, 0.3, equation.Wave(), boundary),
                    degree,
                    degree == 0 ? 100 : 20,
                    options => options with { Step = 0.01 });
                Assert.True(order > degree + 0.85, $"{boundary.Kind}, degree {degree}: order {order}");
            }
        }
    }

    [Theory]
    [MemberData(nameof(Signs))]
    public void With_zero_data_no_eigenvalue_is_in_the_right_half_plane(double[] coefficients, int left, int right)
    {
        foreach (var boundary in new[] { Boundary.Exact, Zero([.. Enumerable.Range(0, left)], [.. Enumerable.Range(0, right)]) })
        {
            for (var degree = 0; degree <= 3; degree++)
            {
                using var rig = new Rig(new AnyOrder(coefficients), Rig.RandomEdges(new(degree), 7), degree, boundary);
                var eigenvalues = rig.MatrixOf(rig.Rate).Evd().EigenValues;
                Assert.InRange(eigenvalues.Max(value => value.Real), double.MinValue, 1e-14 * eigenvalues.Max(value => value.Magnitude));
            }
        }
    }

    [Theory]
    [InlineData(new[] { 0, 1 }, new[] { 0 }, "Boundary.Left")]
    [InlineData(new[] { 0 }, new[] { 0 }, "Boundary.Right")]
    [InlineData(new[] { 0 }, new[] { 0, 1, 2 }, "Boundary.Right")]
    [InlineData(new[] { 0, 0 }, new[] { 0, 1 }, "Boundary.Left")]
    public void Wrong_conditions_are_refused_with_what_each_end_needs(int[] left, int[] right, string setting)
    {
        var refusal = Assert.Throws<InvalidProblemException>(() =>
            Solver.Solve(From(new Kdv(), -5, 5, 1, x => Math.Exp(-x * x), Zero(left, right))));
        Assert.Equal(setting, refusal.Setting);
        Assert.Contains("the left end takes u, and the right end takes u and u_x", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Burgers_takes_its_inflow_and_nothing_at_its_outflow()
    {
        var problem = Known(new Burgers { Nu = 0 }, 1, 3, 1, "x/(1 + t)", Boundary.Conditions([new(0, t => 1 / (1 + t))], []));
        Assert.InRange(Solver.Solve(problem, On(2, 10)).Errors!.LInfinity, 0, 1e-7);
        var refusal = Assert.Throws<InvalidProblemException>(() =>
            Solver.Solve(problem with { Boundary = Boundary.Conditions([], [new(0, 3)]) }));
        Assert.Contains("the left end takes u, and the right end takes nothing", refusal.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(1, 0)]
    [InlineData(1, 1)]
    public void The_heat_equation_takes_Dirichlet_or_Neumann_data_and_a_declared_source(int left, int right)
    {
        var boundary = Boundary.Conditions([new(left, t => Math.Cos(2 * t))], [new(right, t => Math.E * Math.Cos(2 * t))]);
        var problem = new Problem { Equation = new ForcedHeat(), Domain = (0, 1), EndTime = 1, Boundary = boundary };
        Assert.InRange(Order(problem, 3, 4, options => options with { Tolerance = 1e-11 }), 3.8, 4.3);
        Assert.Empty(Solver.Solve(problem with { Boundary = Boundary.Exact }, On(3, 8)).Warnings);
    }

    [Theory]
    [InlineData(Stepper.Ars443)]
    [InlineData(Stepper.Ark4)]
    [InlineData(Stepper.Rodasp)]
    public void Constant_data_give_the_steady_state(Stepper stepper)
    {
        var problem = From(
            new AnyOrder(0, -1),
            0,
            1,
            30,
            x => 1 + 2 * x + Math.Sin(Math.PI * x / 2) * Math.Pow(1 - x, 2),
            Boundary.Conditions([new(0, 1)], [new(1, 2)]));
        Assert.InRange(Solver.Solve(problem, On(2, 11) with { Stepper = stepper }).Final.ErrorAgainst(x => 1 + 2 * x).LInfinity, 0, 1e-7);
    }

    [Fact]
    public void Nonlinear_terms_keep_their_order_under_both_closures()
    {
        Condition Datum(int order, double x) => new(order, t => Math.Sin(x - t + order * Math.PI / 2));
        foreach (var boundary in new[]
            {
                Boundary.Exact,
                Boundary.Conditions([Datum(0, 0), Datum(1, 0)], [Datum(0, 2), Datum(1, 2), Datum(2, 2)]),
            })
            Assert.InRange(Order(Manufactured(new FullyNonlinear(), "sin(x - t)", boundary: boundary), 2, 12), 2.8, 3.4);
    }

    [Theory]
    [InlineData(Stepper.Auto, 4)]
    [InlineData(Stepper.Ars443, 3)]
    public void Data_that_vary_in_time_cost_the_chosen_stepper_no_order(Stepper stepper, int order)
    {
        var problem = Known(new Kdv(), -3, 4, 1, "sech((x - t)/2)^2/2", Boundary.Exact);
        double Error(double step) => Solver.Solve(problem, On(7, 24) with { Stepper = stepper, Step = step }).Errors!.L2;
        Assert.InRange(Math.Log2(Error(0.02) / Error(0.01)), order - 0.35, order + 0.5);
    }

    [Fact]
    public void A_wave_can_be_driven_into_still_water()
    {
        var pulse = Boundary.Conditions([new(0, t => Math.Exp(-25 * Math.Pow(t - 8, 2)))], []);
        var solution = Solver.Solve(From(new AnyOrder(1), 0, 4, 10, _ => 0, pulse), On(3, 80) with { Tolerance = 1e-6 });
        Assert.InRange(solution.Final.ErrorAgainst(x => Math.Exp(-25 * Math.Pow(2 - x, 2))).LInfinity, 0, 1e-3);
    }

    [Fact]
    public void A_brief_pulse_of_boundary_data_is_not_strode_over()
    {
        var pulse = Boundary.Conditions(
            [new(1, 0)], [new(1, t => Math.Exp(-Math.Pow((t - 6.543) / 0.01, 2)) / (0.01 * Math.Sqrt(Math.PI)))]);
        Assert.Equal(
            1,
            Solver.Solve(From(new AnyOrder(0, -1), 0, 1, 10, _ => 0, pulse), On(3, 20) with { Tolerance = 1e-6 })
                .Final.Evaluate(0.5),
            1e-4);
    }

    [Theory]
    [InlineData(1, 0, 1)]
    [InlineData(0, 1, 1)]
    [InlineData(0, 0, 0)]
    public void Initial_data_that_disagree_with_the_boundary_earn_a_warning(double value, double slope, int warnings)
    {
        var boundary = Boundary.Conditions([new(0, value)], [new(0, 0), new(1, slope)]);
        var solution = Solver.Solve(From(new Kdv(), -8, 8, 1e-3, x => Math.Exp(-x * x), boundary), On(3, 64) with { Tolerance = 1e-4 });
        Assert.Equal(warnings, solution.Codes().Count(code => code == "boundary-mismatch"));
    }

    [Theory]
    [InlineData(-1, 1.34, 8)]
    [InlineData(-1, 2.01, 1)]
    [InlineData(-1, 2.01, 2)]
    [InlineData(0, 0.34, 8)]
    [InlineData(0, 0.51, 1)]
    [InlineData(1, 0.01, 8)]
    public void The_mass_operator_is_definite_down_to_the_least_penalty_that_is_accepted(int theta, double penalty, int cells)
    {
        var problem = From(new Mew(), 0, 1, 0.01, _ => 0, Zero([0], [0]));
        var method = new DiscontinuousGalerkin { Degree = 1, Cells = cells, Theta = theta, Penalty = penalty };
        Solver.Solve(problem, new() { Space = method });
        Assert.Equal(
            "Penalty",
            Assert.Throws<InvalidProblemException>(() =>
                Solver.Solve(problem, new() { Space = method with { Penalty = penalty - 0.02 } })).Setting);
        foreach (var (degree, boundary, edges) in
            from degree in new[] { 1, 2, 3 }
            from boundary in new[] { Boundary.Periodic, Zero([0], [0]) }
            from edges in new[] { Rig.Uniform(0, 0.01, cells), Rig.RandomEdges(new(1), cells) }
            select (degree, boundary, edges))
        {
            using var rig = new Rig(new Mew(), edges, degree, boundary, method: method with { Mesh = Mesh.FromEdges(edges) });
            var weights = Matrix<double>.Build.Diagonal(
                rig.Size,
                rig.Size,
                i => (edges[i / (degree + 1) + 1] - edges[i / (degree + 1)]) / (2 * (i % (degree + 1)) + 1));
            var form = weights * rig.MatrixOf(rig.Mass);
            Assert.True((form + form.Transpose()).Evd(Symmetricity.Symmetric).EigenValues.Min(value => value.Real) > 0);
            if (theta == -1)
                Assert.InRange((form - form.Transpose()).InfinityNorm(), 0, 1e-12 * form.InfinityNorm());
        }
    }

    [Theory]
    [InlineData(Stepper.Auto)]
    [InlineData(Stepper.Ark4)]
    [InlineData(Stepper.SspRk3)]
    [InlineData(Stepper.SemiImplicitCn)]
    public void The_mass_operator_takes_Dirichlet_data_that_vary_in_time(Stepper stepper)
    {
        var boundary = Boundary.Conditions([new(0, t => Math.Sin(-t))], [new(0, t => Math.Sin(2 - t))]);
        var problem = Manufactured(new BbmBurgersKdv { Nu = 0.5 }, "sin(x - t)", 0.5, boundary);
        Assert.InRange(Order(problem, 2, 8, options => options with { Stepper = stepper, Step = 0.002 }, Mesh.Alternating), 2.8, 3.4);
    }

    [Fact]
    public void The_degree_may_vary_from_cell_to_cell()
    {
        var problem = Known(new Mew(), -30, 30, 4, "0.25*sech(x - t/32)", Boundary.Exact);
        int[] degrees = [.. Enumerable.Range(0, 120).Select(cell => Math.Abs(cell - 59.5) < 24 ? 4 : 1)];
        var mixed = Solver.Solve(problem, new() { Space = new DiscontinuousGalerkin { CellDegrees = degrees } });
        Assert.All(
            Enumerable.Range(0, 120),
            cell => Assert.Equal(degrees[cell] == 1, mixed.Final.Modes(cell)[2..].IndexOfAnyExcept(0) < 0));
        Assert.InRange(mixed.Errors!.LInfinity, 0, 1.01 * Solver.Solve(problem, On(4, 120)).Errors!.LInfinity);
    }
}
