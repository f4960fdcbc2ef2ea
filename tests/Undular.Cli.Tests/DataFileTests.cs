using System.Text;

namespace Undular.Cli.Tests;

public sealed class DataFileTests : ToolTest
{
    const string FromFile = """
        equation = "kdv"
        domain = [0, 6]
        end_time = 0.001
        initial = { file = "wave.dat" }
        space = { degree = 3, cells = 24 }
        time = { step = 0.001 }
        output = { points = 61 }
        """;

    static readonly (double X, double U)[] Wave =
        [.. Enumerable.Range(0, 25).Select(index => (index / 4.0, Math.Round(Math.Sin(index * Math.PI / 12), 6) + 0.0))];
    static readonly string Clean = "x,u\n" + Table("{0},{1}");

    static readonly Dictionary<string, byte[]> Forms = new Dictionary<string, string>
    {
        ["semicolons"] = Clean.Replace(',', ';'),
        ["tabs"] = Clean.Replace(',', '\t'),
        ["aligned spaces"] = "   x   u\n" + Table("{0,9:F3} {1,12:F6} "),
        ["commas with spaces"] = Clean.Replace(",", " , "),
        ["decimal commas with semicolons"] = Clean.Replace(',', ';').Replace('.', ','),
        ["decimal commas with tabs"] = Table("{0:F3}\t{1}").Replace('.', ','),
        ["decimal commas with spaces"] = Table("{0:F2} {1:F6}").Replace('.', ','),
        ["decimal commas in quotes"] = "\"x\",\"u\"\n" + Table("\"{0}\";\"{1}\"").Replace('.', ',').Replace(';', ','),
        ["Windows line ends"] = Clean.Replace("\n", "\r\n"),
        ["old Mac line ends"] = Clean.Replace('\n', '\r'),
        ["a title and comments"] = "Tank run 3, gauge 12\n# 25 samples\n% by hand\n\n" + Clean + "# end\n",
        ["a title with numbers over spaces"] = "Run 3 of 5\n" + Table("{0} {1}"),
        ["a commented header in the other order"] = "# u x\n" + Table("{1} {0}"),
        ["no header"] = Table("{0},{1}"),
        ["capitals and units"] = "U [m];X (m)\n" + Table("{1};{0}"),
        ["a row of units"] = "u,x\nm,m\n" + Table("{1},{0}"),
        ["blank rows"] = "\n" + Clean.Replace("\n", "\n,\n  \n"),
        ["Fortran exponents"] = Table("{0:0.000000E+00}  {1:0.000000E+00}").Replace('E', 'D'),
        ["Fortran's three-digit exponents"] = Table("{0} {1:0.000000E+000}").Replace("E", ""),
        ["Unicode minus"] = Clean.Replace('-', '−'),
        ["descending x"] = "x,u\n" + string.Join('\n', Table("{0},{1}").Split('\n').Reverse()),
        ["a periodic grid without its last point"] = Clean[..Clean.LastIndexOf("6,", StringComparison.Ordinal)],
        ["an index and a note"] = ",x,u,note\n" + Table("7,{0},{1},fine"),
        ["a separator after each row"] = Clean.Replace("\n", ",\n"),
        ["a comment that names u first"] = "# u(x) profile\n" + Table("{0} {1}"),
        ["a remark above a header"] = "# u, measured\npos,eta\n" + Table("{0},{1}"),
        ["a commented header with a label and commas"] = "# columns: u, x\n" + Table("{1} {0}"),
        ["a commented header that names one column"] = "#\tu\tposition\n" + Table("{1}\t{0}"),
        ["a header far above the data"] = "u,x\n# a\n# b\n# c\n# d\n" + Table("{1},{0}"),
        ["units apart from their names"] = "u [m] x [m]\n" + Table("{1} {0}"),
        ["closing comments"] = Table("{0},{1}  # it's 5\" deep, or 6"),
        ["a temperature that rises"] = "x,u,T\n" + Table("{0},{1},{0}"),
        ["a time for each sample"] = "t,x,u\n" + Table("{1},{0},{1}"),
        ["a clock"] = "x,u,t\n" + Table("{0},{1},12:30"),
        ["a name with and without a unit"] = "x,u(t=0),u\n" + Table("{0},9,{1}"),
        ["a count of the rows"] = "25\n" + Table("{0} {1}"),
        ["a count above a header"] = "25,\nu,x\n" + Table("{1},{0}"),
        ["a count of rows and columns"] = "25 2\n" + Table("{0} {1}"),
        ["a count with a word"] = "25 points\n" + Table("{0} {1}"),
        ["two long rows"] = $"{Table("{0} ").Replace("\n", "")}\n{Table("{1} ").Replace("\n", "")}",
        ["long rows with names"] =
            $"u{Table(",{1}").Replace("\n", "")}\nv{Table(",7").Replace("\n", "")}\nx{Table(",{0}").Replace("\n", "")}",
        ["quoted line breaks"] = "x,\"u\n(m)\",note\n" + Table("{0},{1},\"gauge \"\"A\"\",\n# reset\""),
        ["a quote that quotes nothing"] = "A 12\" pipe\nx,u,note\n" + Table("{0},{1},3\" deep"),
    }.ToDictionary(form => form.Key, form => Encoding.UTF8.GetBytes(form.Value)).Concat(new Dictionary<string, byte[]>
    {
        ["UTF-8 with a mark"] = Encoding.UTF8.GetBytes('\ufeff' + Table("{0},{1}")),
        ["UTF-16"] = Encoding.Unicode.GetBytes('\ufeff' + Clean),
        ["UTF-16, big-endian, with no mark"] = Encoding.BigEndianUnicode.GetBytes(Clean),
        ["a legacy code page"] = Encoding.Latin1.GetBytes("Höhe in µm\n" + Clean),
    }).ToDictionary();

