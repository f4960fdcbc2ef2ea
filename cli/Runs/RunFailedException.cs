namespace Undular.Cli.Runs;

/// <summary>The run started and did not end well: exit code 3.</summary>
internal sealed class RunFailedException(string code, string message) : Exception(message)
{
    public string Code { get; } = code;
}
