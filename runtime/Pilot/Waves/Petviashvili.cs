using Undular.Numerics;

namespace Undular.Pilot.Waves;

/// <summary>
/// Petviashvili's iteration (1976), which brings a pulse of nearly any height and width close to the solitary wave. It inverts the
/// equation's linear part about the background, and rescales the result so that it neither dies out nor blows up.
/// </summary>
internal static class Petviashvili
{
    const int MostMeshes = 8, MostIterations = 12;
    const double KrylovTolerance = 1e-5;

    /// <summary>Newton's method takes over when the change, and the error in each cell, are below these shares of the pulse.</summary>
    const double Near = 1e-2, Resolved = 1e-4;

    /// <summary>The pulse is stretched by this factor to measure the power of the nonlinearity.</summary>
    const double Stretch = 1.1;

    /// <summary>The most by which one iteration rescales, since the power of a mixed nonlinearity changes with the height.</summary>
    const double MostFactor = 4;

    /// <returns>Null if the iteration does not apply, or breaks down.</returns>
    public static WaveState? Improve(WaveProblem problem, WaveEquations equations, WaveState guess)
    {
        var levels = equations with { Symmetries = new(Translates: false, [], equations.Symmetries.Levels), Free = [] };
        var state = guess;
        for (var round = 0; round < MostMeshes; round++)
        {
            if (Iterate(problem, levels, state) is not var (improved, isNear))
                return null;
            var (errors, allowed) = (WaveMesh.Errors(problem, improved), Resolved * problem.Range(improved));
            var edges = WaveMesh.Split(problem, improved.Edges, cell => problem.Options.Cells is null && errors[cell] > allowed);
            if ((isNear && edges == improved.Edges) || edges.Length > WaveMesh.MostFirstCells(problem))
                return improved;
            state = problem.Transfer(improved, edges);
        }

        return state;
    }

    static (WaveState State, bool IsNear)? Iterate(WaveProblem problem, WaveEquations levels, WaveState state)
    {
        using var system = new ComovingSystem(problem, state.Edges);
        var background = state.WithModes(state.Edges, problem.Project(state.Edges, (field, _) => problem.Background(field)));
        var linear = new BorderedSystem(new(system, background), levels.On(system), []);
        var weights = WaveEquations.GivenWeights(problem, state.Edges);
        double[] Image(double[] pulse) =>
            pulse.Plus(1, linear.Correct(background.Plus(1, pulse), KrylovTolerance).Change.AsSpan(0, pulse.Length));

        var pulse = state.Modes.Plus(-1, background.Modes);
        var isNear = false;
        for (var iteration = 0; iteration < MostIterations && !isNear; iteration++)
        {
            var image = Image(pulse);
            var gain = weights.Norm(image) / weights.Norm(pulse);
            var power = Math.Log(weights.Norm(Image(pulse.Times(Stretch))) / weights.Norm(image), Stretch);
            if (!double.IsFinite(power) || !double.IsNormal(gain))
                return null;

            // Where the nonlinearity saturates the power is near 1, and only the direction of the change is known.
            var factor = Math.Clamp(Math.Pow(gain, -1 / Math.Max(power - 1, 0.5)), 1 / MostFactor, MostFactor);
            var next = image.Times(factor / gain);
            isNear = weights.Norm(next.Plus(-1, pulse)) < Near * weights.Norm(next);
            pulse = next;
        }

        return (background.Plus(1, pulse), isNear);
    }
}
