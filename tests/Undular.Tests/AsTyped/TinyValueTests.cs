using static System.Math;
using static Undular.Tests.AsTyped.Posing;

namespace Undular.Tests.AsTyped;

/// <summary>Tiny values are followed, or said to be lost.</summary>
public sealed class TinyValueTests
{
    [Fact]
    public void Tiny_data_keep_their_digits() =>
        Pose(new Heat(), 0, Tau, 1, "1e-120*sin(x)").Gives(x => 1e-120 * Exp(-1) * Sin(x), accuracy: 1e-126);

    [Fact]
    public void A_tiny_seed_grows_on_time() =>
        Pose(new Fisher(), 0, Tau, 162, "1e-70").Gives(_ => 1 / (1 + 1e70 * Exp(-162)), accuracy: 1e-4);

    [Fact]
    public void A_brief_burst_of_growth_brings_a_tiny_value_back() =>
        Pose(new DecayThenBurst(), 0, PI, 10, "sin(x)").Between(0, 0).Gives(Sin, accuracy: 1e-3);

    [Fact]
    public void A_dip_below_what_a_double_holds_is_said_to_be_lost()
    {
        // u = exp(t²/2 − 40t) sin x dips to 1e-348, and is back at sin x by t = 80.
        var problem = Pose(new DecayThenGrowth { Turn = 39 }, 0, PI, 80, "sin(x)").Between(0, 0);
        var warnings = Solver.Solve(problem, Problems.On(3, 4) with { Tolerance = 1e-4 }).Warnings;
        Assert.Contains(warnings, warning => warning.Code == "accuracy-not-met" && warning.Message.Contains("is lost"));
    }

    [Fact]
    public void Plain_decay_to_nothing_is_no_loss()
    {
        var solution = Pose(new Heat(), 0, PI, 1000, "sin(x)").Between(0, 0).Gives(_ => 0);
        Assert.Empty(solution.Warnings);
    }
}
