namespace Undular.Cli.Output;

/// <summary>What the outputs tell of the case behind a run.</summary>
internal sealed record CaseSummary
{
    public required string Title { get; init; }

    /// <summary>The case file, as it was written.</summary>
    public required string Text { get; init; }

    /// <summary>Each KEY=VALUE of the command line, with the option that gave it.</summary>
    public required IReadOnlyList<(string Option, string Argument)> Overrides { get; init; }

    /// <summary>Every parameter of the equation.</summary>
    public required IReadOnlyList<(string Name, double Value)> Parameters { get; init; }

    /// <summary>The number of samples in each saved snapshot.</summary>
    public required int Points { get; init; }

    /// <summary>The tool's own warnings, as against the solver's.</summary>
    public required IReadOnlyList<SolverWarning> Warnings { get; init; }
}