    public static TheoryData<string> FormNames => [.. Forms.Keys];

    [Theory]
    [MemberData(nameof(FormNames))]
    public void A_file_as_people_save_it_gives_the_same_bits_as_a_clean_one(string form) =>
        Assert.Equal(Solve(Encoding.UTF8.GetBytes(Clean)), Solve(Forms[form]));

    [Fact]
    public void Samples_are_interpolated_smoothly()
    {
        Solve(Encoding.UTF8.GetBytes(Clean));

        // Straight lines between these samples would be 8e-3 off.
        Assert.All(Rows("u.csv")[..61], row => Assert.Equal(Math.Sin(row[1] * Math.PI / 3), row[2], 3e-5));
    }

    [Theory]
    [InlineData("1,0.866025", "1,", "(6)", "missing")]
    [InlineData("1,0.866025", ",0.866025", "(6)", "x is missing")]
    [InlineData("1,0.866025", "1,NaN", "(6)", "missing")]
    [InlineData("1,0.866025", "#N/A,1", "(6)", "missing")]
    [InlineData("1,0.866025", "#REF!,#REF!", "(6)", "#REF!")]
    [InlineData("1,0.866025", "#DIV/0!,1", "(6)", "#DIV/0!")]
    [InlineData("1,0.866025", "#¡VALOR!,1", "(6)", "#¡VALOR!")]
    [InlineData("1,0.866025", "#####,1", "(6)", "#####")]
    [InlineData("1,0.866025", "1, #NAME?", "(6)", "#NAME?")]
    [InlineData("x,u\n0,0\n", "x,u\n#REF!,#REF!\n", "(2)", "#REF!")]
    [InlineData("x,u\n0,0\n", "x,u\nO,0\n", "(2)", "not a number")]
    [InlineData("x,u\n", "26\n", "(1)", "counts 26 rows where 25 follow")]
    [InlineData("1,0.866025\n1.25,0.965926", "1,0.866025,\"\n1.25,0.965926,\"", "(6)", "a quote that opens here")]
    [InlineData("1,0.866025", "0.9,0.8,\"a\nb\"\n1,", "(8)", "missing")]
    [InlineData("1,0.866025", "1,O.866", "(6)", "'O.866' is not a number")]
    [InlineData("1,0.866025", "1,1e999", "(6)", "too large")]
    [InlineData("1,0.866025", "1,0,866025", "(6)", "3 values")]
    [InlineData("1,0.866025", "1,\"0,866025\"", "(6)", "one decimal mark")]
    [InlineData("1,0.866025", "0.75,0.866025", "(6)", "repeated from line 5")]
    [InlineData("1,0.866025", "0.1,0.866025", "(6)", "out of order")]
    [InlineData("x,u\n0,0\n", "0,\n", "(1)", "missing")]
    [InlineData("x,u\n0,0\n", "0,zero\n", "(1)", "not a number")]
    [InlineData("5.75,-0.258819\n6,0\n", "", "(24)", "do not cover the domain")]
    [InlineData("x,u\n0,0\n0.25,0.258819\n", "", "(1)", "do not cover the domain")]
    public void A_broken_file_is_refused_with_the_line_and_the_cause(string sound, string broken, string line, string cause)
    {
        Assert.Contains(sound, Clean);
        Write("wave.dat", Clean.Replace(sound, broken));

        Assert.Equal("invalid-data", Run(FromFile, "--json").Refused("wave.dat" + line, cause).ErrorCode);
    }

    [Theory]
    [InlineData("", "no row holds two numbers")]
    [InlineData("x,u\n", "no row holds two numbers")]
    [InlineData("0,1\n", "only one sample")]
    [InlineData("x,u,u\n0,1,2\n6,1,2\n", "two columns are named 'u'")]
    [InlineData("# u position\n0 1\n3 2\n6 7\n", "may be a header")]
    [InlineData("x,u,T\n0,1,20\n6,1,20\n0,2,25\n6,2,25\n", "repeated")]
    [InlineData("x,u,t\n0,1,1\n3,1,1\n3,2,2\n6,2,2\n", "repeated")]
    [InlineData("0 2 4 6 8\n1 1 1 1\n", "wave.dat(2): the value of u is missing")]
    [InlineData("PK\u0003\u0004\0\0\u0008 spreadsheet", "not a text file")]
    public void A_file_without_a_clear_table_is_refused(string text, string cause)
    {
        Write("wave.dat", text);

        Run(FromFile).Refused("wave.dat", cause);
    }

