using System.Runtime.InteropServices;
using PureHDF;
using PureHDF.VOL.Native;

namespace Undular.Cli.Tests;

/// <summary>Results that xarray or h5py has sliced, edited or saved again. See Samples/make.py.</summary>
public sealed class EditedResultTests : DataTest
{
    const int Points = 9;

    [Theory]
    [InlineData("wave.h5", 8)]
    [InlineData("saved-again.nc", 8)]
    [InlineData("fewer-points.nc", 8)]
    [InlineData("single-precision.nc", 8)]
    [InlineData("one-time.nc", 4)]
    public void Coefficients_that_still_match_are_used(string name, int snapshot)
    {
        using var original = H5File.OpenRead(Sample("results/wave.h5"));
        var modes = original.Dataset("coefficients").Read<double[,,]>();
        var file = Open(Sample($"results/{name}"));

        // A quarter of the way from the first cell's middle to its right edge, P₁ = 1/4 and P₂ = −13/32.
        var expected = modes[snapshot, 0, 0] + modes[snapshot, 0, 1] / 4 - modes[snapshot, 0, 2] * 13 / 32;
        Assert.Equal(expected, Profile(file).Real(0.9375), 1e-14);
        Assert.Equal(snapshot / 10.0, file.Time!.Value, 1e-14);
        Assert.Empty(file.Contents.Value.Warnings);
    }

    [Theory]
    [InlineData("edited.h5", 1e-9, "were edited")]
    [InlineData("fewer-modes.nc", 0, "no longer match")]
    [InlineData("samples-only.nc", 0, "missing")]
    [InlineData("one-array.nc", 0, null)]
    public void Otherwise_the_samples_are_used(string name, double edit, string? said)
    {
        var file = Open(Sample($"results/{name}"));

        Assert.Equal(LastSamples("wave.h5", "u")[3] + edit, Profile(file).Real(2.25), 1e-14);
        Assert.Equal(0.8, file.Time);
        if (said is null)
            Assert.Empty(file.Contents.Value.Warnings);
        else
            Assert.Contains(said, Assert.Single(file.Contents.Value.Warnings).Message);
    }

    [Fact]
    public void A_complex_result_that_lost_its_groups_keeps_both_parts()
    {
        var read = Profile(Open(Sample("results/complex-saved-again.nc")));

        Assert.Equal(LastSamples("complex.h5", "u_re")[3], read.Real(2.25), 1e-14);
        Assert.Equal(LastSamples("complex.h5", "u_im")[3], read.Imaginary!(2.25), 1e-14);
    }

    [Theory]
    [InlineData("boundary=exact", "domain=[-3, 40]")]
    [InlineData("space={ tolerance = 1e-4 }", "output.snapshots=4")]
    [InlineData("space={ degree = 1, cells = 10 }", "domain=[-3, 2]")]
    public void A_result_is_never_taken_for_an_edited_one(params string[] settings)
    {
        Run(Soliton, ["--out", PathOf("u.h5"), .. Sets(settings)]).Succeeded();
        var file = Open(PathOf("u.h5"));

        Assert.NotNull(file.Contents.Value.Polynomials(file, "u"));
    }

    [Fact]
    public void A_run_says_that_it_starts_from_edited_samples()
    {
        var path = Sample("results/edited.h5");
        var settings = Sets("domain=[0, 6]", "exact=", "start_time=continue", "end_time=0.801", $"initial.file='{path}'");

        Assert.Contains("edited-result", Run(Soliton, ["--json", .. settings]).Succeeded().WarningCodes);
    }

    [Fact]
    public void Each_scale_lists_the_datasets_that_run_along_it()
    {
        Run(Soliton, "--set", "output.spectrum=true", "--out", PathOf("u.h5")).Succeeded();
        using var file = H5File.OpenRead(PathOf("u.h5"));

        string[] Attached(string scale) =>
        [
            .. file.Dataset(scale).Attribute("REFERENCE_LIST").Read<Attachment[]>()
                .Select(entry => $"{file.Get(entry.Dataset).Name}:{entry.Dimension}"),
        ];

        Assert.Equal(["u:1"], Attached("x"));
        Assert.Equal(["coefficients:2"], Attached("mode"));
        Assert.Equal(["u:0", "coefficients:0", "mass:0", "momentum:0", "energy:0"], Attached("t"));
        Assert.Equal(["u:1", "u_phase:1"], Attached("spectrum/k"));
    }

    static double[] LastSamples(string name, string field)
    {
        using var file = H5File.OpenRead(Sample($"results/{name}"));
        return file.Dataset(field).Read<double[]>()[^Points..];
    }

    [StructLayout(LayoutKind.Sequential, Pack = 4)]
    readonly record struct Attachment(NativeObjectReference1 Dataset, int Dimension);
}
