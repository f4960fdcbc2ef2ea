using System.Diagnostics;
using Undular.Cli.Cases;
using Undular.Cli.Checkpoints;

namespace Undular.Cli.Tests;

public sealed class CheckpointTests : ToolTest
{
    static readonly string Long = Soliton.Replace("end_time = 0.5", "end_time = 20").Replace("cells = 64", "cells = 400")
        + "snapshots = 24\n[time]\ntolerance = 1e-12";

    string[] Checkpointed => ["--checkpoint", PathOf("state")];

    [Fact]
    public void A_run_killed_at_random_moments_ends_with_the_same_files()
    {
        Run(Long, "--out", PathOf("whole.csv"), "--out", PathOf("whole.h5")).Succeeded();
        string[] command = ["run", "case.toml", "--out", "resumed.csv", "--out", "resumed.h5", .. Checkpointed, "--checkpoint-every", "0"];
        var random = new Random(7);
        var kills = 0;

        for (var attempt = 0; attempt < 4; attempt++)
        {
            using var process = StartAndAwaitNewState(command);
            Thread.Sleep(random.Next(100));
            process.Kill();
            process.WaitForExit();
            kills += process.ExitCode == 0 ? 0 : 1;
        }

        Assert.Contains("Continuing", Finish(Start(command)).Succeeded().Error);
        Assert.True(kills > 1, "The run ended before it could be killed.");
        Assert.Equal(Bytes("whole.csv"), Bytes("resumed.csv"));
        Assert.Equal(Bytes("whole.h5"), Bytes("resumed.h5"));
        Assert.Empty(Directory.GetFiles(Folder, ".state*"));
    }

    [UnixFact]
    public void A_signal_exits_130_and_writes_no_output()
    {
        Write("case.toml", Long);
        var process = StartAndAwaitNewState(
            [
                "run", "case.toml", "--set", "end_time=1e5", "--json", "--out", "u.csv", .. Checkpointed,
                "--checkpoint-every", "0",
            ]);

        // SIGINT takes the same path, but a test runner in the background passes it on as ignored.
        Process.Start("sh", ["-c", $"kill -TERM {process.Id}"]).WaitForExit();

        var stopped = Finish(process).Exited(130);
        Assert.Equal("interrupted", stopped.ErrorCode);
        Assert.Contains("will continue", stopped.Error);
        Assert.False(File.Exists(PathOf("u.csv")));
    }

    [Theory]
    [InlineData("time.stepper=rodasp")]
    [InlineData("time={ stepper = 'cn-leapfrog', step = 1e-4 }")]
    [InlineData("accuracy=1e-6", "space=")]
    public void An_interrupted_run_continues_to_the_same_bits(params string[] settings)
    {
        var whole = Run(Soliton, ["--json", "--out", PathOf("whole.h5"), .. Sets(settings)]).Succeeded();
        string[] command = ["--json", "--out", PathOf("resumed.h5"), .. Checkpointed, .. Sets(settings)];

        Interruption = new CancellationToken(canceled: true);
        Run(Soliton, command).Exited(130);
        var resumed = Outcomes().First(outcome => outcome.ExitCode != 130).Succeeded();

        Assert.Equal(whole.Number("steps"), resumed.Number("steps"));
        Assert.Equal(Bytes("whole.h5"), Bytes("resumed.h5"));

        IEnumerable<Outcome> Outcomes()
        {
            for (var patience = 1.0; ; patience *= 1.5)
            {
                using var timer = new CancellationTokenSource(TimeSpan.FromMilliseconds(patience));
                Interruption = timer.Token;
                yield return Run(Soliton, command);
            }
        }
    }

    [Fact]
    public void A_damaged_checkpoint_is_refused_and_left_alone()
    {
        Run(Soliton, Checkpointed).Succeeded();
        var sound = Bytes("state");
        var flipped = new[] { 0, 8, 20, 50, 80, sound.Length / 2, sound.Length - 1 }.Select(at =>
            (byte[])[.. sound[..at], (byte)(sound[at] ^ 1), .. sound[(at + 1)..]]);

        Assert.All(flipped.Concat([[], sound[..30], sound[..^1], [.. sound, 0]]), damaged =>
        {
            Write("state", damaged);
            Assert.Equal("invalid-checkpoint", Run(Soliton, ["--json", .. Checkpointed]).Refused("damaged").ErrorCode);
            Assert.Equal(damaged, Bytes("state"));
        });
    }

    [Fact]
    public void A_checkpoint_belongs_to_its_settings_and_data_but_not_to_their_layout()
    {
        string[] command = [.. Checkpointed, "--set", "initial.file=flat.csv"];
        Write("flat.csv", "-20,1\n20,1");
        Run(Soliton, command).Succeeded();
        var saved = Bytes("state");

        Run(Soliton, [.. command, "--set", "parameters.beta=2"]).Refused("another case");
        Write("flat.csv", "-20,2\n20,2");
        Run(Soliton, command).Refused("another case");
        Assert.Equal(saved, Bytes("state"));

        Write("flat.csv", "-20,1\n20,1");
        var reworded = "# A comment\n" + Soliton.Replace("cells = 64", "").Replace("101", "11").Replace("0.5", "5e-1");
        Assert.Contains("Continuing", Run(reworded, [.. command, "--set", "space.cells=64", "--threads", "1"]).Succeeded().Error);
    }

    [Fact]
    public void A_slow_save_puts_off_the_next_and_a_failed_one_is_a_warning()
    {
        var folder = Directory.CreateDirectory(PathOf("scratch"));
        using var checkpoint = CheckpointFile.Open(
            Path.Combine(folder.FullName, "state"), CaseDocument.Load(Write("case.toml", Soliton), []), TimeSpan.Zero);
        Assert.True(checkpoint.IsDue);

        checkpoint.Save(_ => Thread.Sleep(300));
        Thread.Sleep(100);
        Assert.False(checkpoint.IsDue);
        Assert.Null(checkpoint.SaveFailure);

        folder.Delete(recursive: true);
        checkpoint.Save(_ => { });
        Assert.Equal("checkpoint-not-saved", checkpoint.SaveFailure?.Code);
    }

    Process StartAndAwaitNewState(string[] command)
    {
        var before = State();
        var process = Start(command);
        while (!process.HasExited && State().SequenceEqual(before))
            Thread.Sleep(10);
        return process;

        byte[] State() => File.Exists(PathOf("state")) ? Bytes("state") : [];
    }
}
