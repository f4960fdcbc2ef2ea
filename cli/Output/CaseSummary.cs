using Undular.Symbolic;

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

    public Variables Variables { get; init; } = Variables.Usual;

    public IReadOnlyList<DerivedField> Derived { get; init; } = [];

    /// <summary>Whether each snapshot's spectrum is saved and drawn.</summary>
    public bool HasSpectrum { get; init; }

    /// <summary>Whether files hold the snapshot at the start, which a list of times may leave out.</summary>
    public bool SavesStart { get; init; } = true;

    /// <summary>The tool's own warnings, as against the solver's.</summary>
    public required IReadOnlyList<SolverWarning> Warnings { get; init; }
}
