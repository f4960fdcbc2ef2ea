namespace Undular;

/// <summary>Which wave to find, and how well. The default is a steady state.</summary>
public sealed record WaveOptions
{
    /// <summary>The wave is u(x − speed·t).</summary>
    public double Speed { get; init; }

    /// <summary>Whether the speed is an unknown, as a front's is. <see cref="Speed"/> is then ignored.</summary>
    public bool FindsSpeed { get; init; }

    /// <summary>Complex unknowns also turn as exp(i·frequency·t).</summary>
    public double Frequency { get; init; }

    /// <summary>Whether the frequency is an unknown, as that of a pulse with gain and loss is.</summary>
    public bool FindsFrequency { get; init; }

    /// <summary>The maximum error wanted, in each unknown and in a speed that is found. The default is 1e-6 of the wave's range.</summary>
    public double? Accuracy { get; init; }

    /// <summary>Whether to find <see cref="SteadyWave.Stability"/>.</summary>
    public bool Stability { get; init; }

    /// <summary>The polynomial degree. The default is the nearest to 7 that has kernels.</summary>
    public int? Degree { get; init; }

    /// <summary>A fixed number of equal cells. When it is left open, the mesh adapts to the wave.</summary>
    public int? Cells { get; init; }
}
