using Undular.Engine.Space;
using Undular.Engine.Time;
using Undular.Pilot.Survey;
using Undular.Symbolic;
using static System.FormattableString;

[assembly: Undular.Pilot.Verdict.Check(typeof(Undular.Pilot.Verdict.Checks.BoundaryMismatch), rank: 50)]

namespace Undular.Pilot.Verdict.Checks;

/// <summary>Initial data that disagree with a boundary condition.</summary>
internal sealed class BoundaryMismatch : Check
{
    /// <summary>For u and for a derivative, as shares of their own ranges.</summary>
    const double AllowedInValue = 1e-3, AllowedInDerivative = 2e-2;

    public override string Code => "boundary-mismatch";

    public override IEnumerable<string> Messages(Evidence evidence) => evidence.Problem.Posed.Ends is { } ends
        ? AtEnd(evidence.Problem, ends, right: false).Concat(AtEnd(evidence.Problem, ends, right: true))
        : [];

    static IEnumerable<string> AtEnd(SurveyedProblem problem, BoundaryData ends, bool right)
    {
        var data = new double[Jet.MaxOrder + 1];
        ends.Fill(right, DataMix.At(0), data);
        foreach (var order in ends.IsExact ? [0] : ends.Conditions(right).Select(condition => condition.Derivative))
        {
            var initial = InitialEnds.At(problem, order, right);
            var scale = Math.Max(InitialEnds.Spread(problem, order), problem.Amplitude / Math.Pow(problem.Posed.Length, order));
            if (!(Math.Abs(initial - data[order]) > (order == 0 ? AllowedInValue : AllowedInDerivative) * scale))
                continue;
            yield return Invariant($"At t = 0 the {(right ? "right" : "left")} end is given {Jet.Of(order)} = {data[order]:G4}, ")
                + Invariant($"but the initial data have {initial:G4} there. The mismatch costs accuracy near x = {ends.Position(right):G4}. ")
                + "Make the two agree.";
        }
    }
}
