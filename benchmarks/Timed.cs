namespace Undular.Benchmarks;

/// <summary>How long a solve took, and its values at the end time, at even points.</summary>
internal sealed record Timed(double Seconds, double[] Values)
{
    /// <summary>The number of points in a reference profile.</summary>
    public const int Points = 1001;

    public static Timed Fastest(IEnumerable<Timed> runs) => runs.MinBy(run => run.Seconds)!;

    /// <summary>The last column of the last rows of a CSV file.</summary>
    public static double[] ReadProfile(string path) =>
        [.. File.ReadLines(path).TakeLast(Points).Select(line => double.Parse(line[(line.LastIndexOf(',') + 1)..], provider: null))];

    public double Error(double[] reference) => Values.Zip(reference).Max(pair => Math.Abs(pair.First - pair.Second));

    public string Show(double[] reference) => $"{Bench.Time(Seconds)}, error {Error(reference):0.0e0}";
}
