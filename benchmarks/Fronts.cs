namespace Undular.Benchmarks;

/// <summary>Thin layers that move, beside a tuned BACOLI.</summary>
internal static class Fronts
{
    /// <summary>The references are given at some of so many even points.</summary>
    const int Points = 20_001;

    public static void Compare(Bench bench)
    {
        List<double> ratios = [];
        foreach (var (name, theirs) in Yardstick.PeerTimes(bench, "fronts.csv"))
        {
            var ours = bench.Solve(bench.PathOf("fronts", name + ".toml"), 4, $"output.points={Points}").Seconds;
            var error = Error(Timed.Rows(bench.Result)[^Points..], Timed.Rows(bench.PathOf("fronts", name + ".reference.csv")));
            ratios.Add(ours / theirs);
            bench.Row(name, $"{Bench.Time(ours)}, error {error:0.0e0}", $"BACOLI: {Bench.Time(theirs)}", $"{ratios[^1]:F2} times");
        }

        if (ratios.Count > 0)
            bench.Row("**Geometric mean of the fronts**", "", "BACOLI", $"**{Bench.GeometricMean(ratios):F2} times**");
    }

    /// <param name="result">Rows of t, x and the unknowns.</param>
    /// <param name="reference">Rows of x and the unknowns.</param>
    static double Error(double[][] result, double[][] reference) => reference.Max(right =>
    {
        var nearest = result.MinBy(row => Math.Abs(row[1] - right[0]))!;
        return nearest[2..].Zip(right[1..]).Max(pair => Math.Abs(pair.First - pair.Second));
    });
}