    [Theory]
    [InlineData("[1, 3]")]
    [InlineData("['Position', 'eta']")]
    public void Among_several_columns_the_case_must_choose(string columns)
    {
        var clean = Solve(Encoding.UTF8.GetBytes(Clean));
        var wide = Encoding.UTF8.GetBytes("position,depth,eta\n" + Table("{0},9,{1}"));

        Assert.Equal(clean, Solve(wide, $"initial.columns={columns}"));
        Run(FromFile).Refused("wave.dat(2)", "columns = [1, 2]");
    }

    [Fact]
    public void A_whole_name_picks_one_of_several_that_differ_in_their_brackets()
    {
        var clean = Solve(Encoding.UTF8.GetBytes(Clean));

        Assert.Equal(clean, Solve(Encoding.UTF8.GetBytes("x,u(t=0),u(t=1)\n" + Table("{0},9,{1}")), "initial.columns=['x', 'u(t=1)']"));
        Run(FromFile).Refused("two columns are named 'u'");
        Write("wave.dat", "x,u(t=0)\n" + Table("{0},{1}"));
        Run(FromFile, "--set", "initial.columns=['x', 'u(t=1)']").Refused("no column is named 'u(t=1)'");
    }

    [Fact]
    public void A_first_sample_that_happens_to_count_the_others_is_kept()
    {
        Solve("6 2\n5 1\n4 1\n3 1\n2 1\n1 1\n0 2\n"u8.ToArray());

        Assert.Equal(2, Rows("u.csv")[60][2], 1e-3);
    }

    [Theory]
    [InlineData(",", 1.25)]
    [InlineData(".", 1250)]
    public void A_comma_that_could_group_thousands_must_be_explained(string mark, double value)
    {
        Solve("0;1,250\n3;1,250\n6;1,250"u8.ToArray(), $"initial.decimal={mark}");

        Assert.Equal(value, Rows("u.csv")[0][2], 1e-9);
        Run(FromFile).Refused("wave.dat(1)", "thousands");
    }

    [Theory]
    [InlineData("half.csv", 1e-4)]
    [InlineData("half.h5", 1e-12)]
    public void A_run_goes_on_from_the_last_snapshot_of_its_own_output(string name, double tolerance)
    {
        var fixedSteps = Sets("time.step=0.01", "output.points=2001");
        Run(Soliton, [.. fixedSteps, "--out", PathOf("whole.csv")]).Succeeded();
        Run(Soliton, [.. fixedSteps, "--out", PathOf(name), .. Sets("end_time=0.25", "output.snapshots=5")]).Succeeded();

        Run(Soliton, [.. fixedSteps, "--out", PathOf("rest.csv"), .. Sets("end_time=0.25", "exact=", $"initial.file={name}")]).Succeeded();

        Assert.All(Rows("whole.csv")[2001..].Zip(Rows("rest.csv")[2001..]), pair => Assert.Equal(pair.First[2], pair.Second[2], tolerance));
    }

    [Fact]
    public void An_hdf5_file_that_is_cut_short_or_too_narrow_is_refused()
    {
        Run(Soliton, "--out", PathOf("u.h5")).Succeeded();
        Write("cut.h5", Bytes("u.h5")[..500]);

        Run(Soliton, "--set", "initial.file=cut.h5").Refused("cut.h5", "damaged");
        Run(Soliton, Sets("initial.file=u.h5", "domain=[-30, 30]")).Refused("u.h5", "do not cover");
    }

    [Fact]
    public void Boundary_values_come_from_a_gauge_file()
    {
        Write(
            "gauge.txt",
            "Time;Level\n"
                + string.Concat(Enumerable.Range(0, 26).Select(index => $"{index / 50.0};{SolitonAt(-2, index / 50.0)}\n"))
                    .Replace('.', ','));
        var bounded = Sets("domain=[-2, 20]", "boundary={ left = { u = { file = 'gauge.txt' } }, right = { u = 0, u_x = 0 } }");

        Assert.InRange(Run(Soliton, ["--json", .. bounded]).Succeeded().Number("errors.linf"), 0, 2e-5);
        Run(Soliton, [.. bounded, "--set", "end_time=0.6"]).Refused("gauge.txt(27)", "do not cover the run");
    }

    static string Table(string rowFormat) =>
        string.Concat(
            Wave.Select(sample =>
                string.Format(System.Globalization.CultureInfo.InvariantCulture, rowFormat + "\n", sample.X, sample.U)));

    byte[] Solve(byte[] data, params string[] settings)
    {
        Write("wave.dat", data);
        Run(FromFile, ["--out", PathOf("u.csv"), .. Sets(settings)]).Succeeded();
        return Bytes("u.csv");
    }
}
