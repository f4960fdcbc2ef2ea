namespace Undular.Cli.Tests;

public sealed class RunTests : ToolTest
{
    [Fact]
    public void Json_reports_the_run_and_nothing_else()
    {
        var run = Run(Soliton, "--json").Succeeded();

        Assert.Equal("", run.Error);
        Assert.Equal((0.5, 3, 64), (run.Number("end_time"), run.Number("degree"), run.Number("cells")));
        Assert.InRange(run.Number("errors.linf"), 1e-8, 2e-4);
        Assert.Equal(run.Number("errors.l2") / Math.Sqrt(40), run.Number("errors.rms"), 1e-15);
        Assert.Equal(2, run.Number("invariants.mass.final"), 1e-7);
        Assert.Equal(2.0 / 3, run.Number("invariants.momentum.initial"), 1e-7);
        Assert.True(run.Number("steps") > 0 && run.Number("rejected_steps") >= 0 && run.Number("solve_seconds") > 0);
        Assert.Empty(run.WarningCodes);
    }

    [Theory]
    [InlineData("space.degree=")]
    [InlineData("space.degree=", "end_time=20")]
    [InlineData("space.degree=", "time.step=0.01")]
    [InlineData("time.stepper=ark3")]
    public void The_advice_to_check_a_run_checks_that_very_run(params string[] settings)
    {
        var advice = Run(Soliton, Sets(settings)).Succeeded().Out.Split("To check it, add ")[1].Split('\n')[0].Split(' ');

        var first = Run(Soliton, ["--json", .. Sets(settings)]).Succeeded();
        var again = Run(Soliton, ["--json", .. Sets(settings), .. advice]).Succeeded();

        Assert.True(again.At("error_checked").GetBoolean());
        Assert.All(["degree", "cells", "stepper", "steps"], member => Assert.Equal($"{first.At(member)}", $"{again.At(member)}"));
        Assert.Equal(first.Number("errors.linf"), again.Number("errors.linf"), 1e-12);
    }

    [Fact]
    public void Set_takes_toml_a_bare_string_or_a_formula()
    {
        var run = Run(
            Soliton,
            ["--json", .. Sets("space.cells=80", "time.stepper=ark3", "end_time=pi/10", "domain=[-15, \"5*pi\"]")])
                .Succeeded();

        Assert.Equal((80, "ark3", Math.PI / 10), (run.Number("cells"), run.At("stepper").GetString(), run.Number("end_time")));
    }

    [Fact]
    public void A_pair_survives_the_shell_stripping_its_quotes() =>
        Assert.Equal(
            2 * Math.PI,
            Run(Soliton, ["--json", .. Sets("domain=[0,2*max(1,pi)]", "exact=1")]).Succeeded()
                .Number("invariants.mass.final"),
            1e-12);

    [Fact]
    public void Setting_a_step_displaces_the_tolerance_and_the_reverse()
    {
        Assert.Equal(50, Run(Soliton + "[time]\ntolerance = 1e-6", "--json", "--set", "time.step=0.01").Succeeded().Number("steps"));
        Assert.Equal(1e-6, Run(Soliton + "[time]\nstep = 0.01", "--json", "--set", "time.tolerance=1e-6").Succeeded().Number("tolerance"));
    }

    [Fact]
    public void An_empty_value_removes_a_key()
    {
        var run = Run(Soliton, ["--json", .. Sets("exact=", "initial=exp(-x^2/4)")]).Succeeded();

        Assert.False(run.Json.TryGetProperty("errors", out _));
        Assert.Equal(2 * Math.Sqrt(Math.PI), run.Number("invariants.mass.initial"), 1e-10);
    }

    [Fact]
    public void Parameters_reach_the_equation_and_formulas_and_may_build_on_each_other()
    {
        var parameters = "[parameters]\nheight = \"3*c/EPSILON\"\nc = \"2*C\"\nC = 0.4\n\"ε\" = 2";
        var run = Run(Soliton + parameters, "--json", "--set", "exact=height*sech(sqrt(c/beta)*(x - c*t)/2)^2").Succeeded();

        Assert.InRange(run.Number("errors.linf"), 0, 3e-4);
        Assert.Equal(12 * Math.Sqrt(0.8) / 2, run.Number("invariants.mass.initial"), 1e-6);
    }

    [Fact]
    public void A_case_with_no_space_or_time_meets_its_accuracy()
    {
        var run = Run(Soliton, ["--json", .. Sets("space=", "accuracy=1e-5")]).Succeeded();

        Assert.InRange(run.Number("errors.linf"), 0, 1e-5);
        Assert.InRange(run.Number("error_estimate"), 1e-12, 1e-5);
    }

