using Undular.Schemes;
using Undular.Symbolic;
using static System.FormattableString;

namespace Undular.Pilot.Survey;

/// <summary>Where and how a state lies outside what an equation allows.</summary>
internal sealed record Fault(string Code, string Description, double Position)
{
    /// <summary>How far a coefficient is below zero, as a share of its whole range.</summary>
    public double Depth { get; init; } = 1;
}

/// <summary>Checks an equation's terms on a state.</summary>
internal static class WellPosedness
{
    static readonly double[] Points = [-1, -0.95, -0.8, -0.6, -0.3, 0, 0.3, 0.6, 0.8, 0.95, 1];

    /// <summary>The highest even derivative, if its sign decides whether short waves grow; u_xxt tames second derivatives.</summary>
    public static ParsedTerm[] Damping(BoundEquation equation)
    {
        var order = equation.Mu > 0 ? 4 : 2;
        foreach (var term in equation.Terms)
            order = term.Order % 2 == 0 ? Math.Max(order, term.Order) : order;

        return Array.FindAll(equation.Terms, term => term.Order == order);
    }

    /// <summary>Finds backward diffusion.</summary>
    /// <param name="equation">The equation.</param>
    /// <param name="state">The state.</param>
    /// <param name="fixedOnly">Whether to pass over a coefficient that depends on u.</param>
    /// <param name="anywhere">Whether a patch counts even under a higher dispersive term, which carries short waves through it.</param>
    public static Fault? Check(BoundEquation equation, Snapshot state, bool fixedOnly, bool anywhere = false)
    {
        var terms = Damping(equation);
        if (terms.Length == 0 || (fixedOnly && Array.Exists(terms, term => term.Leading.Has(Jet.Is))))
            return null;
        var sign = terms[0].Order % 4 == 0 ? 1 : -1;
        double least = 0, most = 0, at = 0, u = 0;
        equation.Visit(state, terms[0].Order, Points, (variables, _, _) =>
        {
            var damping = 0.0;
            foreach (var term in terms)
                damping += sign * term.LeadingTape.Evaluate(variables);
            most = damping > most ? damping : most;
            if (damping < least)
                (least, at, u) = (damping, variables[ParsedScheme.X], variables[ParsedScheme.U]);
        });
        var coefficient = terms[0].Order == 2 ? "a" + (fixedOnly ? "" : "(u)") : "its damping coefficient";
        return least >= 0 || (most > 0 && equation.Order > terms[0].Order && !anywhere) ? null : new(
            "negative-diffusion",
            Invariant($"the term {string.Join(" + ", terms.Select(term => term.Text))} is backward diffusion, since {coefficient} = {least:G3} < 0")
                + (fixedOnly ? "" : Invariant($" where u = {u:G4}")) + ", so the shorter a wave, the faster it grows.",
            at)
        { Depth = -least / (most - least) };
    }

    /// <summary>Finds a term that is evaluated outside its domain.</summary>
    public static Fault? CheckDomains(BoundEquation equation, Snapshot state)
    {
        Fault? fault = null;
        equation.Visit(state, equation.DeclaredOrder, Points, (variables, _, _) =>
        {
            fault ??= Array.Find(equation.Scheme.Terms, term => !double.IsFinite(term.FluxTape.Evaluate(variables) + term.ValueTape.Evaluate(variables))) is not { } undefined ? null : new(
                "term-undefined", Invariant($"the term {undefined.Text} is evaluated outside its domain, at x = {variables[ParsedScheme.X]:G4} and u = {variables[ParsedScheme.U]:G4}."), variables[ParsedScheme.X]);
        });
        return fault;
    }
}
