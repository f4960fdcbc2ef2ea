using System.Xml.Linq;
using PureHDF;
using SkiaSharp;
using Undular.Cli.Files;
using Undular.Cli.Output;

namespace Undular.Cli.Tests;

public sealed class OutputTests : ToolTest
{
    const string Hostile = "</script><img src=x onerror=alert(1)> /* data */ & <!--";

    [Fact]
    public void Csv_has_a_row_for_each_sample_of_each_snapshot()
    {
        Run(Soliton, "--set", "output.snapshots=2", "--out", PathOf("u.CSV")).Succeeded();

        var rows = Rows("u.CSV");
        Assert.StartsWith("t,x,u\n0,-20,", File.ReadAllText(PathOf("u.CSV")));
        Assert.Equal([(0, 101), (0.25, 101), (0.5, 101)], rows.CountBy(row => row[0]).Select(count => (count.Key, count.Value)));
        Assert.Equal(20, rows[^1][1]);
        Assert.All(rows, row => Assert.Equal(SolitonAt(row[1], row[0]), row[2], 2e-4));
    }

    [Fact]
    public void Hdf5_holds_the_same_bits_as_the_csv_and_all_that_made_them()
    {
        Run(Soliton, "--set", "output.snapshots=2", "--out", PathOf("u.csv"), "--out", PathOf("u.h5")).Succeeded();

        using var file = H5File.OpenRead(PathOf("u.h5"));
        Assert.Equal(Rows("u.csv").Select(row => row[2]), file.Dataset("u").Read<double[]>());
        Assert.Equal([0, 0.25, 0.5], file.Dataset("t").Read<double[]>());
        Assert.Equal([3UL, 64, 4], file.Dataset("coefficients").Space.Dimensions);
        Assert.Equal(Enumerable.Range(0, 65).Select(edge => -20 + 0.625 * edge), file.Dataset("mesh").Read<double[]>());
        Assert.All(file.Dataset("invariants/mass").Read<double[]>(), mass => Assert.Equal(2, mass, 1e-7));
        Assert.Equal(Soliton, file.Attribute("case").Read<string>());
        Assert.Equal("output.snapshots=2", file.Attribute("overrides").Read<string>());
        Assert.Equal(typeof(Problem).Assembly.GetName().Version!.ToString(3), file.Attribute("version").Read<string>());
    }

    [Theory]
    [InlineData(3, false)]
    [InlineData(40, true)]
    public void A_plot_is_labelled_and_shows_space_time_when_there_are_many_snapshots(int snapshots, bool hasPicture)
    {
        Run(Soliton, ["--out", PathOf("u.svg"), .. Sets($"output.snapshots={snapshots}", $"title={Hostile}")]).Succeeded();

        var elements = XDocument.Load(PathOf("u.svg")).Descendants().ToList();
        var labels = elements.Where(element => element.Name.LocalName == "text").Select(element => element.Value.Trim()).ToList();
        Assert.All([Hostile, "x", "u", "t = 0.5", "exact"], label => Assert.Contains(label, labels));
        Assert.Equal(hasPicture, labels.Contains("t"));
        Assert.Equal(hasPicture, elements.Exists(element => element.Name.LocalName == "image"));
    }

    [Fact]
    public void An_svg_title_keeps_the_letters_that_the_font_lacks()
    {
        const string title = "孤立波 การไหล 🌊 𝑢";

        Run(Soliton, "--out", PathOf("u.svg"), "--set", $"title={title}").Succeeded();

        Assert.Single(XDocument.Load(PathOf("u.svg")).Descendants(), element => element.Name.LocalName == "text" && element.Value == title);
    }

