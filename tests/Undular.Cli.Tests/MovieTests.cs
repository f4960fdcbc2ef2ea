using System.Text;

namespace Undular.Cli.Tests;

/// <summary>Movies go to a script in ffmpeg's place, so these tests need none. CI decodes real ones.</summary>
public sealed class MovieTests : ToolTest
{
    const string Recorder = """
        printf '%s\n' "$@" > "$0.arguments"
        for last; do :; done
        cat > "${last#file:}"
        """;

    [Theory]
    [InlineData("run", "--out", "u.gif")]
    [InlineData("sweep", "--vary", "end_time=1e6", "--out", "out", "--save", "h5,mp4")]
    public void Without_ffmpeg_a_movie_is_refused_before_the_solve(string command, params string[] options)
    {
        var arguments = options.Select(option => option is "u.gif" or "out" ? PathOf(option) : option);
        Variables["PATH"] = Folder;

        Undular([command, Write("case.toml", Soliton), "--set", "end_time=1e6", .. arguments]).Refused("needs ffmpeg", ".html");

        Assert.Equal([PathOf("case.toml")], Directory.GetFileSystemEntries(Folder));
    }

    [UnixFact]
    public void Each_snapshot_is_a_frame_and_the_user_s_text_is_no_argument()
    {
        const string name = "-a $(b); c%d.mp4";
        Install(Recorder);

        var outcome = Run(Soliton, ["--out", PathOf(name), .. Sets("output.snapshots=2", "end_time=8", "title=secret")]).Succeeded();

        var arguments = File.ReadAllLines(PathOf("bin/ffmpeg.arguments"));
        var height = int.Parse(arguments[Array.IndexOf(arguments, "-s") + 1].Split('x')[1], null);
        var frames = Bytes(name).Chunk(4 * 1000 * height).ToList();
        Assert.Contains("too-few-frames", outcome.Error);
        Assert.Equal(0, height % 2);
        Assert.StartsWith($"file:{Folder}/.{name}.", arguments[^1]);
        Assert.DoesNotContain(arguments, argument => argument.Contains("secret"));
        Assert.Equal([0, 4, 8], frames.Select(frame => Math.Round(Crest(frame))));
    }

    [UnixFact]
    public void A_failure_of_ffmpeg_is_told_and_spares_the_old_file()
    {
        Install("for last; do :; done; echo half > \"${last#file:}\"; echo 'No such encoder' >&2; exit 8");
        Write("u.gif", "old");

        var outcome = Run(Soliton, "--out", PathOf("u.gif")).Exited(3);

        Assert.Contains("exit code 8. No such encoder", outcome.Error);
        Assert.Equal("old", File.ReadAllText(PathOf("u.gif")));
        Assert.Empty(Directory.GetFiles(Folder, "*.draft"));
    }

    [UnixFact]
    public async Task An_interruption_ends_an_ffmpeg_that_hangs()
    {
        Install("touch \"$0.started\"; exec sleep 600");
        using var interruption = new CancellationTokenSource();
        Interruption = interruption.Token;

        var running = Task.Run(() => Run(Soliton, "--out", PathOf("u.mp4")));
        while (!running.IsCompleted && !File.Exists(PathOf("bin/ffmpeg.started")))
            await Task.Delay(10);
        await interruption.CancelAsync();

        (await running.WaitAsync(TimeSpan.FromMinutes(1))).Exited(130);
        Assert.False(File.Exists(PathOf("u.mp4")));
    }

    [Fact]
    public void Runs_and_studies_are_drawn_as_pdf_the_same_each_time()
    {
        Run(Soliton, "--out", PathOf("a.pdf"), "--out", PathOf("b.pdf")).Succeeded();
        Undular("converge", PathOf("case.toml"), "--cells", "16,32", "--out", PathOf("orders.pdf")).Succeeded();

        Assert.Equal(Bytes("a.pdf"), Bytes("b.pdf"));
        foreach (var name in new[] { "a.pdf", "orders.pdf" })
            Assert.Matches("(?s)^%PDF-.*DejaVuSans.*%%EOF", Encoding.Latin1.GetString(Bytes(name)));
    }

    /// <summary>The x of the highest blue pixel. The data lie between columns 90 and 850.</summary>
    static double Crest(byte[] frame)
    {
        var pixel = Enumerable.Range(0, frame.Length / 4).First(index => frame[4 * index + 2] - frame[4 * index] > 100);
        return -20 + 40 * (pixel % 1000 - 90) / 760.0;
    }

    void Install(string script)
    {
        Variables["PATH"] = Directory.CreateDirectory(PathOf("bin")).FullName;
        var program = Write("bin/ffmpeg", $"#!/bin/sh\n{script}\n");
        if (!OperatingSystem.IsWindows())
            File.SetUnixFileMode(program, UnixFileMode.UserRead | UnixFileMode.UserExecute);
    }
}
