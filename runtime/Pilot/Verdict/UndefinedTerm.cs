using Undular.Pilot.Survey;
using Undular.Schemes;
using static System.FormattableString;

namespace Undular.Pilot.Verdict;

/// <summary>Finds a term that is evaluated outside its domain.</summary>
internal static class UndefinedTerm
{
    public static Fault At(ParsedTerm term, double x, double u) =>
        new("term-undefined", Invariant($"the term {term.Text} is evaluated outside its domain, at x = {x:G4} and u = {u:G4}."), x);

    public static Fault? Find(BoundEquation equation, Snapshot state)
    {
        Fault? fault = null;
        equation.Visit(state, equation.DeclaredOrder, WellPosedness.Points, (variables, _, _) =>
        {
            bool IsUndefined(ParsedTerm term) => !double.IsFinite(term.FluxTape.Evaluate(variables) + term.ValueTape.Evaluate(variables));
            if (fault is null && Array.Find(equation.Scheme.Terms, IsUndefined) is { } term)
                fault = At(term, variables[ParsedScheme.X], variables[ParsedScheme.U]);
        });
        return fault;
    }
}
