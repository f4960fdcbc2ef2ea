using Undular.Numerics;

namespace Undular.Pilot.Waves;

/// <summary>The numbers that a wave has beside its shape.</summary>
internal enum Scalar
{
    Speed,
    Frequency,
    Parameter,
}

/// <summary>A wave, or a change in one.</summary>
/// <param name="Edges">Its mesh.</param>
/// <param name="Values">Its Legendre modes, cell after cell for each stepped field in turn, and then each <see cref="Scalar"/>.</param>
internal sealed record WaveState(double[] Edges, double[] Values)
{
    public const int Scalars = 3;

    public int Cells => Edges.Length - 1;

    public double[] Modes => Values[..^Scalars];

    public double this[Scalar scalar] => Values[IndexOf(scalar)];

    public int IndexOf(Scalar scalar) => Values.Length - Scalars + (int)scalar;

    public WaveState With(Scalar scalar, double value)
    {
        var values = (double[])Values.Clone();
        values[IndexOf(scalar)] = value;
        return new(Edges, values);
    }

    public WaveState WithModes(double[] edges, double[] modes) => new(edges, [.. modes, .. Values[^Scalars..]]);

    /// <summary>A change that is shorter than the values leaves the scalars as they are.</summary>
    public WaveState Plus(double by, double[] change) => new(Edges, Values.Plus(by, change));
}
