using Undular.Engine.Runs;
using Undular.Engine.Time;
using Undular.Pilot.Survey;

namespace Undular.Pilot.Search;

/// <summary>
/// An implicit step wipes out a wave that turns hundreds of times within it, and error control sees nothing. A finer run does the
/// same, so comparing the two cannot find it either. Where the PDE would have kept such waves, they are measured directly.
/// </summary>
internal static class FastWaves
{
    /// <summary>The largest value of the part of the initial data that is too fast for a run's steps.</summary>
    public static double Size(PreparedProblem problem, Solution run)
    {
        var equation = problem.Equation;
        if (!problem.IsClosed || equation.Order < 3 || Array.Exists(equation.Terms, term => term.Order > 0 && term.Order % 2 == 0))
            return 0;
        using var start = new Integration(problem, run.Options);
        var (system, theta) = (start.System, problem.Problem.EndTime / run.Steps / 30);
        var (fast, slow, scratch) = (system.NewState(), system.NewState(), system.NewState());

        // An implicit Euler step of θ changes a fast wave by its whole size, and a steady state not at all.
        system.FactorJacobian(theta, 0, start.State);
        system.Rate(0, start.State, slow, scratch);
        system.Workspace.Combine(slow, [theta], [slow]);
        system.Solve(DataMix.Zero(0), slow, fast);

        // Each pass of I − (M − θJ)⁻¹M keeps what is fast, and leaves a thirtieth or less of what a step resolves.
        for (var pass = 0; pass < 8; pass++)
        {
            system.Solve(DataMix.Zero(0), system.MassOf(DataMix.Zero(0), fast, scratch), slow);
            system.Workspace.Combine(fast, [1, -1], [fast, slow]);
        }

        var (least, most) = system.Snapshot(0, fast).Extent();
        return Math.Max(-least, most);
    }
}
