using System.Globalization;

namespace Undular.Tests.Support.Grammar;

/// <summary>Two travelling harmonics on [0, 2π], whose sum changes sign and stays below 1.</summary>
internal sealed class ManufacturedWave(Random random)
{
    readonly (double Size, int Number, double Frequency, double Phase)[] harmonics =
    [
        (0.6, 1, 2 * random.NextDouble() - 1, Math.Tau * random.NextDouble()),
        (0.1, 2, 2 * random.NextDouble() - 1, Math.Tau * random.NextDouble()),
    ];

    /// <summary>The wave and its first two derivatives in t, as an unknown of this name.</summary>
    public IEnumerable<KeyValuePair<string, Taylor>> Fields(string name, Taylor x, double t) =>
        from order in Enumerable.Range(0, 3)
        let terms = InTime(order, t).Select(wave => wave.Size * Taylor.Sin(wave.Number * x + wave.Phase))
        select KeyValuePair.Create(order == 0 ? name : $"{name}_{new string('t', order)}", terms.Aggregate((a, b) => a + b));

    /// <summary>The wave, or a derivative of it in t, at a time and in a form that is quick to evaluate.</summary>
    public Func<double, double> AtTime(double t, int order = 0) => Formula.Parse(string.Join(" + ", InTime(order, t).Select(wave =>
        string.Create(CultureInfo.InvariantCulture, $"({wave.Size})*sin({wave.Number}*x + ({wave.Phase}))")))).AtTime(0);

    IEnumerable<(double Size, int Number, double Phase)> InTime(int order, double t) => harmonics.Select(wave =>
        (wave.Size * Math.Pow(wave.Frequency, order), wave.Number, wave.Frequency * t + wave.Phase + order * Math.PI / 2));
}
