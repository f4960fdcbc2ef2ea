using Undular.Cli.Input;

namespace Undular.Cli.Tests;

/// <summary>Nothing in a row of text is dropped in silence.</summary>
public sealed class WholeRowTests : DataTest
{
    static readonly double[] Centres = [.. Enumerable.Range(0, 12).Select(index => 0.25 + index / 2.0)];

    [Theory]
    [InlineData("", "{0} {1} {3} {4}im")]
    [InlineData("x,u\n", "{0},{1} {3} {4}im")]
    [InlineData("", "{0}\t{1}f0 {3} {4}f0im")]
    [InlineData("", "   {0:F4} + 0.0000i   {1:F5} {3} {4:F4}i")]
    [InlineData("", "{0},{1:E6}{3}{4:E6}i")]
    [InlineData("", "{0} {1} {3}{4}j")]
    [InlineData("", "({0}+0j) ({1}+{2}j)")]
    [InlineData("", "{0}\t{1} {3} {4}*I")]
    [InlineData("", "{0} {1} {3} {4} I")]
    [InlineData("", "{0},\"{1}*^0 {3} {4}`16.*^0*I\"")]
    [InlineData("", "{{{0}, {1} {3} {4}*I}}")]
    [InlineData("", "{0},Complex[{1}, {2}]")]
    [InlineData("", "{0},({1},{2})")]
    [InlineData("", "{0} ( {1}D+00 , {2}D+00 )")]
    [InlineData("x,u,u_im\n", "{0},{1},{2}")]
    [InlineData("x Re(u) Im(u)\n", "{0} {1} {2}")]
    [InlineData("# position Im[u] Re[u]\n", "{0} {2} {1}")]
    [InlineData("X (m);U (real);U (imag)\n", "{0};{1};{2}")]
    [InlineData("x,real part of u [V],imaginary part of u [V]\n", "{0},{1},{2}")]
    [InlineData("x,u.real,u.imag\n", "{0},{1},{2}")]
    [InlineData("x,ui,ur\n", "{0},{2},{1}")]
    [InlineData("x,re,im\n", "{0},{1},{2}")]
    [InlineData("x,u,imag\n", "{0},{1},{2}")]
    public void A_complex_value_keeps_its_imaginary_part(string header, string row)
    {
        var file = Open(Write("wave.txt", header + Table(row)));

        AssertParabola(Profile(file), isComplex: true);
        Assert.Empty(file.Contents.Value.Warnings);
    }

    [Theory]
    [InlineData("0 1\n3 -2i\n6 1\n", 0, -2)]
    [InlineData("0 1\n3 -2 I\n6 1\n", 0, -2)]
    [InlineData("0,1\n3,I\n6,1\n", 0, 1)]
    [InlineData("0\t1\n3\t2 - I\n6\t1\n", 2, -1)]
    [InlineData("0;1\n3;0,5-1,25i\n6;1\n", 0.5, -1.25)]
    [InlineData("0 1\n3 (0,5;-1,25)\n6 1\n", 0.5, -1.25)]
    [InlineData("0 1\n3 (0.5,-105)\n6 1\n", 0.5, -105)]
    [InlineData("0 1\n3 2.5e-1j\n6 1\n", 0, 0.25)]
    public void One_complex_value_among_real_ones_is_read(string text, double real, double imaginary)
    {
        var read = Profile(Open(Write("wave.txt", text)));

        Assert.Equal(real, read.Real(3), 1e-12);
        Assert.Equal(imaginary, read.Imaginary!(3), 1e-12);
    }

    [Theory]
    [InlineData("0 1 + 1q\n3 1 + 2q\n6 1 + 3q\n", "'1q' is not an imaginary part")]
    [InlineData("0 1 + 1im\n3 1 + NaN*im\n6 1 + 3im\n", "(2): '1+NaN*im' is not a number")]
    [InlineData("0 1\n3+1j 1\n6 1\n", "(2): x must be real")]
    [InlineData("0;1,5\n3;(0,35)\n6;1,5\n", "'(0,35)' is not a number")]
    [InlineData("x,Im(u)\n0,1\n6,1\n", "no column u_re")]
    [InlineData(",x\n0,0\n1,3\n2,6\n", "no header names x and u")]
    [InlineData("0,1\n3,2\n4,2\n5,2\n6,2\n", "taken for a header")]
    public void A_row_that_cannot_be_read_whole_is_refused(string text, string cause) =>
        Assert.Contains(cause, Refusal(Write("wave.txt", text)).Message);

