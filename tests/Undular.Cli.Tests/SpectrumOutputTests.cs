using PureHDF;
using static Undular.Cli.Tests.Support.SystemCases;

namespace Undular.Cli.Tests;

public sealed class SpectrumOutputTests : ToolTest
{
    static readonly string[] WithSpectrum = Sets("output.spectrum=true");

    [Fact]
    public void A_soliton_s_spectrum_is_its_transform_however_few_the_samples()
    {
        Run(Soliton, ["--out", PathOf("u.h5"), .. WithSpectrum, .. Sets("output.points=2", "space.degree=5")]).Succeeded();

        using var file = H5File.OpenRead(PathOf("u.h5"));
        var k = file.Dataset("spectrum/k").Read<double[]>();
        var amplitudes = file.Dataset("spectrum/u").Read<double[]>()[k.Length..];
        Assert.Equal(64 * 6 / 2 + 1, k.Length);
        Assert.All(k.Zip(amplitudes), wave => Assert.Equal(Transform(wave.First), wave.Second, 1e-6));
        Assert.Equal(-k[4] * 0.5, file.Dataset("spectrum/u_phase").Read<double[]>()[k.Length + 4], 1e-4);
        Assert.Equal([0, 0.5], file.Dataset("spectrum/t").Read<double[]>());
        Assert.Equal(1, file.Attribute("format_version").Read<int>());
    }

    [Fact]
    public void A_csv_keeps_its_layout_and_has_a_two_sided_spectrum_beside_it()
    {
        var outcome = Run(PlaneWave, ["--out", PathOf("u.csv"), .. WithSpectrum]).Succeeded();

        Assert.Contains(PathOf("u.spectrum.csv"), outcome.Out);
        Assert.Equal("t,x,u_re,u_im", File.ReadLines(PathOf("u.csv")).First());
        Assert.Equal("t,k,u,u_phase", File.ReadLines(PathOf("u.spectrum.csv")).First());
        var rows = Rows("u.spectrum.csv");
        Assert.Equal(-48, rows[0][1], 1e-12);
        Assert.All(rows, row => Assert.Equal(Math.Round(row[1]) == 2 ? 1 : 0, row[2], 1e-6));
        Assert.Equal(-1, rows.Last(row => Math.Round(row[1]) == 2)[3], 1e-6);
    }

    [Fact]
    public void The_file_beside_a_csv_may_not_be_one_that_the_run_reads()
    {
        Write("u.spectrum.csv", "-20,0\n20,0");

        Run(Soliton, ["--out", PathOf("u.csv"), .. WithSpectrum, .. Sets("initial.file=u.spectrum.csv")]).Refused("would overwrite");
    }

    [Fact]
    public void A_spectrum_is_drawn_in_decibels_as_far_as_it_rises_above_its_floor()
    {
        Run(Soliton, ["--out", PathOf("u.html"), "--out", PathOf("u.svg"), .. WithSpectrum, .. Sets("space.degree=5")]).Succeeded();

        var curve = new PageData(File.ReadAllText(PathOf("u.html"))).LastCurve("spectra", 0);
        Assert.All(curve.Where(point => point.X < 3), point => Assert.Equal(20 * Math.Log10(Transform(point.X)), point.Y, 0.1));

        // The transform has fallen by 100 dB at k = 4.8.
        Assert.InRange(curve[^1].X, 4.8, 5.6);
        Assert.Contains("spectrum of u (dB)", File.ReadAllText(PathOf("u.svg")));
    }

    [Theory]
    [InlineData("sign(x)", 200, 250)]
    [InlineData("sign(x) + sin(400*pi*x/20)/10", 400, 900)]
    public void A_jump_s_endless_tail_is_cut_short_but_not_a_line_that_stands_out_of_it(string initial, int fewest, int most)
    {
        var settings = Sets("exact=", $"initial={initial}", "space.cells=1000", "end_time=1e-15", "time={ stepper='ark3', step=1e-15 }");

        Run(Soliton, ["--out", PathOf("u.html"), .. WithSpectrum, .. settings]).Succeeded();

        var lastWaveNumber = new PageData(File.ReadAllText(PathOf("u.html"))).LastCurve("spectra", 0)[^1].X;
        Assert.InRange(lastWaveNumber * 40 / (2 * Math.PI), fewest, most);
    }

    [Fact]
    public void A_state_of_zero_has_a_spectrum_to_draw()
    {
        Run(Soliton, ["--out", PathOf("u.html"), .. WithSpectrum, .. Sets("exact=0", "output.snapshots=30")]).Succeeded();

        Assert.All(new PageData(File.ReadAllText(PathOf("u.html"))).LastCurve("spectra", 0), point => Assert.Equal(-100, point.Y, 0.01));
    }

    /// <summary>That of sech²(x/2)/2, over the domain's length.</summary>
    static double Transform(double k) => (k == 0 ? 2 : 2 * Math.PI * k / Math.Sinh(Math.PI * k)) / 40;
}
