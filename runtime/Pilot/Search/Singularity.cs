using Undular.Engine.Runs;
using Undular.Pilot.Control;
using Undular.Pilot.Planning;
using Undular.Pilot.Survey;

namespace Undular.Pilot.Search;

/// <summary>A corner, a shock or a layer too thin to resolve, as meshes that follow the solution show it.</summary>
/// <param name="Position">Where the cells are narrowest.</param>
/// <param name="Order">The power of their width by which its error falls, if two runs show that.</param>
internal sealed record Singularity(double Position, double? Order)
{
    /// <summary>A smooth solution shows the degree plus one, give or take a halving of the narrowest cell.</summary>
    const double SmoothOrder = 2.2;

    /// <summary>Null if the runs show none.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="finished">Loosest first.</param>
    public static Singularity? In(SurveyedProblem problem, IReadOnlyList<Rung> finished)
    {
        var tight = finished[^1].Run;
        var loose = finished.First(rung => rung.Steppers[0] == tight.Settings.Stepper).Run;
        var floor = SpaceControl.AtFloor(tight.Notes);
        var narrowing = Finest(tight).Size / Finest(loose).Size;
        var fall = floor.Size > 0
            ? SpaceControl.AtOutputs(loose).Max() / SpaceControl.AtOutputs(tight).Max()
            : loose.Settings.SpaceTolerance / tight.Settings.SpaceTolerance ?? 1;
        double? order = narrowing > 2 ? Math.Log(fall, narrowing) : null;
        if (floor.Size > 0)
            return new(floor.Position, order);

        // A linear equation makes no corner of smooth data. Its cells narrow on the noise of its steps.
        var isSmooth = problem.Equation.IsLinear && problem.Breaks(0) is [] && !Array.Exists(problem.Stops, stop => stop.IsSwitch);
        return order < SmoothOrder && !(isSmooth && SpaceControl.SettlingTime(tight) == 0) ? new(Finest(tight).Position, order) : null;
    }

    /// <summary>Whether a run's narrowest cells hold something like a jump, or anything that the plan did not mean them to.</summary>
    public static bool IsBeyond(Plan plan, RunRecord run) =>
        SpaceControl.AtFloor(run.Notes).Size * run.Settings.SpaceTolerance > (plan.CarriesCorners ? Divergence.Unrelated : 0);

    static Worst Finest(RunRecord run) => MeshControl.Finest(run.Notes).AtOutputs;
}
