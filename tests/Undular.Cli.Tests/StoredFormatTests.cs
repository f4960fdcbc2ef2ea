using Undular.Cli.Cases;
using Undular.Cli.Checkpoints;
using Undular.Cli.Compiling;

namespace Undular.Cli.Tests;

/// <summary>Files that earlier releases wrote. See Stored/README.md.</summary>
public sealed class StoredFormatTests : ToolTest
{
    static readonly string Stored = Repository.PathOf("tests/Undular.Cli.Tests/Stored");

    public static TheoryData<string> Releases => [.. Directory.GetDirectories(Stored).Select(folder => Path.GetFileName(folder))];

    [Theory]
    [MemberData(nameof(Releases))]
    public void A_stored_case_runs(string release)
    {
        var run = Undular("run", Sample(release, "case.toml"), "--json").Succeeded();

        Assert.InRange(run.Number("errors.linf"), 0, 1e-5);
    }

    [Theory]
    [MemberData(nameof(Releases))]
    public void Stored_outputs_give_their_last_snapshot(string release) => Assert.All(["result.h5", "result.csv"], name =>
    {
        var settings = Sets(
            "domain=[-4, '2*pi']",
            "boundary=exact",
            "exact=sech((x - t - 1)/2)^2 / 2",
            $"initial.file='{Sample(release, name)}'");

        Assert.InRange(Run(Soliton, ["--json", .. settings]).Succeeded().Number("errors.linf"), 0, 1e-5);
    });

    [Theory]
    [MemberData(nameof(Releases))]
    public void A_stored_checkpoint_continues(string release)
    {
        File.Copy(Sample(release, "half-way.checkpoint"), PathOf("state"));

        var run = Undular("run", Sample(release, "case.toml"), "--checkpoint", PathOf("state"), "--out", PathOf("u.csv")).Succeeded();

        Assert.Equal("Continuing from the checkpoint.\n", run.Error);
        Assert.Equal([0, 0.25, 0.5, 0.75, 1], Rows("u.csv").Select(row => row[0]).Distinct());
        Assert.All(Rows("u.csv"), row => Assert.Equal(SolitonAt(row[1], row[0]), row[2], 1e-5));
    }

    [Fact]
    public void A_stored_system_goes_on_from_its_result()
    {
        var (casePath, result) = (Path.Combine(Stored, "format-2", "system.toml"), Path.Combine(Stored, "format-2", "system.h5"));
        var settings = Sets($"initial.file='{result}'", "start_time=continue", "end_time=1.5");

        var run = Undular(["run", casePath, "--json", .. settings]).Succeeded();

        Assert.Equal(1, run.Number("start_time"));
        Assert.InRange(run.Number("errors.linf"), 0, 1e-5);
    }

    static void StopHalfWay(string casePath, string checkpointPath)
    {
        var stored = CaseReader.Read(CaseDocument.Load(casePath, []), new CompilationCache(folder: null));
        using var checkpoint = CheckpointFile.Open(checkpointPath, stored.Document, TimeSpan.FromDays(1));
        var options = stored.Options with { Checkpoints = checkpoint };
        using var stop = new CancellationTokenSource();
        Assert.Throws<OperationCanceledException>(() =>
            stored.Solve(stored.Prepare(options), options, new CancelHalfWay(stop), stop.Token));
    }

    string Sample(string release, string name)
    {
        var (path, casePath) = (Path.Combine(Stored, release, name), Path.Combine(Stored, release, "case.toml"));
        if (File.Exists(path) || Environment.GetEnvironmentVariable("UNDULAR_STORE_SAMPLES") != "1")
            return path;

        if (name.EndsWith(".checkpoint", StringComparison.Ordinal))
            StopHalfWay(casePath, path);
        else
            Undular("run", casePath, "--out", path).Succeeded();
        return path;
    }

    sealed class CancelHalfWay(CancellationTokenSource stop) : IProgress<double>
    {
        public void Report(double value)
        {
            if (value > 0.55)
                stop.Cancel();
        }
    }
}
