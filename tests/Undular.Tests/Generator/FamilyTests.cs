namespace Undular.Tests.Generator;

/// <summary>Each kind of term, from text to a manufactured solution: the scheme must solve the equation as it is written.</summary>
public sealed class FamilyTests
{
    static readonly string[] Pdes =
    [
        "u_t + u*u_x + u_xx + u_xxxx = 0",
        "u_t + u*u_x + u_xxx + (u_xx + u_xxxx)/2 + u_xxxxx = 0",
        "u_t + u*u_x + u_xxx - u_xxxxx + u_xxxxxxx = 0",
        "u_t + (2 + sin(x))*u_x + (1 + t)*u_xxx = u*(1 - u) + cos(x - t)",
        "u_t + (2 + cos(x))*u_xxx = 0",
        "u_t + ((1 + t + sin(x)/2)*u^2)_x = ((2 + sin(x))*u_x)_x",
        "u_t + exp(-u^2)*u_x = 0",
        "u_t + (u^2/(u^2 + (1 - u)^2))_x + u_xxx = 0",
        "u_t + u_x^2 = u_xx",
        "u_t + u^3*u_xxx = 0",
        "u_t + (u^3*u_xxx)_x = 0",
        "u_t = (u^3 - u - u_xx)_xx",
        "u_t - u*u_xx + u_x^3 + u_xxxxx = 0",
        "u_t - (u^3)_x - (u^3)_xxx + (u^3)_xxxxx = 0",
        "u_t + (u^2)_x + (u^3)_xxx = 0",
        "u_t + (cosh(u)*(tanh((sinh(u))_x/4))_x)_x = 0",
        "u_t + (u_x + u_x^2)_xx = 0",
        "u_t + (abs(u)^1.5 + max(u, 0) + erf(u) + atan(u) + if(u > 0, u^2, 0))_x = 0",
        "u_t + u*u_x - u_xx + u_xxx - u_xxt/2 = 0",
    ];

    static readonly Lazy<Build> Equations = new(() =>
        new(string.Concat(Pdes.Select((pde, i) => $"[WaveEquation(\"{pde}\", Degrees = [2])] partial class E{i};\n"))));

    public static TheoryData<string> Texts => [.. Pdes];

    [Theory]
    [MemberData(nameof(Texts))]
    public void A_manufactured_solution_converges_at_order_three(string pde)
    {
        var equation = Equations.Value.Create($"E{Array.IndexOf(Pdes, pde)}");

        // The source comes from the text by way of the parser alone, and not from the terms that the generator recognised.
        const string exact = "1 + sin(x - t)/4";
        var context = new Symbolic.ParseContext(name => Symbolic.Expr.Symbol(name.Text))
        {
            Unknowns = new Dictionary<string, Symbolic.Expr> { ["u"] = Symbolic.Jet.U },
        };
        var residual = Symbolic.Parser.Parse(pde, Symbolic.Dialect.Pde, context).Substitute(name =>
        {
            if (!Symbolic.Jet.Is(name))
                return null;
            var (inX, inT) = Symbolic.Jet.Orders(name);
            var inSpace = Enumerable.Range(0, inX).Aggregate(Symbolic.Parser.ParseScheme(exact), (jet, _) => Symbolic.Jet.Dx(jet));
            return inT == 0 ? inSpace : Symbolic.Jet.Dt(inSpace);
        });
        var problem = Problems.Known(equation, 0, 2 * Math.PI, 0.2, exact) with { Source = Formula.Parse(residual.ToString()).Evaluate };
        Assert.InRange(Problems.Order(problem, 2, 24), 2.8, 3.3);
    }

    [Fact]
    public void The_user_is_told_of_a_plain_chain()
    {
        var equation = Equations.Value.Create($"E{Array.IndexOf(Pdes, "u_t + u^3*u_xxx = 0")}");
        Assert.Equal(
            ["no-certificate"],
            Solver.Solve(Problems.From(equation, 0, 2 * Math.PI, 0.01, x => 1 + Math.Sin(x) / 4), Problems.On(2, 16))
                .Codes());
    }

    [Fact]
    public void A_term_whose_highest_derivative_drops_out_stays_in_a_manufactured_source()
    {
        var build = new Build(
            "[WaveEquation(\"u_t + u_x*u_xx + c*u*u_xxx + u_xxxxx\", "
            + "Degrees = [2])] partial class E { public double C => 0; }");
        Assert.InRange(Problems.Order(Problems.Manufactured(build.Create("E"), "sin(x - t)"), 2, 16), 2.8, 3.3);
    }

    [Fact]
    public void Conditions_are_refused_when_the_highest_term_changes_sign_during_the_run()
    {
        var equation = new Build("[WaveEquation(\"u_t + cos(t)*u_xxx\", Degrees = [2])] partial class E;").Create("E");
        var problem = Problems.From(equation, 0, 1, 1, _ => 0, Problems.Zero([0], [0, 1]));
        Assert.Empty(Solver.Solve(problem, Problems.On(2, 4)).Warnings);
        Assert.Contains(
            "sign changes during the run",
            Assert.Throws<InvalidProblemException>(() => Solver.Solve(problem with { EndTime = 3 })).Message,
            StringComparison.Ordinal);
    }

    [Fact]
    public void The_Schamel_term_is_defined_where_u_is_zero()
    {
        var equation = new Build("[WaveEquation(\"u_t + sqrt(abs(u))*u_x + u_xxx\", Degrees = [4])] partial class E;").Create("E");
        Assert.InRange(
            Solver.Solve(Problems.Known(equation, -150, 150, 0.1, "900*sech(x - 16*t)^4"), Problems.On(4, 1500))
                .Errors!.LInfinity,
            0,
            0.01);
    }

    [Fact]
    public void A_root_of_a_tail_that_dips_below_zero_is_named()
    {
        var equation = new Build("[WaveEquation(\"u_t + sqrt(u)*u_x + u_xxx\", Degrees = [4])] partial class E;").Create("E");
        var problem = Problems.From(equation, -10, 10, 5, x => 1e-3 + Math.Exp(-x * x));
        Assert.Equal("term-undefined", Assert.Throws<SolverFailedException>(() => Solver.Solve(problem, Problems.On(4, 64))).Code);
    }

    [Fact]
    public void A_coefficient_in_x_keeps_the_order_on_a_bounded_domain()
    {
        var equation = Equations.Value.Create($"E{Array.IndexOf(Pdes, "u_t + (2 + cos(x))*u_xxx = 0")}");
        var boundary = Boundary.Conditions([new(0, t => Math.Sin(-t))], [new(0, t => Math.Sin(2 - t)), new(1, t => Math.Cos(2 - t))]);
        Assert.InRange(Problems.Order(Problems.Manufactured(equation, "sin(x - t)", boundary: boundary), 2, 12), 2.8, 3.3);
    }
}
