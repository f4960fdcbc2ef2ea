namespace Undular.Benchmarks;

/// <summary>
/// Thin layers that move, beside a tuned BACOLI. No package holds that code, so its times are kept in yardsticks: one is XMDS2's
/// time on the suite's small-dispersion problem, which is measured again here.
/// </summary>
internal static class Fronts
{
    const string Yardstick = "small-dispersion";

    /// <summary>The references are given at some of so many even points.</summary>
    const int Points = 20_001;

    public static void Compare(Bench bench)
    {
        if (!Xmds.IsInstalled(bench))
            return;
        Xmds.Suite(bench).Single(peer => peer.Name == Yardstick).Build(bench);

        List<double> ratios = [];
        foreach (var row in File.ReadLines(bench.PathOf("peers", "fronts.csv")).Skip(1).Select(line => line.Split(',')))
        {
            var (name, yardsticks) = (row[0], double.Parse(row[1], provider: null));
            var theirs = yardsticks * Xmds.Solve(bench, 6, Timed.Points).Seconds;
            var ours = bench.Solve(bench.PathOf("fronts", name + ".toml"), 4, $"output.points={Points}").Seconds;
            var error = Error(Rows(bench.Result)[^Points..], Rows(bench.PathOf("fronts", name + ".reference.csv")));
            ratios.Add(ours / theirs);
            bench.Row(name, $"{Bench.Time(ours)}, error {error:0.0e0}", $"BACOLI: {Bench.Time(theirs)}", $"{ratios[^1]:F2} times");
        }

        bench.Row("**Geometric mean of the fronts**", "", "BACOLI", $"**{Bench.GeometricMean(ratios):F2} times**");
    }

    static double[][] Rows(string path) =>
        [.. File.ReadLines(path).Skip(1).Select(line => Array.ConvertAll(line.Split(','), field => double.Parse(field, provider: null)))];

    /// <param name="result">Rows of t, x and the unknowns.</param>
    /// <param name="reference">Rows of x and the unknowns.</param>
    static double Error(double[][] result, double[][] reference) => reference.Max(right =>
    {
        var nearest = result.MinBy(row => Math.Abs(row[1] - right[0]))!;
        return nearest[2..].Zip(right[1..]).Max(pair => Math.Abs(pair.First - pair.Second));
    });
}
