extern alias generator;

using generator::Undular.Generator;
using generator::Undular.Symbolic;

namespace Undular.Tests.Generator;

public sealed class ParserFuzzTests
{
    static readonly string[] Pieces =
    [
        "u", "u_x", "u_xx", "u_t", "u_{xxx}", "_x", "_t", "_", "x", "t", "a", "δ", "pi", "e", "2", "0", "0.5", "1e308",
        "1e-400", "9999999999", ".", "²", "⁻", "₁",
        "+", "-", "−", "*", "/", "^", "**", "(", "(", ")", ")", "{", "}", "|", ",", "=", "<", "sin(", "sqrt(", "if(",
        "max(", "abs", " ", "\n", "\"", "\\", "√", "#", "\ud800", "\0",
    ];

    [Fact]
    public void Any_string_of_tokens_gives_an_equation_or_a_located_message()
    {
        var random = new Random(1);
        var read = Enumerable.Range(0, 20_000).Count(_ => Check("u_t+" + string.Concat(random.GetItems(Pieces, random.Next(1, 12)))));
        Assert.InRange(read, 200, 19_000);
    }

    [Fact]
    public void Any_string_of_latex_gives_an_equation_or_a_located_message()
    {
        string[] latex =
        [
            @"\frac", @"\frac{", "}{", "{", "}", "(", ")", "[", "]", @"\partial", @"\partial_x", "∂", "∇", "/", "^", "^2", "_", "_x", "|",
            @"\left(", @"\right)", @"\left|", @"\right", @"\sqrt", @"\sin", @"\mathrm", @"{\rm ", @"\over",
            @"\begin{cases}", @"\end{cases}",
            @"\begin", @"\text{otherwise}", "&", @"\\", @"\", @"\,", "$", " u", " u", " x", " d", "𝑢", "2", "(2)", "  ", ",", "+", "=", "*",
        ];
        var random = new Random(3);
        var read = Enumerable.Range(0, 40_000).Count(_ => Check("u_t+" + string.Concat(random.GetItems(latex, random.Next(1, 9)))));
        Assert.InRange(read, 200, 39_000);
    }

    [Fact]
    public void Any_well_formed_equation_is_kept_whole_or_refused()
    {
        var random = new Random(2);
        string Any(int depth) => depth == 0
            ? random.GetItems(["u", "u", "u_x", "u_xx", "x", "t", "a", "2", "0.5"], 1)[0]
            : random.Next(9) switch
            {
                0 or 1 => $"({Any(depth - 1)} + {Any(depth - 1)})",
                2 or 3 => $"{Any(depth - 1)}*{Any(depth - 1)}",
                4 => $"({Any(depth - 1)})/({Any(0)} - {Any(0)})",
                5 => $"({Any(depth - 1)})^{random.GetItems(["2", "3", "-1", "0.5", "a"], 1)[0]}",
                6 => $"{random.GetItems(["sin", "exp", "abs", "tanh", "log"], 1)[0]}({Any(depth - 1)})",
                _ => $"({Any(depth - 1)})_x",
            };

        var kept = 0;
        for (var i = 0; i < 400; i++)
        {
            var pde = $"u_t + {Any(random.Next(1, 4))}";
            if (!Check(pde))
                continue;
            var values = new Dictionary<string, double> { ["u_t"] = 0 };
            double Value(Expr e) =>
                Interpreter.Evaluate(
                    e, name => values.TryGetValue(name, out var value) ? value : values[name] = 0.3 + random.NextDouble());
            var (written, solved) =
                (
                    Value(
                        Build.Declare(pde).Text!.Residuals[0]
                            .Replace(node => node.IsCall(Jumps.StandingDerivative) ? node.Args[0].Dx() : null)),
                    Value(Build.SchemeOfText(pde).Equation.Rows[0].Spatial));
            Assert.True(
                !double.IsFinite(written) || Math.Abs(written - solved) <= 1e-7 * (1 + Math.Abs(written)),
                $"{pde}: {written} as written, {solved} as solved");
            kept++;
        }

        Assert.InRange(kept, 250, 400);
    }

    [Theory]
    [InlineData("(", "u", ")", 60, "nested more than 50")]
    [InlineData("u+", "u", "", 6000, "10000 characters")]
    [InlineData("(u+u_x+a+b+x+t)*", "u", "", 40, "too large")]
    [InlineData("", "9", "*9^99", 100, "too large")]
    [InlineData("sin(u+x*", "u", ")_x", 7, "too large")]
    public void Text_past_a_limit_is_refused_by_name(string before, string middle, string after, int times, string message)
    {
        var pde = $"u_t + ({string.Concat(Enumerable.Repeat(before, times))}{middle}{string.Concat(Enumerable.Repeat(after, times))})_x";
        Assert.Contains(message, PdeSymbols.Read(pde).Error, StringComparison.Ordinal);
    }

    /// <returns>Whether the text compiled.</returns>
    static bool Check(string pde)
    {
        if (PdeSymbols.Read(pde, isParameter: _ => false) is { Error: not null } refused)
        {
            Assert.InRange(refused.Column, 1, pde.Length + 1);
            return false;
        }

        var outcome = Compiler.Compile(Build.Declare(pde, 1), default);
        Assert.True(outcome.Source is not null || outcome.Finding!.Descriptor.Id == "UND007", $"{pde}: {outcome.Finding?.Message}");
        return outcome.Source is not null;
    }
}
