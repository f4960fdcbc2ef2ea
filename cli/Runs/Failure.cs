using Undular.Cli.Input;

namespace Undular.Cli.Runs;

/// <summary>What the user is told in place of a stack trace.</summary>
internal sealed record Failure(int ExitCode, string Code, string Message)
{
    public const int WrongInput = 2;
    public const int RunFailed = 3;
    public const int Interrupted = 130;

    public static Failure Of(Exception error) => error switch
    {
        AggregateException { InnerException: { } inner } => Of(inner),
        InputException refusal => new(WrongInput, refusal.Code, refusal.Message),
        RunFailedException failure => new(RunFailed, failure.Code, failure.Message),
        WaveNotFoundException failure => new(RunFailed, failure.Code, failure.Message),
        OperationCanceledException => new(Interrupted, ErrorCodes.Interrupted, "Interrupted."),
        OutOfMemoryException =>
            new(RunFailed, ErrorCodes.OutOfMemory, "The machine ran out of memory. Use fewer cells or snapshots."),
        IOException or UnauthorizedAccessException => new(RunFailed, ErrorCodes.WriteFailed, error.Message),
        _ => OwnFault(error.GetBaseException()),
    };

    static Failure OwnFault(Exception cause) => new(RunFailed, ErrorCodes.Internal,
        $"Undular met a fault of its own ({cause.GetType().Name}: {cause.Message}). "
        + "Please report it with the case file; UNDULAR_TRACE=1 shows where it happened.");
}
