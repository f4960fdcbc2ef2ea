namespace Undular.Cli.Tests;

/// <summary>The keys, reports and files of a run that captures shocks.</summary>
public sealed class ShockCaseTests : ToolTest
{
    const string Dam = """
        equation = "shallow-water"
        domain = [-5, 5]
        end_time = 2
        initial = { h = "if(x < 0, 3, 1)", m = 0 }
        accuracy = 3e-3
        boundary = { left = "open", right = { h = 1, m = 0 } }
        output = { snapshots = 4 }

        """;

    const string Dye = """
        equation = "c_t + c_x = 0"
        domain = [0, 1]
        end_time = 1
        initial = "exp(-400*(x - 0.5)^2)"
        positive = ["c"]
        space = { cells = 30, degree = 2 }

        """;

    [Fact]
    public void The_report_says_that_the_error_is_the_mean_and_its_settings_repeat_the_run()
    {
        var found = Run(Dam, "--json", "--out", PathOf("found.csv")).Succeeded();
        var settings = Sets(
            "accuracy=",
            $"space.degree={found.At("degree")}",
            $"space.tolerance={found.At("space_tolerance")}",
            $"time.stepper={found.At("stepper")}",
            $"time.tolerance={found.At("tolerance")}");
        Run(Dam, ["--out", PathOf("again.csv"), .. settings]).Succeeded();

        Assert.Equal("mean", found.At("error_norm").GetString());
        Assert.Equal("discontinuous", found.At("warnings")[0].GetProperty("code").GetString());
        Assert.Contains("estimate  mean error", Run(Dam).Succeeded().Out);
        Assert.Equal(Bytes("found.csv"), Bytes("again.csv"));
    }

    [Fact]
    public void A_result_with_a_shock_starts_the_next_run()
    {
        Run(Dam, ["--out", PathOf("first.h5"), .. Sets("end_time=1")]).Succeeded();
        Run(Dam, "--out", PathOf("whole.csv")).Succeeded();

        Run(Dam, ["--out", PathOf("rest.csv"), .. Sets("initial={ file = \"first.h5\" }", "start_time=continue")]).Succeeded();

        var differences = Rows("whole.csv")[^1001..].Zip(Rows("rest.csv")[^1001..], (whole, rest) => Math.Abs(whole[2] - rest[2]));
        Assert.InRange(differences.Average(), 0, 6e-3);
    }

    [Fact]
    public void An_unknown_that_is_listed_stays_positive_and_explain_says_so()
    {
        Run(Dye, "--out", PathOf("kept.csv")).Succeeded();
        Run(Dye, ["--out", PathOf("free.csv"), .. Sets("positive=")]).Succeeded();

        Assert.InRange(Rows("kept.csv").Min(row => row[2]), 0, 1);
        Assert.InRange(Rows("free.csv").Min(row => row[2]), -1, -1e-4);
        Assert.Contains("it is named as positive", Undular("explain", Write("dye.toml", Dye)).Succeeded().Out);
    }

    [Fact]
    public void Explain_shows_the_damping_and_finds_the_pressure()
    {
        var text = Undular("explain", "euler").Succeeded().Out;
        Assert.Contains("damps after each step", text);
        Assert.Contains("E - m^2/(2*rho)\n      a wave speed takes its root", text);
    }

    [Theory]
    [InlineData("positive=[\"d\"]", "is not an unknown")]
    [InlineData("equation=c_t = c_xx", "first order")]
    [InlineData("boundary.left=shut", "\"open\"")]
    [InlineData("time.stepper=ark4", "Only ssprk3-oe keeps")]
    public void A_bad_setting_is_refused(string setting, string fragment) => Run(Dye, Sets(setting)).Refused(fragment);
}
