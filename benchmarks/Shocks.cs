namespace Undular.Benchmarks;

/// <summary>Shocks to a mean error of 1e-4 beside a tuned Clawpack, and what ten times that accuracy costs.</summary>
internal static class Shocks
{
    /// <summary>Enough samples that a shock at the tighter accuracy falls on some.</summary>
    const int Points = 400_003;

    public static void Compare(Bench bench)
    {
        List<double> ratios = [];
        foreach (var (name, theirs) in Yardstick.PeerTimes(bench, "shocks.csv"))
        {
            var (ours, tighter) = (Solve(bench, name, 1e-4, repeats: 4), Solve(bench, name, 1e-5, repeats: 1));
            ratios.Add(ours.Seconds / theirs);
            bench.Row(name, ours.Shown, $"Clawpack: {Bench.Time(theirs)}", $"{ratios[^1]:F2} times");
            bench.Row($"{name}, to 1e-5", tighter.Shown, "Itself, to 1e-4", $"{tighter.Seconds / ours.Seconds:F1} times");
        }

        if (ratios.Count > 0)
            bench.Row("**Geometric mean of the shocks**", "", "Clawpack", $"**{Bench.GeometricMean(ratios):F2} times**");
    }

    static (double Seconds, string Shown) Solve(Bench bench, string name, double accuracy, int repeats)
    {
        var path = bench.PathOf("shocks", name + ".toml");
        var seconds = bench.Solve(path, repeats, $"output.points={Points}", $"accuracy={accuracy}").Seconds;
        var error = MeanError(Timed.Rows(bench.Result)[^Points..], Timed.Rows(bench.PathOf("shocks", name + ".reference.csv")));
        return (seconds, $"{Bench.Time(seconds)}, mean error {error:0.0e0}");
    }

    /// <param name="result">Rows of t, x and the unknowns.</param>
    /// <param name="reference">Rows of x and the unknowns, to be joined by straight lines.</param>
    static double MeanError(double[][] result, double[][] reference)
    {
        var (sums, next) = (new double[reference[0].Length - 1], 1);
        foreach (var row in result)
        {
            while (next < reference.Length - 1 && reference[next][0] < row[1])
                next++;
            var (before, after) = (reference[next - 1], reference[next]);
            var share = (row[1] - before[0]) / (after[0] - before[0]);
            for (var unknown = 0; unknown < sums.Length; unknown++)
                sums[unknown] += Math.Abs(row[unknown + 2] - double.Lerp(before[unknown + 1], after[unknown + 1], share));
        }

        return sums.Max() / result.Length;
    }
}
