using System.Text.Json;
using Undular.Cli.Cases;
using Undular.Cli.Checkpoints;
using Undular.Cli.Compiling;

namespace Undular.Cli.Tests;

/// <summary>Checkpoints that the first release wrote, of runs and of searches, finished and stopped midway.</summary>
public sealed class FirstFormatTests : ToolTest
{
    static readonly string Runs = Repository.PathOf("tests/Undular.Cli.Tests/Stored/format-1/runs");

    public static TheoryData<string> Names =>
        [.. Directory.GetFiles(Runs, "*.toml").Select(path => Path.GetFileNameWithoutExtension(path))];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_finished_run_gives_its_stored_answer_with_no_solving(string name)
    {
        var stored = CaseReader.Read(CaseDocument.Load(Path.Combine(Runs, name + ".toml"), []), new CompilationCache(folder: null));
        var checkpoint = CheckpointFile.Open(Copy(name, "finished"), stored.Document, TimeSpan.Zero);
        var options = stored.Options with { Checkpoints = checkpoint };

        // Any step would see that it is cancelled, and throw.
        using (checkpoint)
            Solver.Solve(stored.Prepare(options), options, progress: null, new CancellationToken(canceled: true));
        var run = Resume(name, "finished");

        Assert.Equal(StoredRows(name), Rows("u.csv"));
        Assert.All(
            ["stepper", "degree", "cells", "steps"],
            member => Assert.Equal($"{Report(name, member)}", $"{Member(run.Json, member)}"));
    }

    [Theory]
    [InlineData("auto-stepper")]
    [InlineData("leapfrog")]
    public void A_stopped_run_goes_on_with_the_stepper_that_it_had(string name)
    {
        var run = Resume(name, "stopped");

        Assert.Equal(Report(name, "stepper")?.GetString(), run.At("stepper").GetString());
        Assert.All(StoredRows(name).Zip(Rows("u.csv")), rows => Assert.Equal(rows.First[2], rows.Second[2], 1e-7));
    }

    [Theory]
    [InlineData("auto-stepper")]
    [InlineData("leapfrog")]
    public void A_stopped_run_that_is_stopped_again_keeps_its_progress(string name)
    {
        var path = Path.Combine(Runs, name + ".toml");
        Interruption = new CancellationToken(canceled: true);
        Undular("run", path, "--checkpoint", Copy(name, "stopped")).Exited(130);
        var stored = CaseReader.Read(CaseDocument.Load(path, []), new CompilationCache(folder: null));
        using var checkpoint = CheckpointFile.Open(PathOf("state"), stored.Document, TimeSpan.FromDays(1));
        var options = stored.Options with { Checkpoints = checkpoint };
        var progress = new FirstReport();

        var solution = Solver.Solve(stored.Prepare(options), options, progress);

        Assert.InRange(progress.Fraction!.Value, 0.1, 1);
        Assert.Equal(Report(name, "stepper")?.GetString(), solution.Options.Stepper.Name());
    }

    [Theory]
    [InlineData("search", 1e-6)]
    [InlineData("search-of-degree", 1e-4)]
    [InlineData("search-jacobi", 1e-5)]
    [InlineData("default-accuracy", 2e-5)]
    public void A_stopped_search_goes_on_to_the_accuracy_asked(string name, double accuracy)
    {
        var run = Resume(name, "stopped");

        // To stay small, the stored cases save fewer samples than their solitons need.
        Assert.Empty(run.WarningCodes.Except(["too-few-samples"]));
        Assert.InRange(run.Number("errors.linf"), 0, accuracy);
    }

    [Fact]
    public void A_search_that_was_out_of_reach_still_says_so() =>
        Assert.All(
            ["stopped", "finished"],
            stage => Assert.Contains("accuracy-not-met", Resume("search-out-of-reach", stage).WarningCodes));

    static JsonElement? Member(JsonElement report, string member) => report.TryGetProperty(member, out var value) ? value : null;

    static JsonElement? Report(string name, string member) =>
        Member(JsonElement.Parse(File.ReadAllText(Path.Combine(Runs, name + ".json"))), member);

    double[][] StoredRows(string name) => Rows(Path.Combine(Runs, name + ".csv"));

    string Copy(string name, string stage) => Write("state", File.ReadAllBytes(Path.Combine(Runs, $"{name}.{stage}.checkpoint")));

    Outcome Resume(string name, string stage) =>
        Undular(
            "run",
            Path.Combine(Runs, name + ".toml"),
            "--json",
            "--checkpoint",
            Copy(name, stage),
            "--out",
            PathOf("u.csv")).Succeeded();

    sealed class FirstReport : IProgress<double>
    {
        public double? Fraction { get; private set; }

        public void Report(double value) => Fraction ??= value;
    }
}
