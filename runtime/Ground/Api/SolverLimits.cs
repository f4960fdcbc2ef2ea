namespace Undular;

/// <summary>The limits that docs/limits.md lists.</summary>
internal static class SolverLimits
{
    public const int Cells = 50_000_000;
    public const int Degree = 9;
    public const int JacobiDegree = 1024;
    public const int Snapshots = 100_000;
    public const int MeasureIntervals = 1_000_000;
    public const int Measures = 200;
    public const int Threads = 1024;
    public const long Steps = 1_000_000_000;

    /// <summary>Below this an error estimate is all round-off.</summary>
    public const double Tolerance = 1e-15;

    /// <summary>Past this relative error in a solve with the mass operator, refinement no longer wins the digits back.</summary>
    public const double MassRoundOff = 1e-3;

    /// <summary>Much below this, numbers are denormal: slow, and short of digits.</summary>
    public const double Smallest = 1e-290;

    public static long Memory { get; } = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
}
