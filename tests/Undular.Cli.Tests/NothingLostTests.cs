using System.Runtime.Versioning;
using Undular.Cli.Cases;
using Undular.Cli.Checkpoints;
using Undular.Cli.Files;

namespace Undular.Cli.Tests;

/// <summary>Inputs, drafts, checkpoints and the cache, under links, signals and other processes.</summary>
public sealed class NothingLostTests : ToolTest
{
    const string Flat = "-20,1\n20,1";
    const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;

    static readonly string Endless = Soliton.Replace("end_time = 0.5", "end_time = 1e6");

    [UnixFact]
    public void No_link_lets_an_output_replace_an_input()
    {
        Directory.CreateDirectory(PathOf("data/deep"));
        Write("data/summary.csv", Flat);
        Directory.CreateSymbolicLink(PathOf("linked"), "data");
        Directory.CreateSymbolicLink(PathOf("shortcut"), "data/deep");
        File.CreateSymbolicLink(PathOf("data/deep/up.csv"), "../summary.csv");
        Shell("ln data/summary.csv hard.csv");
        var input = Sets("initial.file=data/summary.csv");

        Assert.All(["linked/summary.csv", "shortcut/up.csv", "hard.csv"], name =>
            Run(Soliton, [.. input, "--out", PathOf(name)]).Refused("would overwrite"));
        Undular(["sweep", PathOf("case.toml"), .. input, "--vary", "space.cells=8,16", "--out", PathOf("linked")])
            .Refused("would overwrite");
        Assert.Equal(Flat, File.ReadAllText(PathOf("data/summary.csv")));
    }

    [UnixFact]
    public void Two_files_of_one_run_cannot_be_the_same()
    {
        Directory.CreateSymbolicLink(PathOf("here"), ".");

        Run(Soliton, "--checkpoint", PathOf("u.h5"), "--out", PathOf("here/u.h5")).Refused("would overwrite");
        Run(Soliton, "--set", "output.spectrum=true", "--out", PathOf("u.csv"), "--out", PathOf("u.spectrum.csv")).Refused("same file");
    }

    [UnixFact]
    public void Only_the_drafts_of_dead_processes_are_cleared()
    {
        const string random = "0123456789abcdef";
        var machine = ProcessMark.Own.Split('-')[0];
        string[] dead = [$".a.h5.{machine}-{Shell("true")}.{random}.draft", $".b.h5.{random}.draft", $".c.h5.00000000-1.{random}.draft"];
        string[] alive = [$".d.h5.{ProcessMark.Own}.{random}.draft", $".e.h5.00000000-1.{random}.draft", ".notes.draft"];
        foreach (var name in dead.Concat(alive))
            Write(name, "half");
        File.SetLastWriteTimeUtc(PathOf(dead[^1]), DateTime.UtcNow.AddDays(-1));

        Run(Soliton, "--out", PathOf("u.csv")).Succeeded();

        Assert.Equal(alive, Directory.GetFiles(Folder, ".*").Select(Path.GetFileName).Order());
    }

    [UnixFact]
    public void A_hang_up_saves_the_checkpoint() => AssertSavedOn("HUP");

    [UnixFact]
    public void A_schedulers_warning_saves_the_checkpoint() => AssertSavedOn(OperatingSystem.IsLinux() ? "USR1" : "TERM");

    [Fact]
    public void A_checkpoint_that_another_case_has_since_saved_is_not_replaced()
    {
        Run(Soliton, "--checkpoint", PathOf("theirs")).Succeeded();
        using var ours = CheckpointFile.Open(PathOf("state"), CaseDocument.Load(Write("case.toml", Endless), []), TimeSpan.Zero);
        Write("state", Bytes("theirs"));

        ours.Save(_ => { });

        Assert.Contains("Another case", ours.SaveFailure?.Message);
        Assert.Equal(Bytes("theirs"), Bytes("state"));
    }

    [UnixFact]
    public async Task Piped_data_cannot_be_tied_to_a_checkpoint()
    {
        Shell("mkfifo pipe");
        var feeding = Task.Run(() => Shell($"echo '{Flat}' >pipe"));

        Run(Soliton, "--set", "initial.file=pipe", "--checkpoint", PathOf("state")).Refused("not a plain file");
        await feeding;
    }

    [UnixFact]
    [UnsupportedOSPlatform("windows")]
    public void The_cache_follows_the_xdg_rules_and_is_private()
    {
        Variables.Clear();
        Variables["HOME"] = PathOf("home");
        Variables["XDG_CACHE_HOME"] = "relative";
        Assert.Equal(PathOf("home/.cache/undular"), Cache());
        Assert.All(["home/.cache", "home/.cache/undular"], name => Assert.Equal(OwnerOnly, File.GetUnixFileMode(PathOf(name))));

        Shell("mkdir -p caches/undular && chmod 777 caches/undular && touch caches/undular/planted");
        Variables["XDG_CACHE_HOME"] = PathOf("caches");
        Assert.Equal(PathOf("caches/undular"), Cache());
        Assert.Equal(OwnerOnly, File.GetUnixFileMode(PathOf("caches/undular")));
        Assert.Empty(Directory.GetFiles(PathOf("caches/undular")));

        string? Cache() => CacheLocation.Open(Variables.GetValueOrDefault, warning => Assert.Fail(warning.Message));
    }

    [UnixFact]
    public void A_chosen_cache_that_others_may_write_to_is_left_alone()
    {
        Shell("mkdir -m 777 cache && touch cache/theirs");
        List<SolverWarning> warnings = [];

        Assert.Null(CacheLocation.Open(Variables.GetValueOrDefault, warnings.Add));

        Assert.Equal("cache-not-private", Assert.Single(warnings).Code);
        Assert.True(File.Exists(PathOf("cache/theirs")));
    }

    void AssertSavedOn(string signal)
    {
        // A test runner under nohup would pass SIGHUP on as ignored.
        string[] reset = OperatingSystem.IsLinux() ? ["--default-signal"] : [];
        string[] command = ["run", Write("case.toml", Endless), "--checkpoint", PathOf("state"), "--checkpoint-every", "1e4"];
        var process = StartProgram("env", [.. reset, Dotnet, ToolAssembly, .. command]);
        while (!process.HasExited && Directory.GetFiles(Folder, ".state.*.lock") is [])
            Thread.Sleep(10);
        Thread.Sleep(100);

        Interruption = new CancellationToken(canceled: true);
        var second = Undular(command);
        Shell($"kill -{signal} {process.Id}");

        second.Refused("another run is using");
        Assert.Contains("will continue", Finish(process).Exited(130).Error);
        Assert.NotEmpty(Bytes("state"));
    }

    /// <returns>The id that the shell had.</returns>
    int Shell(string command)
    {
        var process = StartProgram("sh", ["-c", command]);
        var id = process.Id;
        Finish(process).Succeeded();
        return id;
    }
}
