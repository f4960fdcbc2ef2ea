using Undular.Pilot.Survey;
using Undular.Schemes;
using Undular.Symbolic;
using static System.FormattableString;

namespace Undular.Pilot.Verdict;

/// <summary>Finds a term that is evaluated outside its domain.</summary>
internal static class UndefinedTerm
{
    public static Fault At(ParsedTerm term, double x, string values) =>
        new("term-undefined", Invariant($"the term {term.Text} is evaluated outside its domain, at x = {x:G4} and {values}."), x);

    public static Fault? Find(BoundEquation equation, Snapshot state)
    {
        Fault? fault = null;
        equation.Visit(state, equation.DeclaredOrder, WellPosedness.Points, (variables, _, _) =>
        {
            bool IsUndefined(ParsedTerm term) =>
                !double.IsFinite(term.FluxTape.Evaluate(variables) + term.ValueTape.Evaluate(variables));
            if (fault is null && Array.Find(equation.Scheme.Terms, IsUndefined) is { } term)
                fault = At(term, variables[ParsedScheme.X], Values(equation, term, variables));
        });
        return fault;
    }

    static string Values(BoundEquation equation, ParsedTerm term, double[] variables)
    {
        var named = Jet.Fields(term.Value).DefaultIfEmpty(term.U).Concat(term.Value.Has(Jet.T) ? [Jet.T] : []);
        return string.Join(
            ", ", named.Select(symbol => Invariant($"{symbol} = {variables[equation.Scheme.PlaceOf(symbol.Name)]:G4}")));
    }
}
