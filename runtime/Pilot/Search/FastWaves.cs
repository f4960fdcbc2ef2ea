using Undular.Engine.Runs;
using Undular.Engine.Time;
using Undular.Pilot.Survey;
using Undular.Schemes;
using Undular.Symbolic;

namespace Undular.Pilot.Search;

/// <summary>
/// A wave that turns very many times in a run is wiped out by the least damping: the scheme's own, or an implicit step's. A finer
/// run does the same, so comparing the two cannot find it. Where the PDE would have kept such waves, they are measured directly.
/// </summary>
internal sealed class FastWaves : IProbe
{
    /// <summary>An implicit step of this share of the run's own keeps whatever the run can follow.</summary>
    const double StepShare = 1.0 / 30;
    const int Passes = 8;

    /// <summary>The size of the waves that a run and its check have both lost, if that is more than their difference shows.</summary>
    public static double LostByBoth(SurveyedProblem problem, RunRecord run, RunRecord check, double shown)
    {
        var damped = Size(problem, check);
        var lost = damped > shown && damped > Size(problem, run) / 2 ? damped : 0;
        return Worn(problem, check) is var worn && worn > shown ? Math.Max(lost, worn) : lost;
    }

    /// <summary>Whether a run's mesh, and not its steps, loses waves of this size.</summary>
    public static bool NeedCells(SurveyedProblem problem, RunRecord run, double size) =>
        run.Settings.Stepper.IsExponential() || Missed(problem, run) > size || Worn(problem, run) > size;

    /// <summary>The largest value of the part of the initial data that a run damps away, and the PDE does not.</summary>
    public static double Size(SurveyedProblem problem, RunRecord run) =>
        Missed(problem, run) + (run.Settings.Stepper.IsExponential() ? run.Notes["damped"] : TooFastForSteps(problem, run));

    /// <summary>The height of the waves that the mesh never held. They may spread out, so it is taken from their RMS.</summary>
    static double Missed(SurveyedProblem problem, RunRecord run) => Kept(problem, run.Settings) is > 0 and var kept
        ? kept * Math.Sqrt(2) * Distance.From(run.Snapshots[0], [.. problem.CountedInitial.Select(shape => shape.Function)]).Rms
        : 0;

    /// <summary>
    /// The greatest height of the waves that the mesh only just held, and that its fluxes wore away. Their sign is a run that ends
    /// far smoother than it began.
    /// </summary>
    static double Worn(SurveyedProblem problem, RunRecord run)
    {
        const double farSmoother = 5;

        // Upwinding takes c·[u]²/2 from ∫u² at each edge, jumps are about this many times the miss, and a step crosses about a cell.
        const double jumpPerMiss = 4;
        if (run.Settings.Stepper.IsExponential() || problem.StartsRough)
            return 0;
        var missed = Missed(problem, run);
        return missed > farSmoother * run.Snapshots[^1].Counted.Max(RmsJump)
            ? jumpPerMiss * missed * Math.Sqrt(run.Clock.Accepted)
            : 0;
    }

    public bool Look(Sight sight)
    {
        if (sight.Elapsed > 0 || sight.Run.System is not Diagonalised system
            || Kept(sight.Problem, sight.Run.Settings) is not (> 0 and var kept))
            return true;
        var (lost, lanes) = (system.NewState(), system.Workspace.Lanes);
        for (var i = 0; i < lost.Length; i++)
        {
            var realPart = i - i % (2 * lanes) + i % lanes;
            var decay = Math.Exp(Math.Max(-50, system.Rates[realPart] * sight.Run.Settings.Duration));
            lost[i] = Math.Max(0, kept - decay) * sight.Run.State[i];
        }

        sight.Notes["damped"] = system.Snapshot(0, lost).Counted.Max(Largest);
        return true;
    }

    /// <summary>The least share of a wave that the PDE keeps to the end, among those that the mesh can hold.</summary>
    static double Kept(SurveyedProblem problem, RunSettings settings)
    {
        var equation = problem.Equation;
        if (!problem.Posed.IsPeriodic || equation.Order < 1)
            return 0;
        var isDampingKnown = !Array.Exists(
            equation.Terms,
            term => term.Order > 0 && term.Order % 2 == 0 && term.Leading.Has(name => Jet.Varies(name) || name == "t"));
        var shortest = Math.PI * settings.Unknowns / problem.Posed.Length;
        var symbol = LinearSymbol.Of(equation, problem.Initial[0].Features.Most, problem.Posed.Domain.Left, problem.StartTime);
        var damping = -symbol.At(shortest).Growth;
        var kept = Math.Exp(-Math.Max(0, double.IsFinite(damping) ? damping : 0) * problem.Duration);
        return isDampingKnown && kept > 1e-6 ? kept : 0;
    }

    static double RmsJump(Snapshot state)
    {
        var squares = 0.0;
        for (var cell = 1; cell < state.Cells; cell++)
            squares += state.Width(cell) * Math.Pow(state.Value(cell, -1) - state.Value(cell - 1, 1), 2);
        return Math.Sqrt(squares / state.Length);
    }

    static double Largest(Snapshot state)
    {
        var largest = 0.0;
        for (var cell = 0; cell < state.Cells; cell++)
            largest = Math.Max(
                largest,
                Math.Max(
                    Math.Abs(state.Value(cell, 1)),
                    Math.Max(Math.Abs(state.Value(cell, 0)), Math.Abs(state.Value(cell, 0.55)))));
        return largest;
    }

    static double TooFastForSteps(SurveyedProblem problem, RunRecord run)
    {
        if (problem.Equation is { Order: < 3, Fields: 1 } || !problem.Posed.Source.IsNone
            || Kept(problem, run.Settings) is not (> 0 and var kept))
            return 0;
        using var start = new Integration(problem.Posed, run.Settings);
        var (system, theta) = ((Semidiscrete)start.System, StepShare * problem.Duration / run.Clock.Accepted);
        var (fast, slow, scratch) = (system.NewState(), system.NewState(), system.NewState());

        // An implicit Euler step of θ changes a fast wave by its whole size, and a steady state not at all.
        system.FactorJacobian(theta, 0, start.State);
        system.Rate(0, start.State, slow, scratch);
        system.Workspace.Combine(slow, [theta], [slow]);
        system.Solve(DataMix.Zero(0), slow, fast);

        // Each pass of I − (M − θJ)⁻¹M keeps what is fast, and leaves a thirtieth or less of what a step resolves.
        for (var pass = 0; pass < Passes; pass++)
        {
            system.Solve(DataMix.Zero(0), system.MassOf(DataMix.Zero(0), fast, scratch), slow);
            system.Workspace.Combine(fast, [1, -1], [fast, slow]);
        }

        return kept * system.Snapshot(0, fast).Counted.Max(Largest);
    }
}
