using static System.FormattableString;

namespace Undular.Cli.Tests;

/// <summary>A case's own names: parameters that vary, files of coefficients, variables, and letter case.</summary>
public sealed class NamesCaseTests : ToolTest
{
    /// <summary>Still water over a bed, which must stay still.</summary>
    const string Lake = """
        equation = ["h_t + m_x = 0", "m_t + (m*v + g*h^2/2)_x = -g*h*b_x", "v = m/h"]
        domain = [-4, 4]
        end_time = 0.2
        initial = { h = "1 - b", m = 0 }
        space = { degree = 2, cells = 100 }
        measures = { level = "max(|surface - 1|)", depth = "h(0)" }
        output = { samples = 2, also = ["surface"] }

        [parameters]
        g = 9.81
        b = "height*exp(-x^2)"
        height = 0.2
        surface = "h + b"

        """;

    const string Depth = """
        equation = "peregrine"
        domain = [0, "2*pi"]
        end_time = 0.1
        initial = { eta = "H*cos(x)", u = 0 }
        space = { degree = 2, cells = 20 }
        parameters = { H = 0.01 }

        """;

    static double Last(Outcome outcome, string measure) => outcome.At($"measures.{measure}").EnumerateArray().Last().GetDouble();

    [Fact]
    public void A_bed_may_be_a_formula_a_constant_or_a_file()
    {
        var rows = Enumerable.Range(0, 401).Select(index => index / 50.0 - 4).Select(x => Invariant($"{x},{0.3 * Math.Exp(-x * x)}"));
        Write("bed.csv", string.Join('\n', rows.Prepend("x,b")));
        (string[] Settings, double Depth)[] beds =
        [
            ([], 0.8), (["parameters.b=0.5", "parameters.height="], 0.5), (["parameters.b.file=bed.csv", "parameters.height="], 0.7),
        ];

        Assert.All(beds, bed =>
        {
            var outcome = Run(Lake, ["--json", .. Sets(bed.Settings)]).Succeeded();
            Assert.Equal(bed.Depth, Last(outcome, "depth"), 1e-4);
            Assert.Equal(0, Last(outcome, "level"), 1e-4);
        });
    }

    [Theory]
    [InlineData("parameters.height=2*b", "b is defined by itself")]
    [InlineData("parameters.surface=x + surface", "surface is defined by itself")]
    [InlineData("initial.m=surface", "depends on the unknown h")]
    [InlineData("parameters.spare=sin(x)", "uses the parameter 'spare'")]
    [InlineData("output.also=w", "'w' is not a definition")]
    [InlineData("parameters.b=sin(x", "')' is missing")]
    [InlineData("variables.time=x", "both called x")]
    [InlineData("end_time=-1", "backward = true")]
    [InlineData("measures.2a=h(0)", "cannot name a measure")]
    public void A_fault_in_them_is_refused(string setting, string fragment) => Run(Lake, Sets(setting)).Refused(fragment);

    [Theory]
    [InlineData("half.csv")]
    [InlineData("half.h5")]
    public void A_rate_is_saved_in_the_name_of_its_time_and_read_back(string file)
    {
        const string wave = """
            equation = "A_zz = A_tt"
            variables = { time = "z", space = "t" }
            domain = [0, "2*pi"]
            measures = { gauge = "A(0)" }

            """;
        var first = Run(wave + "end_time = 0.5\ninitial = { A = 'sin(t)', A_z = '-cos(t)' }", "--json", "--out", PathOf(file)).Succeeded();
        var second = Run(wave + $"start_time = 0.5\nend_time = 1\ninitial.file = '{file}'", "--json").Succeeded();

        Assert.Equal(["A", "A_z"], first.At("unknowns").EnumerateObject().Select(unknown => unknown.Name));
        Assert.Equal(-Math.Sin(1), Last(second, "gauge"), 1e-4);
    }

    [Fact]
    public void A_file_that_is_short_or_in_time_is_refused()
    {
        Write("short.csv", "x,b\n0,1\n1,1\n");
        Write("tide.csv", "t,b\n-9,1\n9,1\n");

        Run(Lake, Sets("parameters.b.file=short.csv", "initial.h=1")).Refused("do not cover the domain");
        Run(Lake, Sets("parameters.b.file=tide.csv")).Refused("Write b(t)");
    }

    [Fact]
    public void A_height_H_is_not_the_depth_h()
    {
        var apart = Run(Depth).Succeeded();
        var both = Run(Depth, Sets("parameters.h=2")).Succeeded();
        var same = Run(Depth, Sets("initial.eta=cos(x)/1000")).Succeeded();

        Assert.Contains("h = 1", apart.Out, StringComparison.Ordinal);
        Assert.Contains("warning letter-case", apart.Error, StringComparison.Ordinal);
        Assert.Equal((true, ""), (both.Out.Contains("h = 2"), both.Error));
        Assert.Equal((true, ""), (same.Out.Contains("h = 0.01"), same.Error));
        Run(Depth, Sets("parameters.h=1 + x")).Refused("write the PDE out");
        Run(Depth, Sets("parameters.A=1", "initial.u=A*sin(a*x)")).Refused("A is used as it is spelt");
    }

    [Fact]
    public void A_catalogue_equation_takes_other_variables_and_runs_backward()
    {
        var outcome = Run(
            """
            equation = "kdv"
            variables = { time = "z", space = "t" }
            backward = true
            domain = [-20, 20]
            start_time = 1
            end_time = 0
            exact = "sech((t - z)/2)^2/2"
            stop_when = "argmax(u) < 0.25"
            accuracy = 1e-6
            """,
            "--json").Succeeded();

        Assert.Equal(0.25, outcome.Number("end_time"), 1e-4);
        Assert.InRange(outcome.Number("errors.linf"), 0, 1e-6);
    }

    [Fact]
    public void A_table_gives_each_rate_and_ends_take_the_own_variable()
    {
        var outcome = Run(
            """
            equation = { c = "laplace(c)" }
            variables = { space = "r" }
            domain = [0, 1]
            end_time = 0.1
            exact = "exp(-t)*sin(r)"
            boundary = { left = { c_r = "exp(-t)" }, right = ["c_r + c = exp(-t)*(cos(1) + sin(1))"] }
            space = { degree = 4, cells = 10 }
            """,
            "--json").Succeeded();

        Assert.Equal("c_t - c_rr = 0", outcome.At("equation").GetString());
        Assert.InRange(outcome.Number("errors.linf"), 0, 1e-7);
    }
}
