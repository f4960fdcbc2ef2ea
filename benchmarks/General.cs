namespace Undular.Benchmarks;

/// <summary>Ends, variable coefficients and nonlinear dispersion, given only the accuracy, against the first release.</summary>
internal static class General
{
    const string FirstRelease = "3ce5726";

    public static void Compare(Bench bench)
    {
        var release = InstallRelease(bench);
        List<double> gains = [];
        foreach (var path in Directory.GetFiles(bench.PathOf("general"), "*.toml").Order())
        {
            var name = Path.GetFileNameWithoutExtension(path);
            var ours = Timed.Fastest(Enumerable.Range(0, 3).Select(_ => bench.Solve(path, 8)));
            if (release is null)
            {
                bench.Row($"{name}, given the accuracy", Bench.Time(ours.Seconds), "not in this clone", "");
                continue;
            }

            var theirs = bench.Solve(release, path, 8, []);
            gains.Add(theirs.Seconds / ours.Seconds);
            var against = $"{FirstRelease}: {Bench.Time(theirs.Seconds)}, differing by {ours.Error(theirs.Values):0.0e0}";
            bench.Row($"{name}, given the accuracy", Bench.Time(ours.Seconds), against, $"{gains[^1]:F1} times faster");
        }

        if (release is not null)
            bench.Row("**Geometric mean of those**", "", FirstRelease, $"**{Bench.GeometricMean(gains):F1} times faster**");
    }

    static string? InstallRelease(Bench bench)
    {
        var archive = Path.Combine(bench.Scratch, "release.tar");
        try
        {
            bench.Run("git", "-C", bench.Root, "archive", "--output", archive, FirstRelease);
        }
        catch (InvalidOperationException)
        {
            Console.Error.WriteLine($"This clone lacks commit {FirstRelease}, so its column is skipped. Use git fetch --unshallow.");
            return null;
        }

        var sources = Directory.CreateDirectory(Path.Combine(bench.Scratch, "release-sources")).FullName;
        bench.Run("tar", "-xf", archive, "-C", sources);
        return bench.Install(sources, "release");
    }
}
