using Undular.Pilot.Search;

namespace Undular.Pilot.Survey;

/// <summary>The initial data at many points, which catch a feature that falls between the quadrature points of a coarse mesh.</summary>
internal sealed class InitialSamples
{
    const int Count = 16_384;

    readonly double[] values = new double[Count];
    readonly double left, spacing, variation;

    public InitialSamples(Func<double, double> initial, (double Left, double Right) domain)
    {
        (left, spacing) = (domain.Left, (domain.Right - domain.Left) / Count);
        double mean = 0, least = double.MaxValue, most = double.MinValue;
        for (var i = 0; i < Count; i++)
        {
            var value = values[i] = initial(Position(i));
            Require.That(Math.Abs(value) < 1e150, "Initial", $"The initial data are not finite, or beyond 1e150, near x = {Position(i):G4}. Give a finite value at every x.");
            (mean, least, most) = (mean + value / Count, Math.Min(least, value), Math.Max(most, value));
        }

        (Largest, Range) = (Math.Max(-least, most), most - least);
        foreach (var value in values)
            variation += (value - mean) * (value - mean);
        variation = Math.Max(variation, Count * Math.Pow(1e-9 * Largest, 2));
    }

    public double Largest { get; }

    public double Range { get; }

    /// <summary>How far a projection is from the data: at worst, where that is, and in the RMS as a share of their own variation.</summary>
    public (double Worst, double Position, double Share) Miss(Snapshot projected)
    {
        double worst = 0, position = left, squares = 0;
        for (var i = 0; i < Count; i++)
        {
            var miss = Math.Abs(projected.Evaluate(Position(i)) - values[i]);
            (worst, position, squares) = (Math.Max(worst, miss), miss > worst ? Position(i) : position, squares + miss * miss);
        }

        return (worst, position, squares == 0 ? 0 : Math.Sqrt(squares / variation));
    }

    /// <summary>The irrational offset keeps the points off the round numbers where data tend to jump.</summary>
    double Position(int index) => left + (index + 0.6180339887498949) * spacing;
}
