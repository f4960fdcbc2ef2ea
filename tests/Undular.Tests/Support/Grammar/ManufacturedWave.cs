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

    public Taylor Value(Taylor x, double t) => harmonics
        .Select(wave => wave.Size * Taylor.Sin(wave.Number * x + (wave.Frequency * t + wave.Phase)))
        .Aggregate((a, b) => a + b);

    public Taylor Rate(Taylor x, double t) => harmonics
        .Select(wave => wave.Size * wave.Frequency * Taylor.Cos(wave.Number * x + (wave.Frequency * t + wave.Phase)))
        .Aggregate((a, b) => a + b);

    /// <summary>The wave at a time, in a form that is quick to evaluate.</summary>
    public Func<double, double> AtTime(double t) => Formula.Parse(string.Join(" + ", harmonics.Select(wave => string.Create(
        CultureInfo.InvariantCulture, $"{wave.Size}*sin({wave.Number}*x + ({wave.Frequency * t + wave.Phase}))")))).AtTime(0);
}
