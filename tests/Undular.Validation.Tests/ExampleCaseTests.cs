using System.Reflection;
using System.Text.Json;

namespace Undular.Validation.Tests;

public class ExampleCaseTests
{
    static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "cases");

    public static TheoryData<string> Cases => [.. Directory.GetFiles(Folder, "*.toml").Select(path => Path.GetFileName(path))];

    [Theory]
    [MemberData(nameof(Cases))]
    public void An_example_runs_for_a_short_time_with_no_doubt_about_its_data(string file)
    {
        var (exitCode, output) = Undular(
            "run",
            Path.Combine(Folder, file),
            "--set",
            "end_time=0.01",
            "--set",
            "output.snapshots=1",
            "--threads",
            "1",
            "--json");

        Assert.True(exitCode == 0, output);
        var warnings = JsonElement.Parse(output)
            .GetProperty("warnings")
            .EnumerateArray()
            .Select(warning => warning.GetProperty("code").GetString());

        // No mesh resolves this solution's corners.
        Assert.Equal(file == "k555-compacton.toml" ? ["under-resolved"] : [], warnings);
    }

    /// <summary>Runs the tool in this process, so that the cases share its start-up.</summary>
    static (int ExitCode, string Output) Undular(params string[] arguments)
    {
        Environment.SetEnvironmentVariable("UNDULAR_CACHE", Path.Combine(AppContext.BaseDirectory, "cache"));
        var console = Console.Out;
        using var output = new StringWriter();
        Console.SetOut(output);
        try
        {
            return ((int)Assembly.Load("Undular.Cli").EntryPoint!.Invoke(null, [arguments])!, output.ToString());
        }
        finally
        {
            Console.SetOut(console);
        }
    }
}
