using Undular.Generator.Declarations;

namespace Undular.Generator.Schemes;

/// <summary>Applies one rule to each term.</summary>
internal static class SchemeDeriver
{
    public static Scheme Derive(Equation equation)
    {
        var scheme = Derive(equation, equation.Declaration.Sides);
        if (equation.Declaration.Sides is null)
            return scheme;
        var standard = Derive(equation, null);
        for (var i = 0; i < scheme.Parts.Count; i++)
        {
            if (scheme.Parts[i].Term is Chain && !EnergyCheck.Of(scheme, scheme.Parts[i]).InterfacesHold && EnergyCheck.Of(standard, standard.Parts[i]).InterfacesHold)
            {
                throw new RefusalException(
                    Diagnostics.BadSides,
                    $"Sides = \"{equation.Declaration.Sides}\" breaks the energy identity of the term of order {scheme.Parts[i].Term!.Order}, so the scheme could blow up. "
                    + "Give opposite sides to b and d, r and p, s and v, and z and w, and leave g and h to be upwinded.");
            }
        }

        return scheme;
    }

    public static Scheme Derive(Equation equation, string? sides)
    {
        // Wei and Mu's sides are the mirror image of Xu and Shu's.
        var scheme = new SchemeBuilder(equation, new(sides) { AreMirrored = equation.Terms.Any(term => term is LaxPair) });
        Ladder? principal = null;
        var extender = new Extender(equation);
        foreach (var written in equation.Terms.OrderBy(term => term is Plain))
        {
            var term = extender.Extend(written);
            switch (term)
            {
                case Reaction reaction:
                    FirstOrderRules.Apply(scheme, reaction);
                    break;
                case Convection convection:
                    FirstOrderRules.Apply(scheme, convection);
                    break;
                case Advection advection:
                    FirstOrderRules.Apply(scheme, advection);
                    break;
                case Chain chain:
                    var ladder = ChainRule.Apply(scheme, chain);
                    principal = chain.IsLinear ? ladder : principal;
                    break;
                case LaxPair pair:
                    LaxRule.Apply(scheme, pair);
                    break;
                case Plain { Order: 1 } plain:
                    FirstOrderRules.Apply(scheme, plain);
                    break;
                case Plain plain:
                    PlainRule.Apply(scheme, plain, principal);
                    break;
                default:
                    throw new InvalidOperationException($"no rule takes a {term.GetType().Name}");
            }

            scheme.Credit(written);
        }

        if (!equation.Mu.IsZero)
            MassRule.Apply(scheme, equation.Mu);
        scheme.Sides.RefuseUnknown();
        return scheme.Build() with { Extensions = extender.Extensions };
    }
}
