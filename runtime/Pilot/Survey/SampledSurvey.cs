using System.Numerics;
using System.Runtime.CompilerServices;

namespace Undular.Pilot.Survey;

/// <summary>
/// Cuts an opaque function's interval by its high differences: on equally spaced samples first, and on new ones wherever those
/// show something. A feature that touches none of the first samples is not seen.
/// </summary>
internal sealed class SampledSurvey
{
    public const int Samples = 8192;

    /// <summary>
    /// Differences below these shares of the function's size are passed over. In time, error control sees to the rest.
    /// </summary>
    public const double SpaceNoise = 1e-9, TimeNoise = 1e-6;

    /// <summary>The samples in one difference, which is of the eighth order.</summary>
    public const int Window = 9;

    const int FreshSamples = 17;

    /// <summary>
    /// A function that takes more tests than this is noisy, and is tried again with a thousand times the allowance.
    /// </summary>
    const int LeastTests = 4000;
    const double NoiseGrowth = 1e3, MostNoise = 1e-2;

    /// <summary>A piece that passes only when it is shorter than this share of the interval holds a corner.</summary>
    const double CornerShare = 1e-7;

    readonly Func<double, double> function;
    readonly double[] values;
    readonly double start, spacing;
    double size, noise;

    SampledSurvey(Func<double, double> function, (double Left, double Right) interval, int samples)
    {
        this.function = function;
        values = new double[samples];
        spacing = (interval.Right - interval.Left) / samples;
        start = interval.Left + Features.GoldenShare * spacing;
        Sample(values, start, spacing);
    }

    public static Subdivision Divide(
        Func<double, double> function, (double Left, double Right) interval, double noise, int samples)
    {
        var survey = new SampledSurvey(function, interval, samples);
        if (Array.FindIndex(survey.values, value => !double.IsFinite(value)) is >= 0 and var fault)
            return Around(survey.start + fault * survey.spacing, survey.spacing * CornerShare);

        for (survey.noise = noise; survey.noise < MostNoise; survey.noise *= NoiseGrowth)
        {
            var division = Subdivision.Of(interval, survey.IsPlain, Math.Max(LeastTests, samples / 2));
            if (division.IsComplete)
                return WithCorners(division, CornerShare * (interval.Right - interval.Left));
        }

        return new([], [], IsComplete: false);
    }

    /// <summary>The magnitude of the eighth difference.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Difference(ReadOnlySpan<double> values, int first, int stride)
    {
        var v = values[first..];
        var outer = v[0] + v[8 * stride] - 8 * (v[stride] + v[7 * stride]);
        return Math.Abs(outer + 28 * (v[2 * stride] + v[6 * stride]) - 56 * (v[3 * stride] + v[5 * stride]) + 70 * v[4 * stride]);
    }

    /// <summary>The same, from each of the first few samples at once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static Vector<double> Differences(ReadOnlySpan<double> v)
    {
        var outer = Pair(v, 0) - 8 * Pair(v, 1);
        return Vector.Abs(outer + 28 * Pair(v, 2) - 56 * Pair(v, 3) + 70 * Vector.Create(v[4..]));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static Vector<double> Pair(ReadOnlySpan<double> v, int inset) =>
            Vector.Create(v[inset..]) + Vector.Create(v[(Window - 1 - inset)..]);
    }

    /// <summary>A panel round a point, so that whoever samples the panels finds what is there.</summary>
    static Subdivision Around(double point, double reach) => new([point - reach, point + reach], [], IsComplete: true);

    /// <summary>A corner ends as one very short piece, for which its middle can stand.</summary>
    static Subdivision WithCorners(Subdivision division, double shortest)
    {
        var edges = division.Edges;
        for (var i = 0; i + 1 < edges.Count; i++)
        {
            var isAlone = (i == 0 || edges[i] - edges[i - 1] > shortest)
                && (i + 2 == edges.Count || edges[i + 2] - edges[i + 1] > shortest);
            if (edges[i + 1] - edges[i] > shortest || !isAlone)
                continue;
            if (division.Singular.Contains(edges[i]) || division.Singular.Contains(edges[i + 1]))
                continue;
            edges[i] = (edges[i] + edges[i + 1]) / 2;
            edges.RemoveAt(i + 1);
            division.Singular.Add(edges[i]);
        }

        division.Singular.Sort();
        return division;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void Sample(Span<double> into, double first, double step)
    {
        for (var i = 0; i < into.Length; i++)
        {
            into[i] = function(first + i * step);
            if (Math.Abs(into[i]) > size && double.IsFinite(into[i]))
                size = Math.Abs(into[i]);
        }
    }

    bool IsPlain(double from, double to)
    {
        // A domain's very end may be 0/0.
        const double inset = 1e-9;
        Span<double> fresh = stackalloc double[FreshSamples];
        Sample(fresh, from + inset * (to - from), (1 - 2 * inset) * (to - from) / (FreshSamples - 1));
        if (!IsSmooth(fresh, 1))
            return false;

        var first = (int)Math.Max(0, Math.Ceiling((from - start) / spacing));
        var count = (int)Math.Clamp(Math.Floor((to - start) / spacing) + 1 - first, 0, values.Length - first);
        var within = values.AsSpan(first, count);
        for (var stride = within.Length / FreshSamples / 2; stride > 1; stride /= 4)
        {
            if (!IsSmooth(within, stride))
                return false;
        }

        return within.Length < Window ? AgreesWith(within, fresh) : IsSmooth(within, 1);
    }

    /// <summary>A piece with too few of the first samples for a difference must still not hide one of them.</summary>
    bool AgreesWith(ReadOnlySpan<double> within, ReadOnlySpan<double> fresh)
    {
        double least = double.MaxValue, most = double.MinValue;
        foreach (var value in fresh)
            (least, most) = (Math.Min(least, value), Math.Max(most, value));
        var slack = most - least + noise * size;
        foreach (var value in within)
        {
            if (value < least - slack || value > most + slack)
                return false;
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    bool IsSmooth(ReadOnlySpan<double> samples, int stride)
    {
        var allowed = noise * size;
        var first = 0;
        for (; stride == 1 && first + Window + Vector<double>.Count - 1 <= samples.Length; first += Vector<double>.Count)
        {
            if (Vector.GreaterThanAny(Differences(samples[first..]), Vector.Create(allowed)))
                return false;
        }

        for (; first + (Window - 1) * stride < samples.Length; first += stride)
        {
            if (Difference(samples, first, stride) > allowed)
                return false;
        }

        return true;
    }
}
