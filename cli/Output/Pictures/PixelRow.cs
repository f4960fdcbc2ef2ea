namespace Undular.Cli.Output.Pictures;

/// <summary>
/// A row of a picture, as the weighted mean of the values in each pixel and of their squares. The weight is a cubic B-spline four
/// pixels wide, which passes 2% of a wave 1.4 pixels long and less of a shorter one. A plain mean over the pixel would pass 37%.
/// </summary>
internal sealed class PixelRow(int columns)
{
    /// <summary>How far from a pixel's middle the weight reaches.</summary>
    public const int Reach = 2;

    readonly double[] weights = new double[columns], sums = new double[columns], squares = new double[columns];

    public static double Weight(double distance) => Math.Abs(distance) switch
    {
        < 1 and var near => 2.0 / 3 - near * near * (1 - near / 2),
        < Reach and var far => (Reach - far) * (Reach - far) * (Reach - far) / 6,
        _ => 0,
    };

    /// <summary>The filtered curve, with its values as shares of a range.</summary>
    public static PixelRow Filtered(Curve curve, Interval range, int columns)
    {
        var row = new PixelRow(columns);
        var last = curve.X.Length - 1;
        for (var point = 0; point <= last; point++)
        {
            var place = columns * curve.ShareAt(point) - 0.5;
            var width = columns * (curve.ShareAt(Math.Min(point + 1, last)) - curve.ShareAt(Math.Max(point - 1, 0))) / 2;
            var value = range.ShareOf(curve.Y[point]);
            for (var column = Math.Max(0, (int)Math.Ceiling(place - Reach)); column < place + Reach && column < columns; column++)
                row.Add(column, width * Weight(place - column), value, value * value);
        }

        return row;
    }

    /// <summary>The highest of a spectrum's lines in each pixel, or the nearest line where a pixel has none.</summary>
    public static PixelRow Peaks(Curve curve, Interval range, int columns)
    {
        var row = new PixelRow(columns);
        var linesInPixel = (curve.X.Length - 1.0) / columns;
        for (var column = 0; column < columns; column++)
        {
            var first = (int)Math.Round(column * linesInPixel);
            var last = (int)Math.Round((column + 1) * linesInPixel);
            var peak = range.ShareOf(curve.Y[first..(last + 1)].Max());
            row.Add(column, 1, peak, peak * peak);
        }

        return row;
    }

    public double WeightAt(int column) => weights[column];

    /// <summary>NaN where nothing is defined.</summary>
    public double Mean(int column) => sums[column] / weights[column];

    /// <summary>The amplitude of a sine wave that varies as much as the values do.</summary>
    public double Amplitude(int column) =>
        Math.Sqrt(2 * Math.Max(0, squares[column] / weights[column] - Mean(column) * Mean(column)));

    public void Add(PixelRow other, double weight)
    {
        for (var column = 0; weight > 0 && column < columns; column++)
            Add(column, weight, other.Mean(column), other.squares[column] / other.weights[column]);
    }

    public bool DiffersFrom(PixelRow other, double byMoreThan) =>
        Enumerable.Range(0, columns).Any(column => Math.Abs(Mean(column) - other.Mean(column)) > byMoreThan);

    /// <summary>The sum of the squares by which it differs from another row, and by which it differs from its own mean.</summary>
    public (double Change, double Variation) Against(PixelRow other)
    {
        double count = 0, sum = 0, sumOfSquares = 0, change = 0;
        for (var column = 0; column < columns; column++)
        {
            var own = Mean(column);
            var difference = own - other.Mean(column);
            if (double.IsNaN(difference))
                continue;

            count++;
            sum += own;
            sumOfSquares += own * own;
            change += difference * difference;
        }

        return (change, sumOfSquares - sum * sum / Math.Max(1, count));
    }

    void Add(int column, double weight, double value, double square)
    {
        if (double.IsNaN(value))
            return;

        weights[column] += weight;
        sums[column] += weight * value;
        squares[column] += weight * square;
    }
}
