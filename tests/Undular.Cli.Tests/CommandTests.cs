using Undular.Cli.Cases;
using Undular.Cli.Compiling;

namespace Undular.Cli.Tests;

public sealed class CommandTests : ToolTest
{
    [Theory]
    [InlineData("rnu", "Did you mean 'run'?")]
    [InlineData("run", "missing")]
    [InlineData("run case.toml --jsno", "Did you mean '--json'?")]
    [InlineData("run case.toml extra", "one argument too many")]
    [InlineData("run case.toml --repeat many", "--repeat")]
    [InlineData("run case.toml --repeat 0", "at least 1")]
    [InlineData("run case.toml --threads -1", "at least 1")]
    [InlineData("run case.toml --set cells", "KEY=VALUE")]
    [InlineData("run case.toml --repeat 2 --checkpoint state", "one of the two")]
    [InlineData("converge case.toml --degrees 1,x", "whole numbers from 0 to 9")]
    [InlineData("sweep case.toml --out results", "--vary")]
    [InlineData("explain kdv --format tex", "Did you mean 'text'?")]
    [InlineData("new two-soliton-colision", "Did you mean 'two-soliton-collision'?")]
    public void Misuse_exits_2_with_advice(string commandLine, string advice)
    {
        var path = Write("case.toml", Soliton);

        var refused = Undular([.. commandLine.Split(' ').Select(word => word == "case.toml" ? path : word)]).Refused(advice);

        Assert.Equal("", refused.Out);
    }

    [Fact]
    public void Misuse_with_json_is_an_error_object() => Assert.Equal("usage", Undular("run", "--json").Refused().ErrorCode);

    [Fact]
    public void Help_names_every_command() =>
        Assert.All(
            ["run", "converge", "explain", "list", "sweep", "new"],
            command => Assert.Contains($"  {command} ", Undular("--help").Succeeded().Out));

    [Fact]
    public void List_shows_the_catalogue_with_its_parameters()
    {
        var listing = Undular("list").Succeeded().Out;

        Assert.All(
            [
                "kdv", "kdv-burgers", "kawahara", "generalized-kawahara", "power-kawahara", "ito-mkdv", "compacton-kdv5",
                "k333", "k555", "lax", "mew",
            ],
            name => Assert.Matches($"(?m)^{name} +u_t", listing));
        Assert.Contains("epsilon = 6, beta = 1", listing);
        Assert.Contains("Korteweg-de Vries", listing);
    }

    [Fact]
    public void New_writes_an_example_that_runs_and_never_overwrites()
    {
        Assert.Contains("two-soliton-collision", Undular("new").Succeeded().Out);
        Undular("new", "two-soliton-collision", "--out", PathOf("mine.toml")).Succeeded();

        var run = Undular("run", PathOf("mine.toml"), "--json").Succeeded();
        Assert.InRange(run.Number("errors.linf"), 0, 1e-4);
        Assert.Empty(run.WarningCodes);

        Write("mine.toml", "my work");
        Undular("new", "two-soliton-collision", "--out", PathOf("mine.toml")).Refused("already exists");
        Assert.Equal("my work", File.ReadAllText(PathOf("mine.toml")));
    }

    [Fact]
    public void Every_example_is_carried_with_its_data_and_can_be_read()
    {
        var examples = Directory.GetFiles(Repository.PathOf("equations/cases"), "*.toml");

        Assert.NotEmpty(examples);
        Assert.All(examples, example =>
        {
            var copy = Path.Combine(Directory.CreateDirectory(PathOf(Path.GetFileName(example))).FullName, "case.toml");
            Undular("new", Path.GetFileNameWithoutExtension(example), "--out", copy).Succeeded();
            Assert.Equal(File.ReadAllText(example), File.ReadAllText(copy));
            Assert.Empty(CaseReader.Read(CaseDocument.Load(copy, []), new CompilationCache(folder: null)).Warnings);
        });
    }

    [Fact]
    public void Explain_takes_a_name_text_or_a_case_in_each_format()
    {
        Assert.Contains("does not grow", Undular("explain", "KdV").Succeeded().Out);
        Assert.Contains("\\begin{", Undular("explain", "u_t + c*u*u_x + u_xxx = 0", "--format", "latex").Succeeded().Out);

        var code = Undular("explain", Write("case.toml", Soliton), "--format", "csharp").Succeeded().Out;
        Assert.Contains("Vector512", code);
        Assert.Contains("Degree3", code);
        Assert.DoesNotContain("Degree2", code);
    }

    [Fact]
    public void Explain_takes_exponents_from_the_command_line()
    {
        Undular("explain", "u_t + u^n*u_x + u_xxx = 0").Refused("--set parameters.n=");
        Assert.Contains("u^6", Undular("explain", "u_t + u^n*u_x + u_xxx = 0", "--set", "parameters.n=5").Succeeded().Out);
    }

    [Fact]
    public void Progress_is_drawn_on_standard_error_once_work_takes_a_while()
    {
        using var error = new StringWriter();
        var screen = TextWriter.Synchronized(error);
        using (
            var bar = Commands.ProgressBar.Start(
                new Commands.Terminal(TextWriter.Null, screen, _ => null) { ShowsProgress = true }, "Solving"))
        {
            bar!.Report(0.25);
            Assert.True(SpinWait.SpinUntil(() => Shown().Contains("25%"), TimeSpan.FromSeconds(30)), Shown());
        }

        string Shown()
        {
            lock (screen)
                return error.ToString();
        }
    }
}
