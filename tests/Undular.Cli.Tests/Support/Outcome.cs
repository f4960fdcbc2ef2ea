using System.Text.Json;

namespace Undular.Cli.Tests.Support;

/// <summary>What a command printed, and how it ended.</summary>
public sealed record Outcome(int ExitCode, string Out, string Error)
{
    /// <summary>Fails unless standard output is one JSON value and nothing else.</summary>
    public JsonElement Json => JsonElement.Parse(Out);

    public string? ErrorCode => At("error.code").GetString();

    public IEnumerable<string?> WarningCodes => At("warnings").EnumerateArray().Select(warning => warning.GetProperty("code").GetString());

    public JsonElement At(string path) => path.Split('.').Aggregate(Json, (element, name) => element.GetProperty(name));

    public double Number(string path) => At(path).GetDouble();

    public Outcome Succeeded() => Exited(0);

    public Outcome Exited(int code)
    {
        Assert.True(ExitCode == code, $"Exit code {ExitCode}, not {code}: {Error}");
        return this;
    }

    public Outcome Refused(params string[] fragments)
    {
        Exited(2);
        Assert.All(fragments, fragment => Assert.True(Error.Contains(fragment), $"No '{fragment}' in: {Error}"));
        return this;
    }
}
