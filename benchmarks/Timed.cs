namespace Undular.Benchmarks;

/// <summary>How long a solve took, and its values at the end time, at even points.</summary>
internal sealed record Timed(double Seconds, double[] Values)
{
    /// <summary>The number of points in a reference profile.</summary>
    public const int Points = 1001;

    public static Timed Fastest(IEnumerable<Timed> runs) => runs.MinBy(run => run.Seconds)!;

    public double[]? Imaginary { get; init; }

    /// <summary>A result of the tool, whose last two columns are the parts of a complex unknown if it has one.</summary>
    public static Timed Read(double seconds, string path) => File.ReadLines(path).First().EndsWith("_im", StringComparison.Ordinal)
        ? new(seconds, ReadProfile(path, fromEnd: 2)) { Imaginary = ReadProfile(path) }
        : new(seconds, ReadProfile(path));

    /// <summary>A column of the last rows of a CSV file.</summary>
    public static double[] ReadProfile(string path, int fromEnd = 1) =>
        [.. File.ReadLines(path).TakeLast(Points).Select(line => double.Parse(line.Split(',')[^fromEnd], provider: null))];

    /// <summary>The numbers of a CSV file, below its header.</summary>
    public static double[][] Rows(string path) =>
        [.. File.ReadLines(path).Skip(1).Select(line => Array.ConvertAll(line.Split(','), field => double.Parse(field, provider: null)))];

    public double Error(double[] reference) => Values.Zip(reference).Max(pair => Math.Abs(pair.First - pair.Second));

    public string Show(double[] reference) => $"{Bench.Time(Seconds)}, error {Error(reference):0.0e0}";
}
