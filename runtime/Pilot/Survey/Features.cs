using Undular.Numerics;

namespace Undular.Pilot.Survey;

/// <summary>A jump or a corner.</summary>
/// <param name="Position">Where it is, to within rounding.</param>
/// <param name="Size">How far it takes the function from any smooth one nearby, as a share of the function's size.</param>
internal readonly record struct Break(double Position, double Size);

/// <summary>What a function of one variable holds on an interval.</summary>
/// <param name="Panels">Increasing points, the breaks among them, between which a dozen samples show all that there is.</param>
/// <param name="Breaks">Its jumps and corners.</param>
internal sealed record Features(double[] Panels, Break[] Breaks)
{
    /// <summary>An irrational offset keeps points off the round numbers where a formula may be 0/0.</summary>
    public const double GoldenShare = 0.6180339887498949;

    /// <summary>However few the panels, this many samples are spread over the interval.</summary>
    const int LeastSamples = 64;
    const int SamplesInPanel = 4;

    public static Features None { get; } = new([], []);

    public double Least { get; init; }

    public double Most { get; init; }

    public double Largest => Math.Max(-Least, Most);

    /// <summary>A point at which it has no finite value, if there is one.</summary>
    public double? Undefined { get; init; }

    /// <summary>Whether it grows without bound near some point.</summary>
    public bool HasPole { get; init; }

    /// <summary>Points that see every panel, in increasing order.</summary>
    public static List<double> Samples(double[] panels, (double Left, double Right) interval, int least = LeastSamples)
    {
        var samples = new List<double>();
        var from = interval.Left;
        for (var panel = 0; panel <= panels.Length; panel++)
        {
            var to = panel < panels.Length ? panels[panel] : interval.Right;
            var count = Math.Max(SamplesInPanel, (int)Math.Ceiling(least * (to - from) / (interval.Right - interval.Left)));
            for (var i = 0; i < count && to - from > 100 * Rounding.Grain(interval); i++)
                samples.Add(from + (to - from) * (i + GoldenShare) / count);
            from = to;
        }

        return samples;
    }

    /// <summary>The function's highest peaks and deepest troughs, each closed in on from the sample that is nearest.</summary>
    public IEnumerable<double> Peaks(Func<double, double> function, (double Left, double Right) interval)
    {
        const int mostPeaks = 16, thirds = 24;
        var places = Samples(Panels, interval);
        var values = places.ConvertAll(x => function(x));
        double ClosedIn(int sample)
        {
            var (from, to, sign) = (places[sample - 1], places[sample + 1], Math.Sign(values[sample] - values[sample - 1]));
            for (var third = 0; third < thirds; third++)
            {
                var (near, far) = (double.Lerp(from, to, 1.0 / 3), double.Lerp(from, to, 2.0 / 3));
                (from, to) = sign * function(near) > sign * function(far) ? (from, far) : (near, to);
            }

            return (from + to) / 2;
        }

        return Enumerable.Range(1, Math.Max(0, places.Count - 2))
            .Where(sample => (values[sample] - values[sample - 1]) * (values[sample] - values[sample + 1]) > 0)
            .OrderByDescending(sample => Math.Abs(values[sample] - (Least + Most) / 2)).Take(mostPeaks).Select(ClosedIn);
    }

    /// <summary>The same, with the function's range filled in from samples of each panel.</summary>
    public Features Measure(Func<double, double> function, (double Left, double Right) interval)
    {
        const double huge = 1e150;
        double least = double.MaxValue, most = double.MinValue;
        foreach (var at in Samples(Panels, interval))
        {
            var value = function(at);
            if (!(Math.Abs(value) < huge))
                return this with { Undefined = at };
            least = Math.Min(least, value);
            most = Math.Max(most, value);
        }

        return least <= most ? this with { Least = least, Most = most } : this;
    }
}
