using System.Runtime.CompilerServices;

namespace Undular.Pilot.Verdict.Checks;

internal static class Integrals
{
    /// <summary>∫u, and ∫u² or else ∫(u − its mean)².</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (double Mass, double Squares) Of(Snapshot state, bool aboutMean)
    {
        var (mass, modes) = (0.0, state.Degree + 1);
        for (var cell = 0; cell < state.Cells; cell++)
            mass += state.Width(cell) * state.Coefficients[cell * modes];

        Span<double> sums = stackalloc double[modes];
        var level = aboutMean ? mass / state.Length : 0;
        for (var cell = 0; cell < state.Cells; cell++)
        {
            var width = state.Width(cell);
            var own = state.Coefficients.AsSpan(cell * modes, modes);
            sums[0] += width * (own[0] - level) * (own[0] - level);
            for (var m = 1; m < own.Length; m++)
                sums[m] += width * own[m] * own[m];
        }

        var squares = 0.0;
        for (var m = 0; m < modes; m++)
            squares += sums[m] / (2 * m + 1);
        return (mass, squares);
    }
}
