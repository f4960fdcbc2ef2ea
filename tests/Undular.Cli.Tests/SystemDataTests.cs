using System.Globalization;
using static Undular.Cli.Tests.Support.SystemCases;

namespace Undular.Cli.Tests;

/// <summary>Systems and complex unknowns that start from files and from earlier results.</summary>
public sealed class SystemDataTests : ToolTest
{
    [Theory]
    [InlineData(PlaneWave, "half.h5", "continue")]
    [InlineData(PlaneWave, "half.csv", "0.05")]
    [InlineData(SystemCases.String, "half.h5", "continue")]
    [InlineData(SystemCases.String, "half.csv", "0.05")]
    [InlineData(CoupledSoliton, "half.h5", "continue")]
    public void A_run_goes_on_from_an_earlier_result(string text, string file, string start)
    {
        Run(text, "--set", "end_time=0.05", "--out", PathOf(file)).Succeeded();
        Run(text, "--out", PathOf("whole.csv")).Succeeded();

        Run(text, ["--out", PathOf("rest.csv"), .. Sets("exact=", $"initial.file={file}", $"start_time={start}")]).Succeeded();

        var (whole, rest) = (Rows("whole.csv"), Rows("rest.csv"));
        Assert.Equal(0.05, rest[0][0]);
        Assert.All(whole.Zip(rest).Skip(whole.Length / 2), rows =>
            Assert.All(rows.First.Zip(rows.Second), values => Assert.Equal(values.First, values.Second, 1e-5)));
    }

    [Theory]
    [InlineData("x,u_im,u_re", "{ file = 'wave.csv' }")]
    [InlineData("x,sine,cosine", "{ u = { file = 'wave.csv', columns = ['x', 3, 'sine'] } }")]
    public void Complex_data_come_from_two_columns(string header, string initial)
    {
        WriteSamples("wave.csv", header, x => Math.Sin(2 * x), x => Math.Cos(2 * x));

        Assert.InRange(Run(PlaneWave, "--json", "--set", $"initial={initial}").Succeeded().Number("errors.linf"), 0, 1e-6);
    }

    [Fact]
    public void An_entry_beside_a_file_gives_what_the_file_lacks()
    {
        WriteSamples("shape.csv", "position,height", Math.Sin);
        var settings = Sets("exact=sin(x)*cos(t) + t", "initial={ file = 'shape.csv', u_t = 1 }");

        Assert.InRange(Run(SystemCases.String, ["--json", .. settings]).Succeeded().Number("errors.linf"), 0, 1e-6);
    }

    [Fact]
    public void A_lone_unknown_T_takes_the_column_u_and_not_the_time()
    {
        Run(Soliton, "--out", PathOf("u.csv")).Succeeded();
        var settings = Sets("equation=T_t = T_xx", "domain=[-20, 20]", "initial={ file = 'u.csv' }", "space.cells=64");

        Run(Acoustic, ["--out", PathOf("T.csv"), .. settings]).Succeeded();

        Assert.All(Rows("T.csv").Where(row => row[0] == 0), row => Assert.Equal(SolitonAt(row[1], 0.5), row[2], 1e-3));
    }

    [Fact]
    public void A_source_from_a_file_is_steady()
    {
        WriteSamples("load.csv", "x,load", Math.Sin);
        var settings = Sets("exact=sin(x)*(1 - cos(t))", "source.file=load.csv");

        Assert.InRange(Run(SystemCases.String, ["--json", .. settings]).Succeeded().Number("errors.linf"), 0, 1e-6);
    }

    [Fact]
    public void A_file_that_does_not_name_an_unknown_is_not_guessed_at()
    {
        WriteSamples("other.csv", "x,t,v", _ => 0, Math.Sin);
        WriteSamples("part.csv", "x,u_re", Math.Sin);
        Run(CoupledSoliton, "--out", PathOf("pair.h5")).Succeeded();

        Run(Acoustic, "--set", "initial={ file = 'other.csv' }").Refused("names no T");
        Run(Acoustic, "--set", "initial={ file = 'pair.h5' }").Refused("names no T");
        Run(Acoustic, "--set", "initial.T.file=pair.h5").Refused("holds u, v, and no T", "columns");
        Run(Acoustic, "--set", "initial.file=pair.h5").Refused("Remove one or the other");
        Run(PlaneWave, "--set", "initial.file=part.csv").Refused("no column u_im");
    }

    [Theory]
    [InlineData("x,T,v\n0,0,\n2,1,\n4,0,\n7,1,\n", "the value of v is missing")]
    [InlineData("x,T,v\nabout -1,0,0\n0,0,0\n2,1,0\n4,0,0\n7,1,0\n", "'about -1' is not a number")]
    public void An_empty_column_or_a_spoilt_first_row_is_refused(string table, string cause)
    {
        File.WriteAllText(PathOf("state.csv"), table);

        Run(Acoustic, "--set", "initial={ file = 'state.csv' }").Refused("(2)", cause);
    }

    [Fact]
    public void One_unknown_of_a_result_can_be_chosen_by_name()
    {
        Run(CoupledSoliton, "--out", PathOf("pair.h5")).Succeeded();
        var settings = Sets("exact=", "end_time=1e-3", "initial={ file = 'pair.h5', columns = ['x', 'v'] }");

        Run(Soliton, ["--out", PathOf("u.csv"), .. settings]).Succeeded();

        Assert.All(Rows("u.csv").Where(row => row[0] == 0), row => Assert.Equal(Math.Sqrt(2) / Math.Cosh(row[1] - 0.1), row[2], 1e-2));
    }

    void WriteSamples(string name, string header, params Func<double, double>[] columns)
    {
        var rows = Enumerable.Range(0, 401).Select(index => index * Math.PI / 200)
            .Select(x => columns.Select(column => column(x)).Prepend(x))
            .Select(row => string.Join(',', row.Select(value => value.ToString(CultureInfo.InvariantCulture))));
        Write(name, string.Join('\n', rows.Prepend(header)));
    }
}
