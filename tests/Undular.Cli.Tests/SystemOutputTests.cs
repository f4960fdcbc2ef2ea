using System.Globalization;
using System.Text.RegularExpressions;
using PureHDF;
using static Undular.Cli.Tests.Support.SystemCases;

namespace Undular.Cli.Tests;

/// <summary>Every output shows every unknown.</summary>
public sealed class SystemOutputTests : ToolTest
{
    [Fact]
    public void Hdf5_has_the_samples_and_modes_of_each_real_field()
    {
        Run(PlaneWave, "--out", PathOf("u.h5"), "--out", PathOf("u.csv")).Succeeded();

        using var file = H5File.OpenRead(PathOf("u.h5"));
        Assert.Equal(2, file.Attribute("format_version").Read<int>());
        Assert.Equal("u_re\nu_im", file.Attribute("fields").Read<string>());
        Assert.Equal(Rows("u.csv").Select(row => row[2]), file.Dataset("u_re").Read<double[]>());
        Assert.Equal(Rows("u.csv").Select(row => row[3]), file.Dataset("u_im").Read<double[]>());
        Assert.Equal([2UL, 12, 8], file.Dataset("coefficients/u_im").Space.Dimensions);

        // The first mode is the mean of sin(2x) over the first cell, which is π/6 wide.
        Assert.Equal(1.5 / Math.PI, file.Dataset("coefficients/u_im").Read<double[]>()[0], 1e-6);
    }

    [Fact]
    public void The_report_has_each_unknown_s_range_and_error()
    {
        var pair = Run(CoupledSoliton, "--json").Succeeded();
        var wave = Run(PlaneWave, "--json").Succeeded();

        Assert.Equal(2, pair.Number("unknowns.u.max"), 1e-2);
        Assert.Equal(Math.Sqrt(2), pair.Number("unknowns.v.max"), 1e-2);
        Assert.Equal(pair.Number("errors.linf"), Math.Max(pair.Number("unknowns.u.errors.linf"), pair.Number("unknowns.v.errors.linf")));
        Assert.NotEqual(pair.Number("unknowns.u.errors.linf"), pair.Number("unknowns.v.errors.linf"));
        Assert.True(wave.At("unknowns.u.complex").GetBoolean());
        Assert.Equal(1, wave.Number("unknowns.u.min"), 1e-6);
        Assert.Contains("\n  |u|       ends between 1 and 1\n", Run(PlaneWave).Succeeded().Out);
    }

    [Theory]
    [InlineData("title=Against the exact solution")]
    [InlineData("exact=")]
    public void Converge_gives_each_unknown_its_own_orders(string reference)
    {
        var settings = Sets(reference, "initial={ u = '2*sech(x)^2', v = 'sqrt(2)*sech(x)' }", "time.tolerance=1e-8");
        string[] outputs = ["--json", "--out", PathOf("table.csv"), "--out", PathOf("orders.svg")];
        var path = Write("case.toml", CoupledSoliton);

        var study = Undular(["converge", path, "--degrees", "2", "--cells", "100,200", .. outputs, .. settings]);

        var finest = study.Succeeded().At("rows")[1].GetProperty("unknowns");
        var header = File.ReadLines(PathOf("table.csv")).First().Split(',');
        var lastRow = File.ReadLines(PathOf("table.csv")).Last().Split(',');
        Assert.All(["u", "v"], name =>
        {
            var order = finest.GetProperty(name).GetProperty("orders").GetProperty("l2");
            Assert.Equal(3, order.GetDouble(), 0.3);
            Assert.Equal(order.ToString(), lastRow[Array.IndexOf(header, $"{name}.l2_order")]);
            Assert.Contains($"L2 error in {name}", File.ReadAllText(PathOf("orders.svg")));
        });
    }

    [Fact]
    public void A_sweep_varies_one_unknown_s_data_and_summarises_them_all()
    {
        var settings = Sets("exact=", "initial={ u = 1, v = 0 }", "space.cells=8");

        Undular(["sweep", Write("case.toml", CoupledSoliton), "--vary", "initial.v=2,3", "--out", PathOf("out"), .. settings]).Succeeded();

        var lines = File.ReadAllLines(PathOf("out/summary.csv")).Select(line => line.Split(',')).ToList();
        double Cell(int row, string column) => double.Parse(lines[row][Array.IndexOf(lines[0], column)], CultureInfo.InvariantCulture);
        Assert.Equal(1, Cell(1, "u.max"), 1e-8);
        Assert.Equal(2, Cell(1, "v.min"), 1e-8);
        Assert.Equal(3 * 40, Cell(2, "mass_v_final"), 1e-8);
    }

    [Fact]
    public void Pictures_label_every_unknown_and_both_parts_of_a_complex_one()
    {
        Run(PlaneWave, "--set", "output.snapshots=10", "--out", PathOf("wave.svg")).Succeeded();
        Run(SystemCases.String, "--out", PathOf("string.svg")).Succeeded();

        Assert.All(["|u|", "Re u", "Im u"], label => Assert.Contains(label, Labels("wave.svg")));
        Assert.All(["u", "u_t"], label => Assert.Contains(label, Labels("string.svg")));

        IEnumerable<string> Labels(string name) =>
            Regex.Matches(File.ReadAllText(PathOf(name)), "<text[^>]*>([^<]*)<").Select(label => label.Groups[1].Value.Trim());
    }

    [Fact]
    public void The_page_holds_both_parts_of_a_complex_unknown()
    {
        Run(PlaneWave, "--out", PathOf("u.html")).Succeeded();

        var data = new PageData(File.ReadAllText(PathOf("u.html")));
        Assert.All(data.LastCurve("fields", 1), point => Assert.Equal(PlaneWaveAt(point.X, 1).Real, point.Y, 1e-2));
        Assert.All(data.LastCurve("fields", 2), point => Assert.Equal(PlaneWaveAt(point.X, 1).Imaginary, point.Y, 1e-2));
    }

    [Fact]
    public void A_checkpoint_gives_a_system_s_answer_again()
    {
        Run(SystemCases.String, "--checkpoint", PathOf("state"), "--out", PathOf("first.h5")).Succeeded();

        var again = Run(SystemCases.String, "--checkpoint", PathOf("state"), "--out", PathOf("again.h5")).Succeeded();

        Assert.Contains("Continuing", again.Error);
        Assert.Equal(Bytes("first.h5"), Bytes("again.h5"));
        Run(SystemCases.String, "--checkpoint", PathOf("state"), "--set", "start_time=0.5").Refused("checkpoint");
    }
}
