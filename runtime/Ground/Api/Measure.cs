namespace Undular;

/// <summary>One of <see cref="SolverOptions.Measures"/>, over a run.</summary>
/// <param name="Values">Its value at each of <see cref="Solution.MeasureTimes"/>. One that is undefined is NaN.</param>
/// <param name="ErrorEstimate">Its largest estimated error, or null if the run was not checked.</param>
public sealed record Measure(IReadOnlyList<double> Values, double? ErrorEstimate);
