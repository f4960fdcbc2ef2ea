using Undular.Cli.Files;

namespace Undular.Cli.Commands;

/// <summary>
/// All that a command knows of its process. Results go to <paramref name="Out"/>, and everything else to
/// <paramref name="Error"/>.
/// </summary>
internal sealed record Terminal(TextWriter Out, TextWriter Error, Func<string, string?> Environment)
{
    Lazy<string?>? cacheFolder;

    public Stream In { get; init; } = Stream.Null;

    /// <summary>Whether standard input is a terminal.</summary>
    public bool IsInteractive { get; init; }

    public bool ShowsProgress { get; init; }

    public CancellationToken Interruption { get; init; }

    /// <summary>Null if the user has no folder that is private.</summary>
    public string? CacheFolder => (cacheFolder ??= new(CacheLocation.Open(Environment, warning => Warn([warning])))).Value;

    public void Warn(IEnumerable<SolverWarning> warnings)
    {
        foreach (var warning in warnings)
            Error.WriteLine($"warning {warning.Code}: {warning.Message}");
    }
}
