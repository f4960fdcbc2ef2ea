using Undular.Engine.Runs;
using Undular.Pilot.Control;
using Undular.Pilot.Survey;
using Undular.Schemes;
using Undular.Symbolic;

[assembly: Undular.Pilot.Verdict.Check(typeof(Undular.Pilot.Verdict.Checks.IllPosed), rank: 81)]

namespace Undular.Pilot.Verdict.Checks;

/// <summary>Halts a run whose equation has turned ill-posed, and finds when and where it did.</summary>
internal sealed class IllPosed : Check
{
    /// <summary>Past this share of its range, a coefficient that hangs on the solution is across zero by no mere undershoot.</summary>
    const double AllowedInDamping = 0.05, AllowedInSystem = 0.01;

    const int Places = 96, MostPlaces = 1024, Halvings = 24;

    const string LastSound = "ill_posed.last_sound", Onset = "ill_posed.onset";

    public override string Code => ShortWaves.Code;

    public override bool Look(Sight sight)
    {
        var (problem, notes) = (sight.Problem, sight.Notes);
        var fault = Find(problem, sight.State, notes);
        if (fault is null)
            notes[LastSound] = sight.Elapsed;
        else if (!IsOnsetKnown(problem, notes))
            notes.All[Onset] = sight.Elapsed > 0 ? FindOnset(sight, fault) : [1, sight.State.Time, fault.Position];
        return fault is null || !Halts(problem, fault);
    }

    public override Fault? FaultIn(SurveyedProblem problem, Snapshot state, Notes notes)
    {
        if (Find(problem, state, notes) is not { } fault || !Halts(problem, fault))
            return null;
        var onset = notes.Worst(Onset);
        return fault with { Onset = onset.Size > 0 ? (onset.Time, onset.Position) : null };
    }

    /// <summary>An onset from before the last sound state was that of an earlier fault.</summary>
    static bool IsOnsetKnown(SurveyedProblem problem, Notes notes)
    {
        var onset = notes.Worst(Onset);
        return onset.Size != 0 && onset.Time >= problem.StartTime + notes[LastSound];
    }

    static bool Halts(SurveyedProblem problem, Fault fault)
    {
        if (fault.Code != ShortWaves.Code)
            return fault.Depth > AllowedInDamping;
        var hangsOnSolution = ShortWaves.Varies(problem.Equation, Jet.Is);
        return fault.Depth > (hangsOnSolution ? AllowedInSystem : 0);
    }

    static Fault? Find(SurveyedProblem problem, Snapshot state, Notes notes)
    {
        var equation = problem.Equation;
        bool IsContinued(ParsedTerm term) => Array.Exists(equation.Scheme.Extensions, extension =>
            extension.Term == term && extension.Gauge.Has(Jet.Is) && equation.Evaluate(extension.Side) != 0);
        bool MayChange(ParsedTerm term) => term.Leading.Has(name => name == "t" || Jet.Is(name)) && !IsContinued(term);

        var fault = !equation.Info.StiffIsLinear && WellPosedness.Damping(problem.Posed).Any(MayChange)
            ? WellPosedness.Check(problem.Posed, state)
            : null;
        if (fault is not null || !ShortWaves.MayChange(equation))
            return fault;

        // Cells that ripple say nothing of a coefficient that hangs on the solution. Any other is read at all its own features.
        var states = ShortWaves.Varies(equation, Jet.Is)
            ? States.Of(equation, state, Places, onlySmooth: true)
            : States.OfCoefficients(problem, MostPlaces);
        states.ForEach(variables => variables[ParsedScheme.Time] = state.Time);
        return ShortWaves.Check(problem, states, notes.Array("ill_posed.sizes", equation.Fields));
    }

    /// <summary>Follows the solution back, at the pace of its last step, to when the fault first showed.</summary>
    static double[] FindOnset(Sight sight, Fault fault)
    {
        var (now, before) = (sight.State, sight.Run.Previous());
        Snapshot At(double time)
        {
            var share = (time - before.Time) / (now.Time - before.Time);
            double[] modes = [.. before.Coefficients.Zip(now.Coefficients, (from, to) => double.Lerp(from, to, share))];
            return new(time, now.Edges, now.Degree, modes, now.IsPeriodic, now.Layout);
        }

        var (sound, faulty) = (sight.Problem.StartTime + sight.Notes[LastSound], now.Time);
        for (var halving = 0; halving < Halvings; halving++)
        {
            var middle = (sound + faulty) / 2;
            var found = Find(sight.Problem, At(middle), sight.Notes);
            (sound, faulty, fault) = found is null ? (middle, faulty, fault) : (sound, middle, found);
        }

        return [1, faulty, fault.Position];
    }
}
