extern alias generator;

using generator::Undular.Symbolic;
using Microsoft.CodeAnalysis;

namespace Undular.Tests.Generator;

public sealed class DeclarationTests
{
    [Theory]
    [InlineData("=> u * u / 2;", "u^2/2")]
    [InlineData("=> 1.0 / 3 * Math.Pow(u, 3) + 0.1 * u;", "u^3/3 + u/10")]
    [InlineData("=> 7 / 7 * Math.PI * u + Third * u;", "pi*u + 3*u")]
    [InlineData("{ var square = u * u; square += u; u = 2; return square * u; }", "2*u^2 + 2*u")]
    [InlineData(
        "{ if (u > 0 && K <= 1) return u; else if (!(u < 0)) { return 2 * u; } return 0; }",
        "if(if(0 < u, K <= 1, 0), u, if(1 - (u < 0), 2*u, 0))")]
    [InlineData("{ return Cube(u) + Helpers.Square(b: K, a: u); double Cube(double v) => v * u * v; }", "u^3 + K*u^2")]
    [InlineData(
        "=> double.Sin(u) + Math.Log10(u) + Math.Max(u, K) + Helpers.Shared * u;",
        "sin(u) + log(u)/log(10) + max(u, K) + shared*u")]
    public void A_body_means_what_it_means_in_CSharp(string body, string formula)
    {
        var build = new Build($$"""
            static class Helpers { public static readonly double Shared = 2; public static double Square(double a, double b) => b * a * a; }
            [WaveEquation(Degrees = [1])] partial class E { public const int Third = 3; public double K => 1; double F(double u) {{body}} }
            """);
        Assert.Equal(Parser.ParseScheme(formula), build.SchemeOf("E").Equation.Declaration.Member("F"));
        Assert.NotNull(build.Create("E"));
    }

    [Fact]
    public void Classes_of_any_shape_and_name_compile_clean_and_run()
    {
        const string attribute = "[WaveEquation(Degrees = [1])]";
        const string term = "{ double F(double u) => u; }";
        var build = new Build($$"""
            {{attribute}} partial class Same {{term}}
            {{attribute}} partial class SAME {{term}}
            {{attribute}} partial class Scheme { public string Pde => "mine"; double F(double u) => u; }
            namespace A.@class { {{attribute}} public partial record Same {{term}} }
            namespace B { partial struct Outer { {{attribute}} private sealed partial class Same {{term}} }
                class System; class V; class Kernels; }
            abstract class Base { protected double F(double u) => u; }
            {{attribute}} sealed partial class Derived : Base;
            {{attribute}} partial class Captures(double speed) { Captures() : this(1) { } double F(double u) => speed * u; }
            [WaveEquation("u_t + class*q*x1*u_x + (row - 1)*u_xxx", Degrees = [1])]
            partial class Awkward { public double @class => 1; public double Q => 1; public int X1 => 1; public float Row => 1; }
            {{attribute}} partial class Reserved { public double X => 1; public double t => 1; public double Sin => 1;
                public double 速 => 1; double F(double u) => X * t * Sin * 速 * u; }
            """);
        foreach (var name in new[]
            {
                "Same",
                "SAME",
                "Scheme",
                "A.class.Same",
                "B.Outer+Same",
                "Derived",
                "Captures",
                "Awkward",
                "Reserved",
            })
            Assert.InRange(
                Solver.Solve(Problems.Known(build.Create(name), 0, 2 * Math.PI, 1, "sin(x - t)"), Problems.On(1, 40))
                    .Errors!.LInfinity,
                0,
                5e-3);
    }

    [Fact]
    public void Text_reaches_generated_code_only_as_a_string()
    {
        var build = new Build(
            "[WaveEquation(\"u_t +\\n\\u2028 \\\\delta u_x\", "
            + "Degrees = [0])] partial class E { public double Delta => 1; }");
        Assert.Equal("u_t +\n\u2028 \\delta u_x", build.Create("E").Pde);
    }

    [Fact]
    public void An_exponent_that_is_a_constant_makes_the_term_a_polynomial()
    {
        var build = new Build("[WaveEquation(\"u_t + u^p*u_x\", Degrees = [])] partial class E { const int P = 3; }");
        Assert.Equal(Build.SchemeOfText("u_t + (u^4/4)_x").Stages, build.SchemeOf("E").Stages);
        var symbols = generator::Undular.Generator.PdeSymbols.Read("u_t + a^2*u^p*u_x + (uⁿ)_xxx");
        Assert.Equal(["a"], symbols.Parameters);
        Assert.Equal(["p", "n"], symbols.Exponents);
    }

    [Theory]
    [InlineData(OptimizationLevel.Debug, true)]
    [InlineData(OptimizationLevel.Release, false)]
    public void Unoptimised_kernels_earn_a_warning(OptimizationLevel level, bool warns)
    {
        var equation = new Build("[WaveEquation(\"u_t + u_x\", Degrees = [2])] partial class E;", level).Create("E");
        Assert.Equal(
            warns,
            Solver.Solve(Problems.From(equation, 0, 2 * Math.PI, 0.1, Math.Sin), Problems.On(2, 20)).Codes()
                .Contains("unoptimised"));
    }

    [Theory]
    [InlineData("u^3 - u")]
    [InlineData("cos(3*u) - u^2")]
    [InlineData("u/(1 + u^2)")]
    [InlineData("abs(u)^1.5*exp(-u^2) + sech(2*u)")]
    [InlineData("if(u < 0.2, u^2, 3 - u) * min(u, 0.5)")]
    public void The_Lax_Friedrichs_speed_bounds_the_slope_between_the_traces(string slope)
    {
        var function = Parser.ParseScheme(slope);
        var bound = generator::Undular.Generator.Schemes.Intervals.Magnitude(function, Jet.U, Expr.Symbol("a"), Expr.Symbol("b"));
        var random = new Random(1);
        for (var i = 0; i < 200; i++)
        {
            var (a, b) = (4 * random.NextDouble() - 2, 4 * random.NextDouble() - 2);
            var largest = Enumerable.Range(0, 41).Max(j => Math.Abs(Interpreter.Evaluate(function, _ => a + (b - a) * j / 40)));
            Assert.InRange(largest, 0, Interpreter.Evaluate(bound, name => name == "a" ? a : b) * (1 + 1e-12));
            Assert.Equal(Math.Abs(Interpreter.Evaluate(function, _ => a)), Interpreter.Evaluate(bound, _ => a), 1e-12);
        }
    }
}
