using Undular.Generator.Declarations;
using Undular.Symbolic;

namespace Undular.Generator.Schemes;

/// <summary>Derivatives of one field in the equation of another.</summary>
internal static class CouplingRules
{
    /// <summary>Keeps the derivative of a speed finite where the speed is zero.</summary>
    static readonly Expr LeastSquare = Rational.Parse("1e-300");

    /// <summary>
    /// An even order shares its alternating sides with every other row. An odd one is Lax-Friedrichs at its middle rung.
    /// </summary>
    public static void Apply(SchemeBuilder scheme, Chain chain)
    {
        var ladder = Ladder.Neutral(scheme, chain.U, chain.Length);
        var form = chain.Coefficient * ladder.Top;
        var alike = scheme.Equation.EvolvingTerms.OfType<Chain>().Where(other => other.IsLinear && other.Length == chain.Length).ToList();
        var isFirstInRow = alike.Find(other => other.Row == chain.Row && other.IsCoupling) == chain;
        if (chain.Length % 2 == 0)
            scheme.Offer(chain.U, ladder);
        else if (isFirstInRow && scheme is { Damps: true, Shared: null } && SpectralBound(alike) is { IsZero: false } speed)
            form += scheme.Sense * speed * new Ladder(scheme, (Chain)chain.On(chain.Row), direction: null, onlyDamps: true).Top;
        scheme.Add(SchemeBuilder.Rate(chain, form, ladder.TopReason) with { Rungs = chain.Length % 2 == 0 ? ladder.Rungs : [] });
    }

    /// <summary>The flux is projected before it is differentiated, which keeps a wave operator symmetric.</summary>
    public static void Apply(SchemeBuilder scheme, CrossFlux term)
    {
        var fields = scheme.Fields;
        var ladders = term.Fields.Where(field => Jet.Order(term.F, field) == 1)
            .Select(field => Ladder.Neutral(scheme, field, 2)).ToList();
        var f = ladders.Aggregate(term.F, (e, ladder) => e.Substitute(Jet.Of(ladder.Rungs[0], 1), ladder.Rungs[1]));
        var projected = scheme.Field("f", term.Row, Form.Projection(f), "a projection, which needs no flux");

        Expr AtEnd(Func<Expr, Expr> inner, Func<Flux, Expr> end) => inner(projected)
            + Expr.Sum(
                ladders.Select(ladder =>
                    inner(f.Derivative(ladder.Rungs[1])) * (end(ladder.Fluxes[1]) - inner(ladder.Rungs[1]))));
        var inside = fields.Trace(projected, scheme.Shared?.SideOf(term.Row, 1) ?? (scheme.Sides.AreMirrored ? -1 : 1));
        var flux = new Flux(inside, inside, AtEnd(fields.Plus, each => each.LeftEnd), AtEnd(fields.Minus, each => each.RightEnd));
        ladders.ForEach(ladder => scheme.Offer(ladder.Rungs[0], ladder));
        var reason = scheme.Shared?.Reason ?? "the trace opposite to that of the unknowns, so that their interface terms cancel";
        scheme.Add(SchemeBuilder.Rate(term, Form.Derivative(projected, flux), reason) with { Rungs = [term.Row, projected] });
    }

    /// <summary>At an end the flux is that of the outer state, which the runtime puts together from the waves that enter.</summary>
    public static void Apply(SchemeBuilder scheme, Transport term)
    {
        var fields = scheme.Fields;

        // A mass operator stills the short waves of its field, so they add nothing to the speeds of the others.
        var alike = scheme.Equation.EvolvingTerms.OfType<Transport>().Where(other => SideOf(scheme, term, other.Row) == 0).ToList();
        var masses = scheme.Upwinding.IsSteady ? PointwiseMass.Identity([term.Row]) : PointwiseMass.Of(scheme.Equation, alike);
        var bound = scheme.Damps && !scheme.Sense.IsZero ? SpectralBound(scheme.Upwinding.IsSteady ? [term] : alike, masses) : Expr.Zero;
        var speed = bound.Has(Jet.Is) ? scheme.SpeedAtTraces(bound) : bound;
        var mean = term.Fields.Aggregate(fields.Mean(term.Conserved), (e, field) => SideOf(scheme, term, field) switch
        {
            < 0 => e.Substitute(fields.Plus(field), fields.Minus(field)),
            > 0 => e.Substitute(fields.Minus(field), fields.Plus(field)),
            _ => e,
        });
        var conserved = AcrossMaterials(scheme, term, bound, elsewhere: mean - speed * masses.Jump(scheme, term.Row) / 2);

        // In strong form, the jump that a conservative flux would make is shared between the two cells.
        var slopes = term.Fields.Select(field => (Field: field, Speed: term.Other.Derivative(Jet.Of(field, 1)))).ToList();
        var source = Expr.Sum(slopes.Select(slope => slope.Speed * fields.Slope(slope.Field)));
        var jumps = slopes.ConvertAll(slope => (slope.Field, Size: fields.Mean(slope.Speed) * fields.Jump(slope.Field)));
        var jump = Expr.Sum(jumps.Select(each => each.Size));
        var onLeft = Expr.Sum(jumps.Select(each => each.Size * (1 + SideOf(scheme, term, each.Field)) / 2));
        var onRight = Expr.Sum(jumps.Select(each => each.Size * (1 - SideOf(scheme, term, each.Field)) / 2));
        var flux = new Flux(
            conserved + onLeft, conserved - onRight, fields.Minus(term.Conserved) - jump, fields.Plus(term.Conserved) + jump);
        var reason = (scheme.Shared, speed.IsZero) switch
        {
            ({ } shared, true) => shared.Reason,
            ({ }, false) => "staggered, and Lax-Friedrichs among the fields that take the same side",
            _ when !scheme.Damps => "the mean, with no damping",
            _ => "Lax-Friedrichs, with a bound on the speeds of the whole system",
        };
        scheme.Add(SchemeBuilder.Rate(term, new(source, term.Conserved, flux), reason));
    }

