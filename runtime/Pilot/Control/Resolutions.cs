using Undular.Engine.Runs;
using Undular.Engine.Space;
using Undular.Engine.Space.Galerkin;
using Undular.Numerics;
using Undular.Pilot.Survey;

namespace Undular.Pilot.Control;

/// <summary>How fine a resolution may become.</summary>
internal static class Resolutions
{
    const int MostSpectralDegree = 512;

    /// <summary>The narrowest that rounding lets a cell be.</summary>
    public static double Narrowest(SurveyedProblem problem, int degree)
    {
        var length = problem.Posed.Length;
        var ofOneCell = Grid.MassRoundOff(problem.Posed, new() { Degree = degree, Cells = 1 });
        var forMass = 2 * length * Math.Sqrt(ofOneCell / SolverLimits.MassRoundOff);
        return Math.Max(forMass, Math.Max(1e-11 * length, 1e4 * Rounding.Grain(problem.Posed.Domain)));
    }

    /// <summary>Whether a run on an even mesh, or with one polynomial, may start again at a finer resolution.</summary>
    public static bool MayRefine(SurveyedProblem problem, RunSettings settings) => settings.Space is SpectralResolution
        ? 3 * settings.Degree <= 2 * MostSpectralDegree
        : problem.Posed.Length / settings.Space.Cells > 2 * settings.LeastWidth && HasRoom(problem, settings, settings.Space);

    /// <summary>Whether twice the cells would fit.</summary>
    public static bool HasRoom(SurveyedProblem problem, RunSettings settings, Resolution space) =>
        2L * space.Cells <= SolverLimits.Cells
        && OptionCheck.MemoryNeeded(problem, space.Method, settings.Stepper, settings.Snapshots) <= SolverLimits.Memory / 4;
}
