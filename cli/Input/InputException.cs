namespace Undular.Cli.Input;

/// <summary>The input is wrong and nothing was run: exit code 2.</summary>
internal sealed class InputException(string code, string message) : Exception(message)
{
    public InputException(string code, Location where, string message)
        : this(code, $"{where}: {message}")
    {
    }

    /// <summary>One of <see cref="ErrorCodes"/>.</summary>
    public string Code { get; } = code;
}
