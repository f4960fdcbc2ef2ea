namespace Undular.Cli.Output.Pictures;

/// <summary>The range of an axis, or of a scale of colours.</summary>
internal readonly record struct Interval(double Low, double High)
{
    const double RoundOff = 1e-9;

    public double Length => High - Low;

    /// <summary>The range of the finite values. If they are equal but for round-off, it is one in which they look so.</summary>
    public static Interval Of(IEnumerable<double> values)
    {
        double low = double.MaxValue, high = double.MinValue;
        foreach (var value in values.Where(double.IsFinite))
        {
            low = Math.Min(low, value);
            high = Math.Max(high, value);
        }

        if (low > high)
            return new(-1, 1);
        if (high - low > RoundOff * Math.Abs(high))
            return new(low, high);

        var margin = high == 0 ? 1 : Math.Abs(high) / 10;
        return new(low - margin, high + margin);
    }

    public static Interval Of(IEnumerable<Curve> curves) => Of(curves.SelectMany(curve => curve.Y));

    /// <summary>From the first time to the last or the reverse, however close they lie.</summary>
    public static Interval Between(double first, double last) =>
        first == last ? Of([first]) : new(Math.Min(first, last), Math.Max(first, last));

    public Interval Widened(double share) => new(Low - share * Length, High + share * Length);

    public double ShareOf(double value) => (value - Low) / Length;

    public double At(double share) => Low + share * Length;
}
