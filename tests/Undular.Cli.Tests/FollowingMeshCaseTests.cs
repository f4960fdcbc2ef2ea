namespace Undular.Cli.Tests;

/// <summary>The keys, reports and files of a run whose mesh follows its solution.</summary>
public sealed class FollowingMeshCaseTests : ToolTest
{
    const string Layer = """
        equation = "burgers"
        domain = [0, 1]
        end_time = 0.25
        exact = "(1 - tanh((x - 0.25 - t/2)/(4*nu)))/2"
        accuracy = 1e-6
        parameters = { nu = 1e-3 }
        boundary = { left = { u = 1 }, right = { u = 0 } }
        output = { snapshots = 4 }

        """;

    [Fact]
    public void The_reported_settings_repeat_the_run()
    {
        var found = Run(Layer, "--json", "--out", PathOf("found.csv")).Succeeded();
        var settings = Sets(
            "accuracy=",
            $"space.degree={found.At("degree")}",
            $"space.tolerance={found.At("space_tolerance")}",
            $"time.stepper={found.At("stepper")}",
            $"time.tolerance={found.At("tolerance")}");

        var again = Run(Layer, ["--json", "--out", PathOf("again.csv"), .. settings]).Succeeded();

        Assert.False(again.At("error_checked").GetBoolean());
        Assert.Equal(Bytes("found.csv"), Bytes("again.csv"));
    }

    [Fact]
    public void The_report_shows_the_mesh() => Assert.Contains("\n  mesh ", Run(Layer).Succeeded().Out);

    [Fact]
    public void A_result_on_a_mesh_that_changed_starts_the_next_run()
    {
        Run(Layer, "--out", PathOf("first.h5")).Succeeded();

        var run = Run(Layer, ["--json", .. Sets("initial.file=first.h5", "start_time=continue", "end_time=0.3")]).Succeeded();

        Assert.InRange(run.Number("errors.linf"), 0, 2e-6);
    }

    [Fact]
    public void The_norm_is_reported() =>
        Assert.Equal("mean", Run(Layer, ["--json", .. Sets("norm=mean")]).Succeeded().At("error_norm").GetString());

    [Theory]
    [InlineData("norm=l7", "mean")]
    [InlineData("space.tolerance=2", "below 1")]
    [InlineData("accuracy={ w = 1e-3 }", "'w'")]
    public void A_bad_setting_is_refused(string setting, string fragment) => Run(Layer, Sets(setting)).Refused(fragment);
}
