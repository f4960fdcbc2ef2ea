using Undular.Cli.Output.Pictures;

namespace Undular.Cli.Tests;

/// <summary>Pictures of closed forms on [0, 1], which must show what is there and nothing else.</summary>
public sealed class AliasingTests
{
    const int Columns = 100;
    const int Rows = 240;

    static readonly double[] Edges = [.. Even(100)];

    [Theory]
    [InlineData(101)]
    [InlineData(203)]
    public void Waves_shorter_than_a_pixel_fill_their_envelope(int waves)
    {
        var curve = SeriesOf((x, _) => Math.Sin(2 * Math.PI * waves * x)).Thinned(At(0), Columns);

        Assert.Equal(2 * Columns, curve.Y.Length);
        Assert.All(curve.Y.Chunk(2), column => Assert.Equal(2, column.Max() - column.Min(), 0.05));
    }

    [Fact]
    public void A_spike_narrower_than_a_pixel_keeps_its_height() =>
        Assert.Equal(1, SeriesOf((x, _) => Pulse((x - 0.4321) / 0.002)).Thinned(At(0), Columns).Y.Max(), 0.01);

    [Theory]
    [InlineData(103, 0, 30)]
    [InlineData(0, 243, 1500)]
    public void A_picture_shows_the_envelope_of_waves_too_short_for_it_in_space_or_time(int inSpace, int inTime, int intervals)
    {
        var picture = Picture((x, t) => x * Math.Sin(2 * Math.PI * (inSpace * x + inTime * t)), Even(intervals))!;

        Assert.True(picture.IsEnvelope);
        for (var row = 2; row < Rows - 2; row++)
            Assert.All([10, 35, 60, 85], column => Assert.Equal((column + 0.5) / Columns, picture.Values[row, column], 0.03));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Uneven_times_fall_at_their_own_heights_whichever_way_the_run_goes(bool isBackward)
    {
        var times = Even(50).Select(share => share * share);

        var picture = Picture((x, t) => x + t, isBackward ? times.Reverse() : times)!;

        Assert.False(picture.IsEnvelope || picture.IsOutrun);
        for (var row = 2; row < Rows - 2; row++)
            Assert.Equal(0.505 + (row + 0.5) / Rows, picture.Values[row, 50], 1e-3);
    }

    [Theory]
    [InlineData(10)]
    [InlineData(40)]
    public void Few_snapshots_that_are_far_apart_make_no_picture(int intervals) =>
        Assert.Null(Picture((x, t) => Pulse((x - t) / 0.02), Even(intervals)));

    [Fact]
    public void A_long_wait_between_unlike_snapshots_stays_blank()
    {
        var picture = Picture((x, t) => Pulse((x - t) / 0.05), Even(100).Select(share => share / 2).Append(1))!;

        Assert.Equal(1, picture.Values[Rows / 4, Columns / 4], 0.05);
        Assert.All(Enumerable.Range(0, Columns), column => Assert.Equal(double.NaN, picture.Values[3 * Rows / 4, column]));
    }

    [Fact]
    public void A_picture_says_when_the_waves_outrun_the_snapshots() =>
        Assert.True(Picture((x, t) => Math.Sin(2 * Math.PI * (5 * x - 70 * t)), Even(100))!.IsOutrun);

    [Fact]
    public void A_standing_wave_that_passes_through_zero_has_not_outrun_them() =>
        Assert.False(Picture((x, t) => Math.Sin(10 * Math.PI * x) * Math.Cos(20 * Math.PI * t), Even(100))!.IsOutrun);

    [Fact]
    public void A_frame_shows_what_the_snapshots_left_out_before_it_swept()
    {
        // Every frame falls on a crest of the oscillation, and alone would show it standing still.
        var film = Film.Of(SeriesOf((_, t) => Math.Cos(20 * Math.PI * t)), [.. Even(80).Select(At)], 11, Columns, default);

        Assert.All(film.Frames.Skip(1), frame => Assert.Equal((1, -1), (Math.Round(frame.Curve.Y[0], 9), Math.Round(frame.Least[0], 9))));
    }

    static double Pulse(double x) => Math.Exp(-x * x);

    static IEnumerable<double> Even(int intervals) => Enumerable.Range(0, intervals + 1).Select(index => (double)index / intervals);

    /// <summary>Only its time and its resolution are used.</summary>
    static Snapshot At(double time) => new(time, Edges, 9, [], periodic: false);

    static Series SeriesOf(Func<double, double, double> u) =>
        new("u", "x", new(0, 1), (snapshot, columns) => Curve.Of(x => u(x, snapshot.Time), snapshot, columns));

    static SpaceTimePicture? Picture(Func<double, double, double> u, IEnumerable<double> times) =>
        SpaceTimePicture.Of(SeriesOf(u), [.. times.Select(At)], Columns, Rows, default);
}