    /// <summary>
    /// Where a coefficient of the fluxes jumps, the fields do too and the fluxes do not. So it is the jump of the fluxes that is
    /// damped there, as Lax and Wendroff's flux does. For two fields that is upwinding.
    /// </summary>
    static Expr AcrossMaterials(SchemeBuilder scheme, Transport term, Expr bound, Expr elsewhere)
    {
        var (fields, rows) = (scheme.Fields, scheme.Equation.Terms.OfType<Transport>().ToList());
        var materials = Expr.Sum(rows.SelectMany(row => Jumps.InX(row.Conserved)).Distinct());
        var isFirstOrder = scheme.Equation.Terms.All(other => other.Order < 2) && scheme.Equation.Rows.All(row => row.MassOrder == 0);
        if (materials.IsZero || !isFirstOrder || !scheme.Equation.IsExplicit)
            return elsewhere;

        Expr Left(Expr e) => Scheme.OnLeft(fields.Minus(e));
        Expr Mean(Expr e) => (Left(e) + fields.Plus(e)) / 2;
        Expr Residual(Transport row) => fields.Plus(row.Conserved) - Left(row.Conserved)
            + Expr.Sum(row.Fields.Select(field => Mean(row.Other.Derivative(Jet.Of(field, 1))) * fields.Jump(field)));
        var damped = scheme.Damps ? Expr.Sum(rows.Select(row => Mean(term.LeadingIn(row.Row)) * Residual(row))) : Expr.Zero;
        var speed = Expr.Max(Expr.Max(Left(bound), fields.Plus(bound)), LeastSquare);
        return Expr.If(Scheme.JumpsHere(materials), Mean(term.Conserved) - damped / speed / 2, elsewhere);
    }

    /// <summary>
    /// A field under a mass operator is most accurate in the trace that the operator takes, and the mean would cost a row
    /// with no such operator half an order. That row's field takes the opposite trace in turn.
    /// </summary>
    /// <returns>−1 for the left trace, 1 for the right one, and 0 for their mean.</returns>
    static int SideOf(SchemeBuilder scheme, Transport term, Expr field)
    {
        if (scheme.Shared is { } shared)
            return (shared.SideOf(field) - shared.SideOf(term.Row)) / 2;
        int HasMass(Expr of) => scheme.Equation.Rows.Any(row => row.Field == of && row.MassOrder > 0) ? 1 : 0;
        return (HasMass(term.Row) - HasMass(field)) * (scheme.Sides.AreMirrored ? -1 : 1);
    }

    /// <summary>
    /// A bound on real eigenvalues from their mean and variance (Laguerre's and Samuelson's inequality). It is exact for two
    /// fields, and unlike a norm it does not depend on their units.
    /// </summary>
    public static Expr SpectralBound(IEnumerable<Term> terms, PointwiseMass? masses = null)
    {
        var (mean, spread) = Moments(terms, masses);
        return mean.Abs() + (spread.Has(Jet.Is) ? spread.Abs() + LeastSquare : spread.Abs()).Pow(Expr.Half);
    }

    /// <summary>What stands under the root of that bound.</summary>
    public static Expr Spread(IEnumerable<Term> terms) => Moments(terms, masses: null).Spread;

    static (Expr Mean, Expr Spread) Moments(IEnumerable<Term> terms, PointwiseMass? masses)
    {
        var byRow = terms.ToLookup(term => term.Row);
        var rows = byRow.Select(row => row.Key).ToList();
        if (rows.Count == 0)
            return (0, 0);
        Expr Written(Expr row, Expr field) => Expr.Sum(byRow[row].Select(term => term.LeadingIn(field)));
        Expr Entry(Expr row, Expr field) =>
            masses is null ? Written(row, field) : Expr.Sum(rows.Select(other => masses.Inverse(row, other) * Written(other, field)));
        var trace = Expr.Sum(rows.Select(row => Entry(row, row)));
        var traceOfSquare = Expr.Sum(rows.SelectMany(row => rows.Select(other => Entry(row, other) * Entry(other, row))));
        return (trace / rows.Count, ((traceOfSquare - trace * trace / rows.Count) * new Rational(rows.Count - 1, rows.Count)).Expand());
    }
}
