namespace Undular.Cli.Commands;

/// <summary>
/// All that a command knows of its process. Results go to <paramref name="Out"/>, and everything else to
/// <paramref name="Error"/>.
/// </summary>
internal sealed record Terminal(TextWriter Out, TextWriter Error, Func<string, string?> Environment)
{
    public Stream In { get; init; } = Stream.Null;

    public bool ShowsProgress { get; init; }

    public CancellationToken Interruption { get; init; }

    /// <summary>Never a folder that users share, since what it holds is run as code. Null if the user has no home.</summary>
    public string? CacheFolder => Environment("UNDULAR_CACHE") is { Length: > 0 } chosen ? chosen
        : Environment("XDG_CACHE_HOME") is { Length: > 0 } caches ? Path.Combine(caches, "undular")
        : OperatingSystem.IsWindows()
            && Environment("LOCALAPPDATA") is { Length: > 0 } local ? Path.Combine(local, "undular", "cache")
        : Environment("HOME") is { Length: > 0 } home ? Path.Combine(home, ".cache", "undular")
        : null;

    public void Warn(IEnumerable<SolverWarning> warnings)
    {
        foreach (var warning in warnings)
            Error.WriteLine($"warning {warning.Code}: {warning.Message}");
    }
}
