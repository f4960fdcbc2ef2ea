using PureHDF;

namespace Undular.Cli.Tests.Waves;

public sealed class WaveCommandTests : ToolTest
{
    const string Guess = """
        equation = "kdv"
        domain = [-15, 15]
        initial = "exp(-x^2)"
        accuracy = 1e-7

        [wave]
        speed = 4

        """;

    [Fact]
    public void A_wave_is_reported_saved_and_drawn_with_its_spectrum()
    {
        var found = Wave("--stability", "--json", "--out", PathOf("wave.csv"), "--out", PathOf("wave.svg")).Succeeded();

        Assert.Equal((4, 0, 0), (found.Number("speed"), found.Number("frequency"), found.Number("growth_rate")));
        Assert.Equal(4, found.Number("invariants.mass"), 1e-7);
        Assert.NotEmpty(found.At("eigenvalues").EnumerateArray());
        Assert.All(Rows("wave.csv"), row => Assert.Equal(2 * Sech2(row[1]), row[2], 1e-7));
        Assert.Contains("neutral", File.ReadAllText(PathOf("wave.svg")));
    }

    [Fact]
    public void A_branch_in_a_parameter_is_saved_in_each_format()
    {
        string[] files = ["--branch", PathOf("branch.csv"), "--branch", PathOf("branch.h5"), "--branch", PathOf("branch.svg")];

        var found = Wave(["--follow", "epsilon=6:5", "--json", .. files]).Succeeded();

        var rows = Rows("branch.csv");
        Assert.StartsWith("epsilon,height,speed,mass", File.ReadAllText(PathOf("branch.csv")));
        Assert.All(rows, row => Assert.Equal(12 / row[0], row[1], 1e-7));
        Assert.Equal((rows.Length, "reached"), (found.At("branch").GetArrayLength(), found.At("branch_end").GetString()));
        using var saved = H5File.OpenRead(PathOf("branch.h5"));
        Assert.Equal(rows.Select(row => row[1]), saved.Dataset("height").Read<double[]>());
        Assert.Contains("epsilon", File.ReadAllText(PathOf("branch.svg")));
    }

    [Fact]
    public void Shifted_waves_add_on_a_longer_domain_and_their_background_counts_once()
    {
        Wave([.. Sets("initial=1 + exp(-x^2)", "wave.speed=10"), "--out", PathOf("a.h5")]).Succeeded();
        var sum = "initial=[{ file = 'a.h5', shift = -8 }, { file = 'a.h5', shift = 24 }]";

        Run(Guess, [.. Sets(sum, "domain=[-30, 30]", "end_time=0.01", "accuracy=1e-5"), "--out", PathOf("sum.csv")]).Succeeded();

        Assert.All(Rows("sum.csv"), row =>
        {
            var y = row[1] - 10 * row[0];
            Assert.Equal(1 + 2 * (Sech2(y + 8) + Sech2(y - 24) + Sech2(y + 36)), row[2], 1e-5);
        });
    }

    [Fact]
    public void Two_opposite_fronts_join_up_on_a_periodic_domain()
    {
        string Front(int sign) => string.Concat(Enumerable.Range(-200, 401).Select(step => step / 20.0)
            .Select(x => FormattableString.Invariant($"{x},{sign * Math.Tanh(x)}\n")));
        Write("up.csv", Front(1));
        Write("down.csv", Front(-1));
        var sum = "initial=[{ file = 'down.csv', shift = 4 }, { file = 'up.csv', shift = -4 }]";

        Run(Guess, [.. Sets(sum, "equation=burgers", "end_time=0.001", "accuracy=1e-5"), "--out", PathOf("sum.csv")]).Succeeded();

        var start = Rows("sum.csv").Where(row => row[0] == 0);
        Assert.All(start, row => Assert.Equal(Math.Tanh(row[1] + 4) - Math.Tanh(row[1] - 4) - 1, row[2], 1e-5));
    }

    [Fact]
    public void A_speed_with_no_solitary_wave_is_a_failure()
    {
        var failed = Wave("--set", "wave.speed=-1", "--json", "--out", PathOf("wave.csv")).Exited(3);

        Assert.Contains("No wave was found", failed.Error);
        Assert.False(File.Exists(PathOf("wave.csv")));
    }

    [Theory]
    [InlineData("NAME=FROM:TO", "--follow", "speed=1")]
    [InlineData("two different ends", "--follow", "speed=1:1")]
    [InlineData("Add --follow", "--branch", "branch.csv")]
    [InlineData("epsilom", "--follow", "epsilom=1:2")]
    [InlineData("Only complex unknowns", "--set", "wave.frequency=1")]
    [InlineData("'speed'", "--set", "wave.sped=1")]
    [InlineData("a list of files", "--set", "initial=[1, 2]")]
    [InlineData("Follow that itself", "--set", "wave.speed=c", "--follow", "c=1:2")]
    public void A_wrong_request_says_how_to_mend_it(string advice, params string[] arguments) => Wave(arguments).Refused(advice);

    static double Sech2(double x) => Math.Pow(Math.Cosh(x), -2);

    Outcome Wave(params string[] arguments) => Undular(["wave", Write("case.toml", Guess), .. arguments]);
}
