using Undular.Engine.Runs;
using Undular.Pilot.Control;
using Undular.Pilot.Survey;
using Undular.Schemes;
using Undular.Symbolic;

[assembly: Undular.Pilot.Verdict.Check(typeof(Undular.Pilot.Verdict.Checks.BackwardDiffusion), rank: 81)]

namespace Undular.Pilot.Verdict.Checks;

/// <summary>Halts a run whose damping has changed sign, in a term that is solved as written or that is free of u.</summary>
internal sealed class BackwardDiffusion : Check
{
    /// <summary>Past this share of its range, a negative coefficient is no mere undershoot.</summary>
    const double Allowed = 0.05;

    public override string Code => WellPosedness.Code;

    public override bool Look(Sight sight) => FaultIn(sight.Problem, sight.State, sight.Notes) is null;

    public override Fault? FaultIn(SurveyedProblem problem, Snapshot state, Notes notes)
    {
        var equation = problem.Equation;
        bool IsContinued(ParsedTerm term) => Array.Exists(equation.Scheme.Extensions, extension =>
            extension.Term == term && extension.Gauge.Has(Jet.Is) && equation.Evaluate(extension.Side) != 0);
        bool MayChange(ParsedTerm term) => term.Leading.Has(name => name == "t" || Jet.Is(name)) && !IsContinued(term);
        if (equation.Info.StiffIsLinear || !WellPosedness.Damping(problem.Posed).Any(MayChange))
            return null;
        return WellPosedness.Check(problem.Posed, state) is { Depth: > Allowed } fault ? fault : null;
    }
}
