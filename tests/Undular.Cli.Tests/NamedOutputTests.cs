using System.Globalization;
using System.Xml.Linq;
using PureHDF;

namespace Undular.Cli.Tests;

/// <summary>Measures, definitions and the user's own variables, in every output.</summary>
public sealed class NamedOutputTests : ToolTest
{
    /// <summary>One measure has the name of a sweep's column, and another is undefined at the end.</summary>
    const string Measured = Soliton + """
        samples = 10

        [measures]
        gauge = "u(3)"
        steps = "argmax(u)"
        undefined = "sqrt(u(0) - 0.49)"

        """;

    const string Checked = """
        equation = "kdv"
        domain = [-20, 20]
        end_time = 2
        initial = "sech(x/2)^2/2"
        accuracy = 1e-6
        stop_when = "argmax(u) > 1"
        measures = { gauge = "u(3)" }
        """;

    /// <summary>u = sin(t − z), where t is the space variable.</summary>
    const string Fibre = """
        equation = ["u_z + u_t = 0", "mode = u^2"]
        variables = { time = "z", space = "t" }
        domain = [0, "2*pi"]
        end_time = 1
        initial = "sin(t)"
        space = { degree = 6, cells = 12 }
        time = { tolerance = 1e-9 }
        measures = { gauge = "u(1)" }
        output = { points = 21, also = ["mode"], times = [0.25, 1], spectrum = true }
        """;

    [Fact]
    public void Json_and_the_report_have_each_measure()
    {
        var outcome = Run(Measured, "--json").Succeeded();

        var times = Numbers(outcome, "measures.t");
        Assert.Equal(11, times.Length);
        Assert.All(times.Zip(Numbers(outcome, "measures.gauge")), sample => Assert.Equal(SolitonAt(3, sample.First), sample.Second, 2e-4));
        Assert.Equal(System.Text.Json.JsonValueKind.Null, outcome.At("measures.undefined")[10].ValueKind);
        Assert.All(["measure_errors", "stopped"], member => Assert.False(outcome.Json.TryGetProperty(member, out _)));
        Assert.Matches(@"gauge +ends at 0\.140\d+\n(.*\n)+ +undefined +is undefined at the end", Run(Measured).Out);
    }

    [Fact]
    public void A_checked_run_says_when_it_stopped_and_how_well_it_knows()
    {
        var outcome = Run(Checked, "--json").Succeeded();

        Assert.True(outcome.At("stopped").GetBoolean());
        Assert.Equal(1, outcome.Number("end_time"), 1e-4);
        Assert.InRange(outcome.Number("end_time_error"), 0, 1e-3);
        Assert.InRange(outcome.Number("measure_errors.gauge"), 0, 1e-5);
        Assert.Matches(@"stopped +at t = (1|0\.9999).* \(estimated error .*\), when argmax\(u\) > 1", Run(Checked).Out);
        Assert.Contains("had not held by t = 0.5", Run(Checked, "--set", "end_time=0.5").Out);
    }

    [Fact]
    public void Every_file_has_the_measures()
    {
        Run(Measured, [.. Outputs("u.h5", "u.csv", "u.svg", "u.html")]).Succeeded();

        using var file = H5File.OpenRead(PathOf("u.h5"));
        var rows = Rows("u.measures.csv");
        Assert.Equal("t,gauge,steps,undefined", File.ReadLines(PathOf("u.measures.csv")).First());
        Assert.All(rows, row => Assert.Equal(SolitonAt(3, row[0]), row[1], 2e-4));
        Assert.Equal(rows.Select(row => row[0]), file.Dataset("measures/t").Read<double[]>());
        Assert.Equal(rows.Select(row => row[3]), file.Dataset("measures/undefined").Read<double[]>());
        Assert.Contains("gauge", Labels("u.svg"));
        var onPage = new PageData(File.ReadAllText(PathOf("u.html"))).Json.GetProperty("measures")[0];
        Assert.Equal([rows[0][1], rows[^1][1]], PageData.Numbers(onPage.GetProperty("atFrames")));
    }

    [Fact]
    public void A_sweep_has_each_measure_s_last_value_under_a_name_of_its_own()
    {
        Undular("sweep", Write("case.toml", Measured), "--vary", "end_time=0.5,1", "--save", "none", "--out", PathOf("out")).Succeeded();

        var lines = File.ReadAllLines(PathOf("out/summary.csv")).Select(line => line.Split(',')).ToList();
        var last = lines[0].Zip(lines[2]).ToDictionary();
        Assert.Equal(SolitonAt(3, 1), double.Parse(last["gauge"], CultureInfo.InvariantCulture), 2e-4);
        Assert.Equal(1, double.Parse(last["steps_"], CultureInfo.InvariantCulture), 1e-2);
        Assert.Matches(@"^\d+$", last["steps"]);
        Assert.Equal("", last["undefined"]);
    }

    [Fact]
    public void A_sweep_says_which_runs_stopped_and_when()
    {
        Undular("sweep", Write("case.toml", Checked), "--vary", "end_time=0.5,2", "--save", "none", "--out", PathOf("out")).Succeeded();

        var lines = File.ReadAllLines(PathOf("out/summary.csv")).Select(line => line.Split(',')).ToList();
        var runs = lines.Skip(1).Select(line => lines[0].Zip(line).ToDictionary()).ToList();
        Assert.Equal(["false", "true"], runs.Select(run => run["stopped"]));
        Assert.Equal([0.5, 1], runs.Select(run => Math.Round(double.Parse(run["end_time_"], CultureInfo.InvariantCulture), 3)));
    }

