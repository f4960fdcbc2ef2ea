using System.IO.Compression;
using Undular.Cli.Data;
using Undular.Cli.Input;

namespace Undular.Cli.Tests;

/// <summary>Files that NumPy, SciPy, Octave, h5py, xarray, pandas and openpyxl wrote. See Samples/make.py.</summary>
public sealed class ArrayFileTests : DataTest
{
    const int PastTheLimit = Limits.DataFileBytes + 8;

    public static TheoryData<string> SoundFiles =>
    [
        .. from kind in new[] { "real", "complex" }
           from path in Directory.GetFiles(Sample(kind))
           select $"{kind}/{Path.GetFileName(path)}",
    ];

    [Theory]
    [MemberData(nameof(SoundFiles))]
    public void A_file_gives_the_function_that_was_saved(string name)
    {
        var file = Open(Sample(name));

        AssertParabola(Profile(file), isComplex: name.StartsWith("complex", StringComparison.Ordinal));
        Assert.Empty(file.Contents.Value.Warnings);
    }

    [Theory]
    [InlineData("three-columns.npy", "one array (13 × 3)")]
    [InlineData("no-x.npy", "not clear where x and u are")]
    [InlineData("pickled.npy", "pickled")]
    [InlineData("no-times.npz", "3 values for each x")]
    [InlineData("square.npz", "two axes as long as x")]
    [InlineData("text.npz", "u holds text")]
    [InlineData("two-groups.h5", "both a/u and b/u")]
    [InlineData("gap.nc", "missing (NaN) at sample 5")]
    [InlineData("no-coordinate.nc", "not clear where x and u are")]
    [InlineData("classic.nc", "nccopy")]
    [InlineData("error.xlsx", "error.xlsx[Data](3): the value of x is missing")]
    [InlineData("vast.h5", "over the limit")]
    [InlineData("far-corner.xlsx", "over the limit")]
    public void A_file_that_is_broken_or_unclear_is_refused(string name, string cause) =>
        Assert.Contains(cause, Refusal(Sample($"other/{name}")).Message);

    [Fact]
    public void The_case_can_choose_columns_groups_and_sheets()
    {
        DataFile Chosen(string name, ColumnChoice argument, ColumnChoice value) => Open(Sample(name)) with { Columns = (argument, value) };

        var matrix = Chosen("other/three-columns.npy", new(null, 2), new(null, 3)) with { ImaginaryColumn = new(null, 1) };
        AssertParabola(Profile(matrix), isComplex: true);
        AssertParabola(Profile(Chosen("other/two-groups.h5", new("x", 0), new("/b/u", 0))), isComplex: false);
        AssertParabola(Profile(Open(Sample("other/two-sheets.xlsx")) with { Sheet = new("second", 0) }), isComplex: false);
    }

    [Fact]
    public void A_choice_among_sheets_is_said_unless_the_case_makes_it()
    {
        var path = Sample("other/two-sheets.xlsx");
        string[] command = ["--json", .. Sets("domain=[0, 6]", "exact=", "end_time=1e-3", $"initial.file='{path}'")];

        Assert.Contains("unread-sheet", Run(Soliton, command).Succeeded().WarningCodes);
        Assert.DoesNotContain("unread-sheet", Run(Soliton, [.. command, "--set", "initial.sheet=3"]).Succeeded().WarningCodes);
        Run(Soliton, [.. command, "--set", "initial.sheet=Secnd"]).Refused("Did you mean 'Second'?");
    }

    [Fact]
    public void Arrays_give_boundary_values_coefficients_and_the_time_to_continue_from()
    {
        AssertParabola(Open(Sample("other/gauge.npz")).History("u", (0, 6)), isComplex: false);
        Assert.Equal(Grid.Select(x => Parabola(x).Real), Open(Sample("real/octave.mat")).Coefficient("b").Values);
        Assert.Equal(2, Open(Sample("real/snapshots.npz")).Time);
        Assert.Equal(0, (Open(Sample("real/snapshots.npz")) with { IsBackward = true }).Time);
    }

    [Theory]
    [InlineData("u.npy")]
    [InlineData("xl/sharedStrings.xml")]
    public void An_archive_that_unpacks_past_the_limit_is_refused(string entry)
    {
        using (var archive = ZipFile.Open(PathOf("small"), ZipArchiveMode.Create))
        using (var stream = archive.CreateEntry(entry, CompressionLevel.Fastest).Open())
            stream.Write(new byte[PastTheLimit]);

        Assert.Equal("over-limit", Refusal(PathOf("small")).Code);
    }

    [Fact]
    public void A_mat_file_is_refused_by_the_size_that_it_declares()
    {
        const int matrix = 14, compressed = 15;
        using var packed = new MemoryStream();
        using (var stream = new ZLibStream(packed, CompressionLevel.Fastest, leaveOpen: true))
            stream.Write([.. BitConverter.GetBytes(matrix), .. BitConverter.GetBytes(PastTheLimit)]);
        var header = File.ReadAllBytes(Sample("real/columns.mat"))[..128];
        byte[] tag = [.. BitConverter.GetBytes(compressed), .. BitConverter.GetBytes((int)packed.Length)];

        var path = Write("small", [.. header, .. tag, .. packed.ToArray()]);

        Assert.Equal("over-limit", Refusal(path).Code);
    }

    [Theory]
    [InlineData("real/records.npy")]
    [InlineData("real/snapshots.npz")]
    [InlineData("complex/structure.mat")]
    [InlineData("complex/octave-text.mat")]
    [InlineData("real/packed.nc")]
    [InlineData("real/titled.xlsx")]
    public void Damage_gives_a_function_or_a_message(string name)
    {
        var sound = File.ReadAllBytes(Sample(name));
        var random = new Random(5);
        var refusals = 0;
        for (var round = 0; round < 40; round++)
        {
            var damaged = sound[..(round % 8 == 0 ? random.Next(sound.Length) : sound.Length)];
            for (var edit = 0; edit < 3 && damaged.Length > 0; edit++)
                damaged[random.Next(damaged.Length)] = (byte)random.Next(256);

            var fault = Record.Exception(() => Profile(Open(Write("damaged", damaged))));
            Assert.True(fault is null or InputException, $"Round {round}: {fault}");
            refusals += fault is null ? 0 : 1;
        }

        Assert.NotEqual(0, refusals);
    }
}
