using Undular.Symbolic;

namespace Undular.Pilot.Survey;

/// <summary>Finds the functions of x and t that stand in a term.</summary>
internal static class Coefficients
{
    /// <param name="term">An expression in x, t, u and its derivatives.</param>
    /// <param name="level">A value of u that is typical of the data.</param>
    public static IEnumerable<Expr> Of(Expr term, double level)
    {
        // In exp(−u − x²) the bump belongs to no part that is free of u, and shows only when u is held still.
        Expr Frozen(Expr e) =>
            e.Replace(node => Nonlocals.IsField(node) || Jet.IsSymbol(node) ? Held(level) : null);
        var free = FieldSurvey.LargestParts(term, node => !node.Has(Jet.Is), Jet.X, Jet.T);
        return free.Concat(Entangled(term).Select(Frozen)).Distinct();
    }

    /// <summary>Off the round numbers, at which a part of the function may cancel or vanish.</summary>
    static Expr Held(double level) => Rational.From(Features.GoldenShare * (level == 0 ? 1 : level));

    /// <summary>The largest smooth functions that hold both u and x or t. A corner that u moves is the solution's own.</summary>
    static IEnumerable<Expr> Entangled(Expr e)
    {
        if (!e.Has(Jet.Is) || !(e.Has(Jet.X) || e.Has(Jet.T)))
            return [];
        return e.Kind is ExprKind.Call or ExprKind.Power && !Jumps.HasCorner(e) ? [e] : e.Args.SelectMany(Entangled);
    }
}
