namespace Undular.Cli.Input;

/// <summary>The tool's own <c>error.code</c> values, on which scripts depend. A failed run has the solver's code.</summary>
internal static class ErrorCodes
{
    public const string Usage = "usage";
    public const string UnreadableFile = "unreadable-file";
    public const string InvalidCase = "invalid-case";
    public const string InvalidEquation = "invalid-equation";
    public const string InvalidData = "invalid-data";
    public const string InvalidOutput = "invalid-output";
    public const string InvalidCheckpoint = "invalid-checkpoint";
    public const string OverLimit = "over-limit";
    public const string WriteFailed = "write-failed";
    public const string OutOfMemory = "out-of-memory";
    public const string Interrupted = "interrupted";
    public const string Internal = "internal-error";
}
