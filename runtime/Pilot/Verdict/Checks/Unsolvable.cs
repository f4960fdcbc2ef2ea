using Undular.Engine.Runs;
using Undular.Engine.Space.Galerkin;
using Undular.Pilot.Control;
using Undular.Pilot.Survey;

[assembly: Undular.Pilot.Verdict.Check(typeof(Undular.Pilot.Verdict.Checks.Unsolvable), rank: 82)]

namespace Undular.Pilot.Verdict.Checks;

/// <summary>Halts a run once a constraint has no solution, as when the mean of f leaves zero in a periodic φ_xx = f.</summary>
internal sealed class Unsolvable : Check
{
    /// <summary>The run's own errors upset the balance too: by up to so many tolerances, or the next share on a fixed mesh.</summary>
    const double InTolerances = 100, OnFixedMesh = 2e-2, Least = 1e-6;

    const string Last = "unsolvable.last", Found = "unsolvable.found";

    public override string Code => Imbalance.Code;

    public override bool Look(Sight sight)
    {
        var (run, notes) = (sight.Run, sight.Notes);
        var ofOperands = Imbalance.OfOperands(sight.Problem.Equation, sight.State);
        var ofRows = run.System is GalerkinSystem system ? Imbalance.Worst(sight.Problem, system, run.State, sight.State) : null;
        var now = ofRows is null || ofOperands?.Share > ofRows.Share ? ofOperands : ofRows;
        if (now is null)
            return true;

        var allowed = run.Settings is { SpaceTolerance: { } inSpace, Step: null }
            ? Math.Clamp(InTolerances * Math.Max(inSpace, run.Settings.Tolerance), Least, OnFixedMesh)
            : OnFixedMesh;
        if (!(now.Share > allowed))
        {
            notes[Last] = sight.Elapsed;
            return true;
        }

        notes.All[Found] = [now.Row, now.Constant];
        return false;
    }

    public override Fault? FaultIn(SurveyedProblem problem, Snapshot state, Notes notes) =>
        notes.All.GetValueOrDefault(Found) is [var row, var constant]
            ? new(Code, new Imbalance((int)row, constant, Share: 1).Describe(problem.Equation), problem.Posed.Domain.Left)
            {
                Onset = (problem.StartTime + notes[Last], problem.Posed.Domain.Left),
            }
            : null;
}
