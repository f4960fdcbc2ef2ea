namespace Undular.Cli.Commands;

/// <summary>All that a command knows of its process. Results go to <paramref name="Out"/>, and everything else to <paramref name="Error"/>.</summary>
internal sealed record Terminal(TextWriter Out, TextWriter Error, Func<string, string?> Environment)
{
    public bool ShowsProgress { get; init; }

    public CancellationToken Interruption { get; init; }

    public void Warn(IEnumerable<SolverWarning> warnings)
    {
        foreach (var warning in warnings)
            Error.WriteLine($"warning {warning.Code}: {warning.Message}");
    }
}
