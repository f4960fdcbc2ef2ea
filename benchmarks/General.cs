namespace Undular.Benchmarks;

/// <summary>Ends, variable coefficients and nonlinear dispersion, given only the accuracy, against the latest release.</summary>
internal static class General
{
    const string Release = "c9b7cef";

    public static void Compare(Bench bench)
    {
        var release = InstallRelease(bench);
        List<double> ratios = [];
        foreach (var path in Directory.GetFiles(bench.PathOf("general"), "*.toml").Order())
        {
            var name = Path.GetFileNameWithoutExtension(path);
            var ours = Fastest(bench, bench.Tool, path);
            if (release is null)
            {
                bench.Row($"{name}, given the accuracy", Bench.Time(ours.Seconds), "not in this clone", "");
                continue;
            }

            var theirs = Fastest(bench, release, path);
            ratios.Add(ours.Seconds / theirs.Seconds);
            var against = $"{Release}: {Bench.Time(theirs.Seconds)}, differing by {ours.Error(theirs.Values):0.0e0}";
            bench.Row($"{name}, given the accuracy", Bench.Time(ours.Seconds), against, $"{ratios[^1]:F2} times");
        }

        if (release is not null)
            bench.Row("**Geometric mean of those**", "", Release, $"**{Bench.GeometricMean(ratios):F2} times**");
    }

    static Timed Fastest(Bench bench, string tool, string path) =>
        Timed.Fastest(Enumerable.Range(0, 2).Select(_ => bench.Solve(tool, path, 6, [])));

    static string? InstallRelease(Bench bench)
    {
        var archive = Path.Combine(bench.Scratch, "release.tar");
        try
        {
            bench.Run("git", "-C", bench.Root, "archive", "--output", archive, Release);
        }
        catch (InvalidOperationException)
        {
            Console.Error.WriteLine($"This clone lacks commit {Release}, so its column is skipped. Use git fetch --unshallow.");
            return null;
        }

        var sources = Directory.CreateDirectory(Path.Combine(bench.Scratch, "release-sources")).FullName;
        bench.Run("tar", "-xf", archive, "-C", sources);
        return bench.Install(sources, "release");
    }
}
