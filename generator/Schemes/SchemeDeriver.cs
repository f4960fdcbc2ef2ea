using Undular.Generator.Declarations;

namespace Undular.Generator.Schemes;

/// <summary>Applies one rule to each term.</summary>
internal static class SchemeDeriver
{
    public static Scheme Derive(Equation equation)
    {
        var scheme = Derive(equation, equation.Declaration.Sides);
        if (equation.Declaration.Sides is null || scheme.HasNonlocalStage)
            return scheme;
        var standard = Derive(equation, null);
        for (var i = 0; i < scheme.Parts.Count; i++)
        {
            if (scheme.Parts[i].Term is Chain && !EnergyCheck.Of(scheme, scheme.Parts[i]).InterfacesHold
                && EnergyCheck.Of(standard, standard.Parts[i]).InterfacesHold)
            {
                throw new RefusalException(
                    Diagnostics.BadSides,
                    $"Sides = \"{equation.Declaration.Sides}\" breaks the energy identity of the term of order "
                    + $"{scheme.Parts[i].Term!.Order}, so the scheme could blow up. "
                    + "Give opposite sides to b and d, r and p, s and v, and z and w, and leave g and h to be upwinded.");
            }
        }

        return scheme;
    }

    public static Scheme Derive(Equation equation, string? sides)
    {
        // Wei and Mu's sides are the mirror image of Xu and Shu's.
        var scheme = new SchemeBuilder(equation, new(sides) { AreMirrored = equation.Terms.Any(term => term is LaxPair) })
        {
            Shared = SharedDerivatives.Of(equation),
        };
        CarrierRule.Declare(scheme);
        foreach (var row in equation.Rows.Where(row => scheme.Carriers.ContainsKey(row.Field)))
            ApplyInertia(scheme, row);

        var extender = new Extender(equation);
        foreach (var written in equation.Terms.OrderBy(term => term is Plain))
        {
            var row = equation.RowOf(written.Row);
            scheme.Upwinding = Upwinding.OfTerms(equation, row);
            Apply(scheme, extender.Extend(written));
            scheme.ReplaceLast(CarrierRule.OfTerm(scheme, row, scheme.Last with { Term = written }));
        }

        scheme.Upwinding = Upwinding.Usual;
        MassRule.Apply(scheme);
        if (equation.Nonlocal is { } nonlocal)
            new NonlocalRule(scheme, nonlocal).Apply();
        scheme.Sides.RefuseUnknown();
        return scheme.Build() with { Extensions = extender.Extensions };
    }

    static void ApplyInertia(SchemeBuilder scheme, Row row)
    {
        scheme.Upwinding = Upwinding.OfOperator(scheme.Equation, row);
        foreach (var term in row.Inertia.OrderBy(term => term is Plain))
        {
            Apply(scheme, new Extender(scheme.Equation).ExtendPowers(term));
            scheme.ReplaceLast(CarrierRule.OfInertia(scheme, row, scheme.Last));
        }

        CarrierRule.Close(scheme, row);
    }

    static void Apply(SchemeBuilder scheme, Term term)
    {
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
            case Transport transport:
                CouplingRules.Apply(scheme, transport);
                break;
            case CrossFlux flux:
                CouplingRules.Apply(scheme, flux);
                break;
            case Chain { IsCoupling: true } coupling:
                CouplingRules.Apply(scheme, coupling);
                break;
            case Chain chain:
                ChainRule.Apply(scheme, chain);
                break;
            case LaxPair pair:
                LaxRule.Apply(scheme, pair);
                break;
            case Plain { Order: 1, IsCoupling: false } plain:
                FirstOrderRules.Apply(scheme, plain);
                break;
            case Plain plain:
                PlainRule.Apply(scheme, plain);
                break;
            default:
                throw new InvalidOperationException($"no rule takes a {term.GetType().Name}");
        }
    }
}
