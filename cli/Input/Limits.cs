namespace Undular.Cli.Input;

/// <summary>The tool's limits, set well above real use and listed in docs/command-line.md. The solver has its own.</summary>
internal static class Limits
{
    public const int Megabyte = 1_000_000;
    public const int CaseFileBytes = 10 * Megabyte;

    /// <summary>Packed or unpacked. Of an HDF5 file, only what is read counts.</summary>
    public const int DataFileBytes = 100 * Megabyte;

    /// <summary>Sep's buffer must hold a whole row, and stops at twice this.</summary>
    public const int DataLineLength = 8_000_000;

    public const int Nesting = 16;
    public const int Parameters = 200;
    public const int Points = 10_000_000;
    public const long Samples = 200_000_000;
    public const int SweepRuns = 100_000;

    /// <summary>The highest degree for which the generator writes kernels.</summary>
    public const int KernelDegree = SolverLimits.Degree;
}
