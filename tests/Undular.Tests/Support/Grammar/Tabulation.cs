using static System.FormattableString;

namespace Undular.Tests.Support.Grammar;

/// <summary>
/// Writes a smooth function on [0, 2π] as a formula: a Fourier series in x at each of a few times, and the polynomial
/// through those. Taylor arithmetic is too slow to be called at every point of every step.
/// </summary>
internal static class Tabulation
{
    const int Harmonics = 14, Places = 2 * Harmonics + 2, Times = 7;

    public static Formula Of(Func<double, double, double> function, double endTime)
    {
        double[] times = [.. Enumerable.Range(0, Times).Select(i => endTime * (1 - Math.Cos(Math.PI * (i + 0.5) / Times)) / 2)];
        string Part(double time)
        {
            var others = times.Where(other => other != time).ToList();
            var scale = others.Aggregate(1.0, (product, other) => product * (time - other));
            var factors = string.Join("*", others.Select(other => Invariant($"(t - {other})")));
            return $"{factors}*({Series(x => function(x, time) / scale)})";
        }

        return Formula.Parse(string.Join(" + ", times.Select(Part)));
    }

    static string Series(Func<double, double> function)
    {
        double[] values = [.. Enumerable.Range(0, Places).Select(i => function(Math.Tau * i / Places))];
        string Harmonic(int k)
        {
            var cosine = values.Select((value, i) => value * Math.Cos(Math.Tau * i * k / Places)).Average();
            var sine = values.Select((value, i) => value * Math.Sin(Math.Tau * i * k / Places)).Average();
            var size = (k == 0 ? 1 : 2) * double.Hypot(cosine, sine);
            return Invariant($"{size}*cos({k}*x - ({Math.Atan2(sine, cosine)}))");
        }

        return string.Join(" + ", Enumerable.Range(0, Harmonics + 1).Select(Harmonic));
    }
}
