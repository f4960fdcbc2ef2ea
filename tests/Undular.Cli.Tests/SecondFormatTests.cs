using System.Text.Json;
using Undular.Cli.Cases;
using Undular.Cli.Checkpoints;
using Undular.Cli.Compiling;

namespace Undular.Cli.Tests;

/// <summary>Checkpoints and results that the second release wrote, of runs and of searches, for systems and on graded meshes.</summary>
public sealed class SecondFormatTests : ToolTest
{
    static readonly string Runs = Repository.PathOf("tests/Undular.Cli.Tests/Stored/format-2/runs");

    public static TheoryData<string> Names => NamesLike("*.toml");

    public static TheoryData<string> SingleRuns => NamesLike("*-run.toml");

    public static TheoryData<string> Searches => NamesLike("*-search.toml");

    [Theory]
    [MemberData(nameof(Names))]
    public void A_finished_solve_gives_its_stored_answer_with_no_solving(string name)
    {
        var stored = CaseReader.Read(CaseDocument.Load(Stored(name, "toml"), []), new CompilationCache(folder: null));
        var checkpoint = CheckpointFile.Open(Copy(name, "finished"), stored.Document, TimeSpan.Zero);
        var options = stored.Options with { Checkpoints = checkpoint };

        // Any step would see that it is cancelled, and throw.
        using (checkpoint)
            Solver.Solve(stored.Prepare(options), options, progress: null, new CancellationToken(canceled: true));
        var run = Resume(name, "finished");

        Assert.Equal(Rows(Stored(name, "csv")), Rows("u.csv"));
        Assert.All(["stepper", "degree", "cells", "steps"], member => Assert.Equal($"{Report(name, member)}", $"{run.At(member)}"));
    }

    [Theory]
    [MemberData(nameof(SingleRuns))]
    public void A_stopped_run_goes_on_to_the_same_answer(string name)
    {
        // To stay small, the stored cases save fewer samples than their solitons need.
        Assert.Matches(@"\AContinuing from the checkpoint\.\n(warning too-few-samples: .*\n)?\z", Resume(name, "stopped").Error);
        Assert.InRange(DifferenceFromStored(name), 0, 1e-7);
    }

    [Theory]
    [MemberData(nameof(Searches))]
    public void A_stopped_search_goes_on_to_the_accuracy_asked(string name)
    {
        var run = Resume(name, "stopped");

        Assert.DoesNotContain("accuracy-not-met", run.WarningCodes);
        Assert.InRange(DifferenceFromStored(name), 0, 1.5 * (run.Number("error_estimate") + Report(name, "error_estimate").GetDouble()));
    }

    [Theory]
    [MemberData(nameof(Searches))]
    public void A_stored_result_starts_a_new_run_from_its_last_snapshot(string name)
    {
        var end = Report(name, "end_time").GetDouble();
        var settings = Sets($"initial={{ file = '{Stored(name, "h5")}' }}", "start_time=continue", $"end_time={end + 1.0 / 64}");

        var run = Undular(["run", Stored(name, "toml"), "--json", .. settings]).Succeeded();

        var allowed = 1.5 * (run.Number("error_estimate") + Report(name, "error_estimate").GetDouble());
        Assert.Equal(end, run.Number("start_time"));
        Assert.InRange(run.Number("errors.linf"), 0, allowed);
    }

    static TheoryData<string> NamesLike(string pattern) =>
        [.. Directory.GetFiles(Runs, pattern).Select(path => Path.GetFileNameWithoutExtension(path))];

    static string Stored(string name, string extension) => Path.Combine(Runs, $"{name}.{extension}");

    static JsonElement Report(string name, string member) => JsonElement.Parse(File.ReadAllText(Stored(name, "json"))).GetProperty(member);

    static double Difference(double[][] first, double[][] second)
    {
        Assert.Equal(first.Length, second.Length);
        return first.Zip(second).Max(rows => rows.First.Zip(rows.Second).Max(pair => Math.Abs(pair.First - pair.Second)));
    }

    /// <summary>An accuracy holds after the start.</summary>
    double DifferenceFromStored(string name)
    {
        double[][] Later(string path) => Array.FindAll(Rows(path), row => row[0] > 0);
        return Difference(Later(Stored(name, "csv")), Later("u.csv"));
    }

    string Copy(string name, string stage) => Write("state", File.ReadAllBytes(Stored(name, stage + ".checkpoint")));

    Outcome Resume(string name, string stage) =>
        Undular("run", Stored(name, "toml"), "--json", "--checkpoint", Copy(name, stage), "--out", PathOf("u.csv")).Succeeded();
}
