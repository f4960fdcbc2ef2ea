namespace Undular.Cli.Tests;

public sealed class StandardInputTests : ToolTest
{
    public StandardInputTests() => StandardInput = Soliton;

    [Fact]
    public void A_piped_case_gives_the_same_result_as_its_file()
    {
        Undular("run", "-", "--out", PathOf("piped.h5")).Succeeded();
        Run(Soliton, "--out", PathOf("read.h5")).Succeeded();

        Assert.Equal(Bytes("read.h5"), Bytes("piped.h5"));
    }

    [Fact]
    public void The_other_commands_take_one_too()
    {
        Assert.Equal(2, Undular("converge", "-", "--cells", "16,32", "--json").Succeeded().At("rows").GetArrayLength());
        Assert.Contains("Ran 2 of 2", Undular("sweep", "-", "--vary", "end_time=0.1,0.2", "--out", PathOf("out")).Succeeded().Out);
        Assert.Contains("u_xxx", Undular("explain", "-").Succeeded().Out);
    }

    [Fact]
    public void An_error_points_to_its_line()
    {
        StandardInput = Soliton.Replace("end_time", "end_tim");

        Undular("run", "-").Refused("<stdin>(3,1)", "end_time");
    }

    [Fact]
    public void Its_files_are_relative_to_the_working_folder()
    {
        var relative = Path.GetRelativePath(Environment.CurrentDirectory, Write("flat.csv", "-20,3\n20,3"));
        StandardInput = $"initial = {{ file = '{relative}' }}\n{Soliton}";

        Assert.Equal(3 * 40, Undular("run", "-", "--set", "exact=", "--json").Succeeded().Number("invariants.mass.initial"), 1e-9);
    }

    [Fact]
    public void It_has_a_case_file_s_limit()
    {
        StandardInput = new string('#', 10_000_001);

        Undular("run", "-").Refused("<stdin>", "10 MB");
    }
}