    [Theory]
    [InlineData("boundary=exact")]
    [InlineData("boundary={ left = { u = 'sech((-2 - t)/2)^2/2' }, "
        + "right = { u = 'sech((x - t)/2)^2/2', u_x = '-sech((2 - t)/2)^2*tanh((2 - t)/2)/2' } }")]
    public void Both_methods_take_boundary_data_that_vary_in_time(string boundary)
    {
        string[] bounded = ["--json", .. Sets("domain=[-2, 2]", "space.cells=16", boundary)];

        Assert.InRange(Run(Soliton, bounded).Succeeded().Number("errors.linf"), 0, 1e-5);
        var jacobi = Run(Soliton, [.. bounded[..3], .. Sets(boundary, "space.method=jacobi", "space.degree=24")]).Succeeded();
        Assert.InRange(jacobi.Number("errors.linf"), 0, 1e-6);
        Assert.Equal("jacobi", jacobi.At("method").GetString());
        Assert.Empty(jacobi.WarningCodes);
    }

    [Theory]
    [InlineData("manufactured")]
    [InlineData("-2*cos(x - t) + 3*sin(2*(x - t))")]
    public void A_source_is_added_to_the_right_hand_side(string source)
    {
        var run = Run(Soliton, ["--json", .. Sets("domain=[0, '2*pi']", "exact=sin(x - t)", $"source={source}")]).Succeeded();

        Assert.InRange(run.Number("errors.linf"), 0, 1e-6);
    }

    [Fact]
    public void Edges_and_a_degree_for_each_cell_are_passed_on()
    {
        var run = Run(
            Soliton,
            [
                "--json",
                .. Sets(
                    "equation=mew",
                    "exact=",
                    "initial=1",
                    "space={ mesh = [-20, -1, '1/2', 20], degree = [1, 3, 2], theta = 0, penalty = 20 }"),
            ]);

        Assert.Equal((3, 3), (run.Succeeded().Number("cells"), run.Number("degree")));
        Assert.Equal(40, run.Number("invariants.mass.final"), 1e-10);
    }

    [Fact]
    public void A_key_of_the_other_method_gets_a_warning()
    {
        Assert.Equal(["ignored-setting"], Run(Soliton, "--json", "--set", "space.weight=[0, 0]").Succeeded().WarningCodes);
        Assert.Empty(Run(Soliton, "--json", "--set", "space.method=dg").Succeeded().WarningCodes);
    }

    [Fact]
    public void Repeats_and_threads_do_not_change_the_answer()
    {
        var once = Run(Soliton, "--json", "--threads", "1").Succeeded();
        var thrice = Run(Soliton, "--json", "--repeat", "3", "--threads", "2").Succeeded();

        Assert.Equal((once.Number("errors.l2"), once.Number("steps")), (thrice.Number("errors.l2"), thrice.Number("steps")));
    }

    [Fact]
    public void Warnings_go_to_standard_error_and_the_run_succeeds()
    {
        var run = Run(Soliton, "--set", "exact=sech(x - t)^2").Succeeded();

        Assert.Contains("warning ", run.Error);
        Assert.DoesNotContain("warning", run.Out);
    }

    [Fact]
    public void A_failed_run_exits_3_and_saves_its_snapshots()
    {
        var run = Run(
            Soliton,
            ["--json", "--out", PathOf("u.csv"), "--out", PathOf("u.png"), "--set", "output.snapshots=10", .. BlowUp])
                .Exited(3);

        Assert.Equal(["error"], run.Json.EnumerateObject().Select(member => member.Name));
        Assert.Equal(0.3, Rows("u.csv")[^1][0], 1e-12);
        Assert.All(Rows("u.csv"), row => Assert.Equal(3 / (1 - 3 * row[0]), row[2], 1e-4));
        Assert.NotEmpty(Bytes("u.png"));
    }

    [Fact]
    public void The_locale_changes_nothing()
    {
        Run(Soliton, "--out", PathOf("plain.csv")).Succeeded();
        Variables["LC_ALL"] = Variables["LANG"] = "de_DE.UTF-8";

        var german = Finish(Start("run", "case.toml", "--out", "german.csv")).Succeeded();

        Assert.Contains("t = 0.5 ", german.Out);
        Assert.Equal("", german.Error);
        Assert.Equal(Bytes("plain.csv"), Bytes("german.csv"));
    }
}
