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

        var squares = 0.0;
        for (var m = 0; m < modes; m++)
        {
            var (level, sum) = (m == 0 && aboutMean ? mass / state.Length : 0, 0.0);
            for (var cell = 0; cell < state.Cells; cell++)
            {
                var mode = state.Coefficients[cell * modes + m] - level;
                sum += state.Width(cell) * mode * mode;
            }

            squares += sum / (2 * m + 1);
        }

        return (mass, squares);
    }
}
