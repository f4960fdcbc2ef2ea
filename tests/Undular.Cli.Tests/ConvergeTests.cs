namespace Undular.Cli.Tests;

public sealed class ConvergeTests : ToolTest
{
    [Theory]
    [InlineData("exact")]
    [InlineData("finer-run")]
    public void Orders_are_one_above_the_degree(string reference)
    {
        var text = reference == "exact" ? Soliton : Soliton.Replace("exact", "initial");

        var study = Undular("converge", Write("case.toml", text), "--degrees", "1,2", "--cells", "200,100", "--json").Succeeded();

        Assert.Equal(reference, study.At("reference").GetString());
        var rows = study.At("rows").EnumerateArray().ToList();
        Assert.Equal(
            [(1, 100), (1, 200), (2, 100), (2, 200)],
            rows.Select(row => (row.GetProperty("degree").GetInt32(), row.GetProperty("cells").GetInt32())));
        Assert.Equal(System.Text.Json.JsonValueKind.Null, rows[2].GetProperty("orders").GetProperty("l2").ValueKind);
        Assert.Equal(2, rows[1].GetProperty("orders").GetProperty("l2").GetDouble(), 0.2);
        Assert.Equal(3, rows[3].GetProperty("orders").GetProperty("l2").GetDouble(), 0.2);
    }

    [Fact]
    public void The_table_is_printed_saved_and_plotted()
    {
        var study = Undular(
            "converge",
            Write("case.toml", Soliton),
            "--out",
            PathOf("orders.csv"),
            "--out",
            PathOf("orders.svg")).Succeeded();

        Assert.Matches(@"\n +3 +256 +\d\.\d\de-\d\d +[34]\.\d\d ", study.Out);
        var lines = File.ReadAllLines(PathOf("orders.csv"));
        Assert.Equal("degree,cells,l1,l2,rms,linf,l1_order,l2_order,rms_order,linf_order", lines[0]);
        Assert.Equal(["3,64", "3,128", "3,256"], lines[1..].Select(line => string.Join(',', line.Split(',')[..2])));
        Assert.Contains("degree 3, order", File.ReadAllText(PathOf("orders.svg")));
    }

    [Fact]
    public void The_jacobi_method_varies_its_degree_alone()
    {
        var study = Undular(
            [
                "converge",
                Write("case.toml", Soliton),
                "--degrees",
                "8,20",
                "--json",
                .. Sets("domain=[-2, 2]", "boundary=exact", "space.method=jacobi"),
            ]);

        var errors = study.Succeeded()
            .At("rows")
            .EnumerateArray()
            .Select(row => row.GetProperty("errors").GetProperty("linf").GetDouble())
            .ToList();
        Assert.Equal(2, errors.Count);
        Assert.True(errors[1] < 1e-3 * errors[0], study.Out);
    }

    [Fact]
    public void A_failed_row_says_which_it_was()
    {
        var study = Undular(["converge", Write("case.toml", Soliton), .. BlowUp]).Exited(3);

        Assert.Contains("With degree 3, 64 cells", study.Error);
    }
}
