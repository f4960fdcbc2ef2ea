namespace Undular.Cli.Output.Pictures;

/// <summary>A series as colours over its axis and time, filtered in both so that nothing aliases.</summary>
/// <param name="Values">A value for each pixel, by row from the least time and by column. It is NaN where nothing is known.</param>
/// <param name="Times">The range of the rows.</param>
/// <param name="IsEnvelope">Whether some waves are too short for the pixels, so that their envelope is shown.</param>
internal sealed record SpaceTimePicture(double[,] Values, Interval Times, bool IsEnvelope)
{
    public const string OutrunNote = "The waves outrun the snapshots, and may seem to move as they do not. Save more snapshots.";

    /// <summary>So few snapshots may all look alike by chance, as in a stroboscope, and are never joined.</summary>
    const int MostNeverJoined = 24;

    /// <summary>Two snapshots are blended only if they differ by less than this share of the range everywhere.</summary>
    const double MostBlendedChange = 0.1;

    /// <summary>Others are each held for a few pixels: long enough that so many even intervals leave no gap.</summary>
    const int FewestIntervalsHeld = 60;

    /// <summary>A pixel that has less than this share of its weight lies in a gap.</summary>
    const double LeastWeight = 0.4;

    /// <summary>The filter has hidden a wave where its amplitude passes the contrast left around it by this share of the range.</summary>
    const double LeastHiddenAmplitude = 0.05;

    /// <summary>A change between snapshots is not seen if its root mean square is below this share of the range.</summary>
    const double LeastVisibleChange = 0.05;

    const int SnapshotsSurveyed = 17;

    /// <summary>Whether the waves move by much of their length between snapshots. No filter can then tell which way they went.</summary>
    public bool IsOutrun { get; private init; }

    public Interval Range { get; } = Interval.Of(Values.Cast<double>());

    public bool IsBlank => Values.Cast<double>().All(double.IsNaN);

    /// <returns>Null if the snapshots are few and far apart, so that they are better drawn one by one.</returns>
    public static SpaceTimePicture? Of(
        Series series, IReadOnlyList<Snapshot> snapshots, int columns, int rows, CancellationToken cancellationToken)
    {
        if (snapshots.Count <= MostNeverJoined)
            return null;

        var times = Interval.Between(snapshots[0].Time, snapshots[^1].Time);
        var range = Interval.Of(snapshots.Spread(SnapshotsSurveyed).Select(snapshot => series.Thinned(snapshot, columns)));
        var pixels = Enumerable.Range(0, rows).Select(_ => new PixelRow(columns)).ToArray();
        var earlier = Place(snapshots[0]);
        double change = 0, variation = 0;
        foreach (var snapshot in snapshots.Skip(1))
        {
            cancellationToken.ThrowIfCancellationRequested();
            var later = Place(snapshot);
            var isFilled = Fill(pixels, earlier, later);
            if (!isFilled && snapshots.Count <= FewestIntervalsHeld)
                return null;

            var sums = later.Row.Against(earlier.Row);
            change += sums.Change;
            variation += sums.Variation;
            earlier = later;
        }

        var side = series.IsSpectrum ? 0 : EnvelopeSide(pixels, columns);
        var values = new double[rows, columns];
        for (var row = 0; row < rows; row++)
        {
            for (var column = 0; column < columns; column++)
                values[row, column] = range.At(Shown(pixels[row], column, side));
        }

        // A sine wave changes by as much as it varies when it moves a sixth of its length.
        var unseen = LeastVisibleChange * LeastVisibleChange * columns * snapshots.Count;
        return new(values, times, side != 0) { IsOutrun = !series.IsSpectrum && change > variation + unseen };

        PlacedRow Place(Snapshot snapshot)
        {
            var curve = series.In(snapshot, columns);
            var row = series.IsSpectrum ? PixelRow.Peaks(curve, range, columns) : PixelRow.Filtered(curve, range, columns);
            return new(row, rows * times.ShareOf(snapshot.Time) - 0.5);
        }
    }

    /// <summary>Adds the time between two snapshots to the rows, in pieces of at most half a pixel.</summary>
    /// <returns>False if it leaves a gap.</returns>
    static bool Fill(PixelRow[] pixels, PlacedRow from, PlacedRow to)
    {
        var isBlended = !from.Row.DiffersFrom(to.Row, MostBlendedChange);
        var longestHold = pixels.Length / (2.0 * FewestIntervalsHeld);
        var length = Math.Abs(to.Height - from.Height);
        var pieces = 2 * (int)Math.Ceiling(length);
        var isFilled = true;
        for (var piece = 0; piece < pieces; piece++)
        {
            var share = (piece + 0.5) / pieces;
            if (!isBlended && length * Math.Min(share, 1 - share) > longestHold)
            {
                isFilled = false;
                continue;
            }

            var height = double.Lerp(from.Height, to.Height, share);
            var shareOfLater = isBlended ? share : Math.Round(share);
            var lowestRow = Math.Max(0, (int)Math.Ceiling(height - PixelRow.Reach));
            for (var row = lowestRow; row < height + PixelRow.Reach && row < pixels.Length; row++)
            {
                var weight = PixelRow.Weight(height - row) * length / pieces;
                pixels[row].Add(from.Row, weight * (1 - shareOfLater));
                pixels[row].Add(to.Row, weight * shareOfLater);
            }
        }

        return isFilled;
    }

    /// <summary>0 if the means show every wave. Otherwise 1 for the upper envelope, or −1 where the hidden waves hang down.</summary>
    static int EnvelopeSide(PixelRow[] pixels, int columns)
    {
        List<double> hiddenMeans = [];
        for (var row = 0; row < pixels.Length; row++)
        {
            for (var column = 0; column < columns; column++)
            {
                var excess = pixels[row].Amplitude(column) - LeastHiddenAmplitude;
                if (excess > 0 && excess > Contrast(pixels, row, column, columns))
                    hiddenMeans.Add(pixels[row].Mean(column));
            }
        }

        const double NearTheTop = 0.75;
        if (hiddenMeans.Count == 0)
            return 0;
        return hiddenMeans.Average() > NearTheTop ? -1 : 1;
    }

    /// <summary>The range of the means that share values with a pixel.</summary>
    static double Contrast(PixelRow[] pixels, int row, int column, int columns)
    {
        double least = double.MaxValue, greatest = double.MinValue;
        foreach (var near in pixels.AsSpan()[Math.Max(0, row - PixelRow.Reach)..Math.Min(pixels.Length, row + PixelRow.Reach + 1)])
        {
            for (var across = Math.Max(0, column - PixelRow.Reach); across <= column + PixelRow.Reach && across < columns; across++)
            {
                least = double.MinNumber(least, near.Mean(across));
                greatest = double.MaxNumber(greatest, near.Mean(across));
            }
        }

        return greatest - least;
    }

    static double Shown(PixelRow row, int column, int side)
    {
        if (row.WeightAt(column) < LeastWeight)
            return double.NaN;

        // Beside a steep front the amplitude is no wave's, and would carry the envelope out of the range.
        var mean = row.Mean(column);
        return side == 0 ? mean : Math.Clamp(mean + side * row.Amplitude(column), Math.Min(mean, 0), Math.Max(mean, 1));
    }

    /// <summary>A snapshot's row, and its height in pixels above the middle of the lowest.</summary>
    sealed record PlacedRow(PixelRow Row, double Height);
}
