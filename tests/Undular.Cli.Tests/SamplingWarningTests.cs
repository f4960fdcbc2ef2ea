using System.Text.RegularExpressions;

namespace Undular.Cli.Tests;

public sealed class SamplingWarningTests : ToolTest
{
    const string Code = "too-few-samples";

    /// <summary>So brief a run that only the initial data matter.</summary>
    const string Brief = """
        equation = "kdv"
        domain = [0, "2*pi"]
        end_time = 1e-12
        space = { degree = 5, cells = 400 }
        time = { stepper = "ark3", step = 1e-12 }
        output = { points = 101 }
        """;

    [Theory]
    [InlineData("sin(90*x)", 720)]
    [InlineData("sin(100*x)", 800)]
    [InlineData("sin(x) + 0.1*sin(50*x)", 400)]
    [InlineData("sech(40*(x - pi))^2", 570)]
    [InlineData("1 - sech(40*x)^2 - sech(40*(x - 2*pi))^2", 570)]
    public void A_crest_that_slips_between_the_samples_gets_a_count_that_would_do(string initial, int needed)
    {
        var outcome = Solve(initial, "--out", PathOf("u.csv"));

        Assert.Contains(Code, outcome.WarningCodes);
        var advised = int.Parse(Regex.Match(outcome.Error, @"output\.points = (\d+)").Groups[1].Value, null);
        Assert.InRange(advised, needed, 1.5 * needed);
        Assert.DoesNotContain(Code, Solve(initial, "--out", PathOf("u.csv"), "--set", $"output.points={advised}").WarningCodes);
    }

    [Theory]
    [InlineData("sin(20*x)")]
    [InlineData("3")]
    [InlineData("sign(1.2345 - abs(x - 3))")]
    [InlineData("max(0, 1 - abs(x - 3))")]
    [InlineData("tanh(100*sin(x))")]
    [InlineData("x")]
    [InlineData("sech(7*(x - 3.11))^2 + sech(7*(x - 2.89))^2")]
    public void Long_waves_jumps_corners_fronts_and_shallow_dips_raise_no_alarm(string initial) =>
        Assert.DoesNotContain(Code, Solve(initial, "--out", PathOf("u.h5")).WarningCodes);

    [Fact]
    public void There_is_no_warning_unless_samples_are_written()
    {
        Assert.DoesNotContain(Code, Solve("sin(90*x)").WarningCodes);
        Assert.DoesNotContain(Code, Solve("sin(90*x)", "--out", PathOf("u.html")).WarningCodes);
    }

    [Fact]
    public void A_sweep_warns_of_the_runs_that_need_it()
    {
        Undular("sweep", Write("case.toml", Brief), "--vary", "initial=sin(x),sin(90*x)", "--out", PathOf("out")).Succeeded();

        Assert.Equal([false, false, true], File.ReadLines(PathOf("out/summary.csv")).Select(line => line.Contains(Code)));
    }

    Outcome Solve(string initial, params string[] arguments) =>
        Run(Brief, ["--json", "--set", $"initial={initial}", .. arguments]).Succeeded();
}
