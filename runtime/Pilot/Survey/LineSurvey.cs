using Undular.Data;

namespace Undular.Pilot.Survey;

/// <summary>Finds the features of a function of one variable.</summary>
internal static class LineSurvey
{
    /// <summary>A function of x.</summary>
    public static Features InSpace(Func<double, double> function, (double Left, double Right) interval) =>
        KnotsOf(function) is { } knots
            ? new Features(Array.FindAll(knots, knot => knot > interval.Left && knot < interval.Right), [])
                .Measure(function, interval)
            : Of(function, interval, SampledSurvey.SpaceNoise, SampledSurvey.Samples);

    /// <summary>A function of t. Each panel costs a step, so those of samples are found as for any opaque function.</summary>
    public static Features InTime(Func<double, double> function, (double Left, double Right) interval)
    {
        // Two samples to the closest spacing of a file cannot miss a pulse in it, until their count is capped.
        const int mostSamples = 1 << 21;
        var spacing = KnotsOf(function) is { } knots ? knots.Zip(knots.Skip(1), (a, b) => b - a).Min() : double.PositiveInfinity;
        var samples = Math.Clamp(2 * (interval.Right - interval.Left) / spacing, SampledSurvey.Samples, mostSamples);
        return Of(function, interval, SampledSurvey.TimeNoise, (int)samples);
    }

    public static Features Of(Func<double, double> function, (double Left, double Right) interval, double noise, int samples)
    {
        var hasPole = false;
        var division = Section.Behind(function) is { } section
            ? FormulaSurvey.Divide(section, interval, out hasPole)
            : SampledSurvey.Divide(function, interval, noise, samples);
        var features = new Features([.. division.Edges], []) { HasPole = hasPole }.Measure(function, interval);
        var singular = division.Singular;
        var breaks = new Break[singular.Count];
        for (var i = 0; i < breaks.Length; i++)
        {
            var before = i > 0 ? singular[i - 1] : interval.Left;
            var after = i + 1 < breaks.Length ? singular[i + 1] : interval.Right;
            var size = SizeOfBreak(function, singular[i], (before, after), interval.Right - interval.Left);
            breaks[i] = new(singular[i], size / (features.Largest + double.Epsilon));
        }

        return features with { Breaks = breaks };
    }

    /// <summary>Data from a file are polynomials between points that are known.</summary>
    static double[]? KnotsOf(Func<double, double> function) => (function.HasSingleTarget ? function.Target : null) switch
    {
        SampledFunction samples => samples.Knots,
        Snapshot snapshot => snapshot.Edges,
        _ => null,
    };

    /// <summary>The part of a high difference across a point that the differences on its two sides do not account for.</summary>
    static double SizeOfBreak(Func<double, double> function, double at, (double From, double To) room, double length)
    {
        const int window = SampledSurvey.Window;
        const double widestShare = 1.0 / 32, smoothGrowth = 30;

        // This is how much the difference makes of a unit jump in its middle.
        const double gain = 35;
        var spacing = Math.Min(widestShare * length, Math.Min(at - room.From, room.To - at)) / (window + 1);
        Span<double> values = stackalloc double[2 * window];
        for (var i = 0; i < values.Length; i++)
            values[i] = function(at + (i - window + 0.5) * spacing);
        var beside = Math.Max(SampledSurvey.Difference(values, 0, 1), SampledSurvey.Difference(values, window, 1));
        var across = Math.Max(
            SampledSurvey.Difference(values, window / 2, 1),
            SampledSurvey.Difference(values, window / 2 + 2, 1));
        return across > smoothGrowth * beside ? across / gain : 0;
    }
}