    [Fact]
    public void Files_take_the_user_s_variables_definitions_and_times()
    {
        var outcome = Run(Fibre, [.. Outputs("u.h5", "u.csv", "u.svg")]).Succeeded();

        var rows = Rows("u.csv");
        Assert.Contains("to z = 1 in", outcome.Out);
        Assert.Equal("z,t,u,mode", File.ReadLines(PathOf("u.csv")).First());
        Assert.Equal([0.25, 1], rows.Select(row => row[0]).Distinct());
        Assert.All(rows, row => Assert.Equal(Math.Pow(Math.Sin(row[1] - row[0]), 2), row[3], 1e-6));
        Assert.All(["t", "z", "z = 0.25", "mode", "spectrum of mode (dB)"], label => Assert.Contains(label, Labels("u.svg")));
        Assert.DoesNotContain("z = 0", Labels("u.svg"));

        using var file = H5File.OpenRead(PathOf("u.h5"));
        Assert.Equal(3, file.Attribute("format_version").Read<int>());
        Assert.Equal([0.25, 1], file.Dataset("z").Read<double[]>());
        Assert.Equal(rows.Select(row => row[3]), file.Dataset("mode_").Read<double[]>());
        Assert.Equal(0, file.Dataset("measures/z").Read<double[]>()[0]);

        // sin² is 1/2 − cos(2x)/2.
        Assert.Equal([0.5, 0, 0.25, 0], file.Dataset("spectrum/mode").Read<double[]>()[..4].Select(value => Math.Round(value, 6)));
    }

    [Fact]
    public void Definitions_may_be_complex_or_undefined()
    {
        var definitions = Sets(
            "equation=u_z + u_t = 0; w = exp(i*u); root = sqrt(u); never = sqrt(-2 - u)",
            "output={ points = 21, snapshots = 25, spectrum = true, also = ['w', 'root', 'never'] }");

        Run(Fibre, [.. definitions, .. Outputs("u.csv", "u.svg")]).Succeeded();

        Assert.Equal("z,t,u,w_re,w_im,root,never", File.ReadLines(PathOf("u.csv")).First());
        Assert.All(Rows("u.csv"), row => Assert.Equal([Math.Sqrt(row[2]), double.NaN], row[5..]));
        Assert.All(Rows("u.csv"), row => Assert.Equal(Math.Sin(row[2]), row[4], 1e-12));
        Assert.All(["Im w", "root(t, z)", "never(t, z) is undefined"], label => Assert.Contains(label, Labels("u.svg")));
    }

    [Fact]
    public void A_stored_result_of_the_third_format_is_continued()
    {
        var stored = Repository.PathOf("tests/Undular.Cli.Tests/Stored/format-3/named-time");
        var settings = Sets($"initial={{ file = '{stored}.h5' }}", "start_time=continue", "end_time=1.5");

        var outcome = Undular(["run", stored + ".toml", "--json", .. settings]).Succeeded();

        Assert.Equal(1, outcome.Number("start_time"));
        Assert.InRange(outcome.Number("errors.linf"), 0, 1e-6);
    }

    [Fact]
    public void A_result_whose_space_is_called_t_is_continued_from_its_own_time()
    {
        Run(Fibre, "--out", PathOf("first.h5")).Succeeded();
        var settings = Sets("initial={ file = 'first.h5' }", "start_time=continue", "end_time=2", "output.times=");

        var outcome = Run(Fibre, ["--json", .. settings]).Succeeded();

        Assert.Equal(1, outcome.Number("start_time"));
        Assert.Equal(Math.Sin(1 - 2), Numbers(outcome, "measures.gauge")[^1], 1e-6);
    }

    [Fact]
    public void A_result_whose_time_is_t_keeps_the_format_that_earlier_releases_read()
    {
        var settings = Sets("variables.space=S", "equation=u_t + u_S = 0", "exact=sech(S - t)");

        Run(Soliton, ["--out", PathOf("u.h5"), .. settings]).Succeeded();

        using var file = H5File.OpenRead(PathOf("u.h5"));
        Assert.Equal(1, file.Attribute("format_version").Read<int>());
        Assert.Equal(-20, file.Dataset("S").Read<double[]>()[0]);
    }

    [Fact]
    public void A_name_that_is_taken_displaces_no_other() =>
        Assert.Equal(["t__", "t_", "a", "a_"], new Output.UniqueNames("t").Take(["t", "t_", "a", "a"]));

    static double[] Numbers(Outcome outcome, string path) => [.. outcome.At(path).EnumerateArray().Select(value => value.GetDouble())];

    IEnumerable<string> Outputs(params string[] names) => names.SelectMany(name => new[] { "--out", PathOf(name) });

    List<string> Labels(string name) =>
        [.. XDocument.Load(PathOf(name)).Descendants().Where(node => node.Name.LocalName == "text").Select(text => text.Value.Trim())];
}