    [Theory]
    [InlineData("x,u,phase\n", "{0},{1},{2}", "Column 3 ('phase')")]
    [InlineData("x,u,u_i\n", "{0},{1},{2}", "Column 3 ('u_i')")]
    [InlineData("", "{0} {1} kPa", "Column 3 ('kPa')")]
    public void A_column_that_is_not_read_is_named(string header, string row, string named)
    {
        var path = Write("wave.txt", header + Table(row));
        var (inferred, chosen) = (Open(path), Open(path) with { Columns = (new(null, 1), new(null, 2)) });

        AssertParabola(Profile(inferred), isComplex: false);
        AssertParabola(Profile(chosen), isComplex: false);
        Assert.Contains(named, Assert.Single(inferred.Contents.Value.Warnings).Message);
        Assert.Empty(chosen.Contents.Value.Warnings);
    }

    [Fact]
    public void A_title_that_could_be_a_spoilt_sample_is_named()
    {
        var file = Open(Write("wave.csv", "about -0.5,0.7\n" + Table("{0},{1}")));

        AssertParabola(Profile(file), isComplex: false);
        Assert.Equal("skipped-row", Assert.Single(file.Contents.Value.Warnings).Code);
    }

    [Fact]
    public void A_column_that_another_setting_reads_is_not_named()
    {
        Write("wave.txt", "x,u,load\n" + Table("{0},{1},{2}"));
        string[] command = ["--json", .. Sets("domain=[0, 6]", "exact=", "end_time=1e-3", "initial.file=wave.txt")];

        Assert.Contains("unread-column", Run(Soliton, command).Succeeded().WarningCodes);
        var both = Run(Soliton, [.. command, "--set", "source={ file = 'wave.txt', columns = ['x', 'load'] }"]);
        Assert.DoesNotContain("unread-column", both.Succeeded().WarningCodes);
    }

    [Fact]
    public void A_numbered_row_that_does_not_fit_is_a_header_and_is_said_to_be() => Assert.All(
        [
            "0,1\n" + Table("{0},{1}"),
            "0,1\n" + Table("{0},{1}", Grid.Reverse()),
            "0,1\n" + Table("{0},{1}", Centres),
            ",0,1\n" + Table("7,{0},{1}"),
        ],
        text =>
        {
            var file = Open(Write("wave.csv", text));
            AssertParabola(Profile(file), isComplex: false);
            Assert.Equal("numbered-header", Assert.Single(file.Contents.Value.Warnings).Code);
        });

    [Theory]
    [InlineData("0,1\n2,5\n4,5\n6,5\n")]
    [InlineData("0,1\n6,5\n")]
    [InlineData("0,1\n5,5\n6,5\n")]
    [InlineData("0,1\n1,5\n3,5\n4,5\n6,5\n")]
    [InlineData("x,u\n0,1\n3,5\n4,5\n5,5\n6,5\n")]
    public void A_first_sample_may_be_0_1(string text)
    {
        var file = Open(Write("wave.csv", text));

        Assert.Equal(1, Profile(file).Real(0), 1e-12);
        Assert.Empty(file.Contents.Value.Warnings);
    }

    [Fact]
    public void Cell_centres_and_gauss_points_cover_a_bounded_domain()
    {
        double[] twoGaussPoints = [.. Centres.SelectMany(centre => new[] { centre - 0.25 / Math.Sqrt(3), centre + 0.25 / Math.Sqrt(3) })];
        double[] chebyshev = [.. Enumerable.Range(0, 9).Select(index => 3 - 3 * Math.Cos((index + 0.5) * Math.PI / 9))];
        double[] radau = [.. Enumerable.Range(0, 9).Select(index => 3 - 3 * Math.Cos(index * Math.PI / 8.5))];

        Assert.All([Centres, twoGaussPoints, chebyshev, radau], grid =>
            AssertParabola(Profile(Open(Write("wave.csv", Table("{0},{1}", grid)))), isComplex: false));
    }

    [Fact]
    public void A_grid_that_was_cut_short_is_still_refused()
    {
        Assert.All([Grid[1..^1], Centres[1..], [.. Grid.Select(x => x * 0.96)]], grid =>
            Assert.Contains("do not cover", Refusal(Write("wave.csv", Table("{0},{1}", grid))).Message));
        Assert.Throws<InputException>(() => Open(Write("wave.csv", Table("{0},{1}", Centres))).History("u", (0, 6)));
    }
}
