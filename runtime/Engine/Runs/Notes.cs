namespace Undular.Engine.Runs;

/// <summary>The worst of something so far, with when and where.</summary>
internal readonly record struct Worst(double Size, double Time, double Position);

/// <summary>What observers have noted of a run, by name. It goes into the run's checkpoint. What was never noted is zero.</summary>
internal sealed class Notes
{
    public Dictionary<string, double[]> All { get; } = [];

    public double this[string name]
    {
        get => All.TryGetValue(name, out var values) ? values[0] : 0;
        set => Array(name, 1)[0] = value;
    }

    public double[] Array(string name, int length) => All.TryGetValue(name, out var values) ? values : All[name] = new double[length];

    /// <summary>The values that were noted, or else new ones.</summary>
    public double[] Array(string name, Func<double[]> first) => All.TryGetValue(name, out var values) ? values : All[name] = first();

    public Worst Worst(string name) => All.TryGetValue(name, out var values) ? new(values[0], values[1], values[2]) : default;

    /// <summary>Keeps it if it is worse than what was noted before.</summary>
    public void Note(string name, Worst seen)
    {
        if (seen.Size > this[name])
            All[name] = [seen.Size, seen.Time, seen.Position];
    }

    public Notes Copy()
    {
        var copy = new Notes();
        foreach (var (name, values) in All)
            copy.All[name] = [.. values];
        return copy;
    }
}