    [Fact]
    public void Hdf5_has_dimension_scales_and_keeps_its_own_strings_of_variable_length()
    {
        Run(Soliton, "--out", PathOf("u.h5")).Succeeded();

        using var file = PureHDF.H5File.OpenRead(PathOf("u.h5"));
        Assert.All(["t", "x", "mesh", "cell", "mode"], name =>
        {
            var kind = file.Dataset(name).Attribute("CLASS");
            Assert.Equal((PureHDF.H5DataTypeClass.String, 16, "DIMENSION_SCALE"), (kind.Type.Class, kind.Type.Size, kind.Read<string>()));
        });
        var scales = file.Dataset("u").Attribute("DIMENSION_LIST").Read<PureHDF.VOL.Native.NativeObjectReference1[][]>();
        Assert.Equal(["t", "x"], scales.Select(scale => file.Get(Assert.Single(scale)).Name));
        Assert.Equal(PureHDF.H5DataTypeClass.VariableLength, file.Attribute("case").Type.Class);
        Assert.Equal(Soliton, file.Attribute("case").Read<string>());
    }

    [Fact]
    public void A_png_has_its_title_on_a_machine_with_no_fonts()
    {
        Write("case.toml", Soliton);
        Variables["FONTCONFIG_FILE"] = Write("fonts.conf", "<fontconfig/>");

        Finish(Start("run", "case.toml", "--out", "u.png")).Succeeded();

        using var picture = SKBitmap.Decode(PathOf("u.png"));
        Assert.InRange(picture.Pixels.Take(50 * picture.Width).Count(pixel => pixel.Red < 128), 300, 10_000);
    }

    [Fact]
    public void The_page_is_self_contained_and_keeps_user_text_as_text()
    {
        Run($"# {Hostile}\n{Soliton}", ["--out", PathOf("u.html"), .. Sets("output.snapshots=4", $"title={Hostile}")]).Succeeded();

        var page = File.ReadAllText(PathOf("u.html"));
        Assert.DoesNotMatch("<img|<!--|src=\"|href=|https?://|innerHTML", page);
        var data = new PageData(page);
        Assert.Equal(Hostile, data.Json.GetProperty("title").GetString());
        Assert.All(data.LastCurve("fields", 0), point => Assert.Equal(SolitonAt(point.X, 0.5), point.Y, 3e-3));
    }

    [Theory]
    [InlineData("u.pgn", "Did you mean '.png'?")]
    [InlineData("missing/u.csv", "does not exist")]
    [InlineData("folder.csv", "is a folder")]
    [InlineData("input.csv", "would overwrite")]
    public void A_bad_path_is_refused_before_the_run(string name, string advice)
    {
        Directory.CreateDirectory(PathOf("folder.csv"));
        Write("input.csv", "-20,0\n20,0");

        Run(
            Soliton,
            ["--out", PathOf("good.csv"), "--out", PathOf(name), .. Sets("end_time=1e6", "initial.file=input.csv")])
                .Refused(advice);

        Assert.Equal(["case.toml", "input.csv"], Directory.GetFiles(Folder).Select(Path.GetFileName).Order());
    }

    [Fact]
    public void A_file_is_replaced_only_by_a_complete_one()
    {
        var path = Write("u.csv", "old");

        Assert.Throws<IOException>(() => AtomicFile.WriteText(path, writer =>
        {
            writer.Write(new string('x', 1_000_000));
            throw new IOException("The disk is full.");
        }));

        Assert.Equal("old", File.ReadAllText(path));
        Assert.Equal([path], Directory.GetFiles(Folder));
    }

    [Fact]
    public void One_file_that_cannot_be_written_does_not_lose_the_others()
    {
        var failures = OutputFiles.WriteEach(
            [PathOf("gone/a.csv"), PathOf("b.csv")], path => AtomicFile.WriteText(path, writer => writer.Write("result")));

        Assert.Contains("a.csv' could not be written", Assert.Single(failures));
        Assert.Equal("result", File.ReadAllText(PathOf("b.csv")));
    }

    [UnixFact]
    public void A_link_is_written_through()
    {
        File.CreateSymbolicLink(PathOf("link.csv"), Write("real.csv", "old"));

        Run(Soliton, "--out", PathOf("link.csv")).Succeeded();

        Assert.NotNull(new FileInfo(PathOf("link.csv")).LinkTarget);
        Assert.Equal(202, Rows("real.csv").Length);
    }
}
