namespace Undular.Cli.Tests;

public sealed class CompilationTests : ToolTest
{
    const string Declaration = """
        #:package Undular@*
        Console.WriteLine("A single-file program's own statements are not run.");

        [WaveEquation(Degrees = [1])]
        sealed partial class Steep
        {
            public const int N = 3;
            public double Beta { get; init; } = 1;

            static double F(double u) => 3 * Math.Pow(u, N);
            double G(double q) => Beta * q;
        }
        """;

    static readonly string AsText = Soliton.Replace("\"kdv\"", "\"u_t + c u u_x + u_xxx = 0\"") + "[parameters]\nc = 6";

    string[] CacheEntries => Directory.Exists(PathOf("cache")) ? Directory.GetFiles(PathOf("cache"), "*.undular-build") : [];

    [Fact]
    public void Text_gives_the_catalogues_answer_and_only_text_is_compiled()
    {
        var catalogue = Run(Soliton, "--json").Succeeded().Number("errors.l2");
        Assert.Empty(CacheEntries);

        Assert.Equal(catalogue, Run(AsText, "--json").Succeeded().Number("errors.l2"), 1e-11);
        Run(AsText, "--set", "parameters.c=5").Succeeded();
        Assert.Single(CacheEntries);
    }

    [Fact]
    public void A_cached_run_needs_no_roslyn_and_a_plain_one_no_library_of_output()
    {
        var expected = Run(AsText, "--json").Succeeded().Number("errors.l2");
        string[] absent = ["Microsoft.CodeAnalysis", "ScottPlot", "SkiaSharp", "PureHDF", "Spectre"];
        var bare = Directory.CreateDirectory(PathOf("bare")).FullName;
        foreach (var file in Directory.GetFiles(AppContext.BaseDirectory).Select(path => new FileInfo(path)))
        {
            if (!absent.Any(library => file.Name.StartsWith(library, StringComparison.Ordinal)) && file.Name != "Undular.Cli.deps.json")
                file.CopyTo(Path.Combine(bare, file.Name));
        }

        var run = Finish(StartDotnet([Path.Combine(bare, "Undular.Cli.dll"), "run", "case.toml", "--json", "--out", "u.csv"]));

        Assert.Equal(expected, run.Succeeded().Number("errors.l2"));
    }

    [Fact]
    public async Task A_race_damage_or_a_cache_that_cannot_be_written_changes_nothing()
    {
        string[] command = ["run", Write("case.toml", AsText), "--json"];
        var racers = await Task.WhenAll(Task.Run(() => Undular(command)), Task.Run(() => Undular(command)));
        var expected = racers[0].Succeeded().Number("errors.l2");
        Assert.Equal(expected, racers[1].Succeeded().Number("errors.l2"));

        var entry = Assert.Single(Directory.GetFiles(PathOf("cache")));
        var sound = File.ReadAllBytes(entry);
        foreach (var damaged in new[] { sound[..10], [.. sound[..5000], (byte)~sound[5000], .. sound[5001..]] })
        {
            File.WriteAllBytes(entry, damaged);
            Assert.Equal(expected, Undular(command).Succeeded().Number("errors.l2"));
            Assert.Equal(sound, File.ReadAllBytes(entry));
        }

        Variables["UNDULAR_CACHE"] = Path.Combine(PathOf("case.toml"), "inside-a-file");
        Assert.Equal(expected, Undular(command).Succeeded().Number("errors.l2"));
    }

    [Fact]
    public void A_damaged_start_up_profile_changes_nothing_and_no_copy_is_left()
    {
        var expected = Run(Soliton, "--json").Succeeded().Number("errors.l2");
        Directory.CreateDirectory(PathOf("cache"));
        var profile = Write("cache/start-up.profile", new string('?', 5000));

        Assert.All([1, 2], _ => Assert.Equal(expected, Finish(Start("run", "case.toml", "--json")).Succeeded().Number("errors.l2")));

        Assert.Equal([profile], Directory.GetFiles(PathOf("cache")));
    }

    [Fact]
    public void Another_degree_and_exponent_are_compiled_on_demand()
    {
        // With p = 1 this is the Kawahara equation, and this is its soliton.
        var settings = Sets(
            "equation=power-kawahara",
            "parameters.p=1",
            "space.degree=6",
            "domain=[-60, 60]",
            "exact=105/169*sech((x - 36*t/169)/(2*sqrt(13)))^4");

        var run = Run(Soliton, ["--json", .. settings]).Succeeded();

        Assert.Equal(6, run.Number("degree"));
        Assert.InRange(run.Number("errors.linf"), 0, 1e-6);
        Run(Soliton, [.. settings, "--set", "parameters.p=1.5"]).Refused("whole number");
    }

    [Fact]
    public void A_cs_file_is_an_equation_with_its_parameters_and_an_edit_is_noticed()
    {
        var settings = Sets("equation=Steep.cs", "parameters.n=2");
        Write("Steep.cs", Declaration);
        Assert.InRange(Run(Soliton, ["--json", .. settings]).Succeeded().Number("errors.linf"), 0, 2e-4);

        Write("Steep.cs", Declaration.Replace("3 * Math", "Math"));
        Assert.InRange(Run(Soliton, ["--json", .. settings]).Succeeded().Number("errors.linf"), 1e-2, 1);
    }

    [Theory]
    [InlineData("Beta * q;", "Beta * q", "Steep.cs(11,", "CS1002")]
    [InlineData("Beta * q;", "Gamma * q;", "Steep.cs(11,", "Gamma")]
    [InlineData("Math.Pow(u, N)", "Math.Floor(u)", "Steep.cs(10,", "UND")]
    [InlineData("[WaveEquation(Degrees = [1])]", "", "--set equation", "one [WaveEquation] class")]
    public void A_fault_in_a_cs_file_points_into_it(string sound, string fault, string place, string cause)
    {
        Write("Steep.cs", Declaration.Replace(sound, fault));

        Assert.Equal("invalid-equation", Run(Soliton, "--json", "--set", "equation=Steep.cs").Refused(place, cause).ErrorCode);
    }

    [Theory]
    [InlineData("u_t + u_xx = 0", "ill-posed")]
    [InlineData("u_ttt = u_xx", "third time derivative")]
    [InlineData("u_t = 0\")] class X { } //", "")]
    public void An_equation_that_cannot_be_solved_is_refused_at_its_line(string pde, string cause) =>
        Run(Soliton.Replace("\"kdv\"", $"'{pde}'")).Refused("case.toml(1,", cause);

    [Fact]
    public void Symbols_may_be_keywords_or_differ_by_case_alone()
    {
        var settings = Sets("equation=u_t + A*a*u*u_x + class*δ*u_xxx = 0", "parameters={ A = 2, a = 3, class = 2, delta = 0.5 }");

        Assert.InRange(Run(Soliton, ["--json", .. settings]).Succeeded().Number("errors.linf"), 0, 2e-4);
    }
}
