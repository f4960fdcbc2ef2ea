using System.Globalization;
using static Undular.Cli.Tests.Support.SystemCases;

namespace Undular.Cli.Tests;

/// <summary>Conditions as tables and as equations.</summary>
public sealed class BoundaryCaseTests : ToolTest
{
    /// <summary>u = exp(x + t) solves u_t = u_xx, and has u_x = u.</summary>
    const string Rod = """
        equation = "u_t = u_xx"
        domain = [0, 1]
        end_time = 0.2
        exact = "exp(x + t)"

        [space]
        degree = 4
        cells = 8

        """;

    [Fact]
    public void A_condition_may_use_the_unknown_in_a_table_or_in_a_list_with_a_parameter_of_its_own()
    {
        string[] forms = ["{ u_x = 'h*u - exp(1 + t)' }", "['u_x + u^2 = exp(1 + t) + exp(h + h*t)']", "h*u_x = 2*u"];

        Assert.All(forms, form =>
        {
            var run = Run(Rod, ["--json", .. Sets("boundary.left.U=exp(t)", $"boundary.right={form}", "parameters.h=2")]).Succeeded();
            Assert.InRange(run.Number("errors.linf"), 0, 1e-6);
        });
    }

    [Fact]
    public void A_wave_leaves_through_an_end_whose_condition_has_u_t()
    {
        var settings = Sets("boundary.left.u=-sin(t)", "boundary.right.u_t=-u_x");

        Assert.InRange(Run(SystemCases.String, ["--json", .. settings]).Succeeded().Number("errors.linf"), 0, 1e-6);
    }

    [Fact]
    public void A_system_takes_a_condition_from_a_file_over_the_times_of_the_run()
    {
        var times = Enumerable.Range(0, 101).Select(index => -1 + index / 50.0);
        var rows = times.Select(t => string.Create(CultureInfo.InvariantCulture, $"{t},0,{Math.Sin(t)}\n"));
        Write("gauge.csv", "t,T,v\n" + string.Concat(rows));
        var settings = Sets(
            "initial=", "exact={ T = 'cos(t)*sin(x)', v = 'sin(t)*cos(x)' }", "start_time=-1",
            "boundary.left.v.file=gauge.csv", "boundary.right.T=0");

        Assert.InRange(Run(Acoustic, ["--json", .. settings]).Succeeded().Number("errors.linf"), 0, 1e-5);
        Run(Acoustic, [.. settings, "--set", "start_time=-2"]).Refused("gauge.csv", "do not cover the run, from -2 to 1");
    }

    [Fact]
    public void A_complex_unknown_takes_complex_conditions()
    {
        var settings = Sets("boundary.left.u=exp(-i*t)", "boundary.right.u_x=2*i*u");

        Assert.InRange(Run(PlaneWave, ["--json", .. settings]).Succeeded().Number("errors.linf"), 0, 1e-5);
    }

    [Fact]
    public void A_set_that_the_solver_refuses_is_located_at_its_end() =>
        Run(SystemCases.String + "[boundary]\nleft = { u = 0 }\nright = ['u = 0', 'u_x = 0']").Refused("case.toml(17,1)", "right");
}
