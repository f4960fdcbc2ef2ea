using Undular.Generator.Declarations;
using Undular.Symbolic;

namespace Undular.Generator.Schemes;

/// <summary>
/// One part's share of the energy identity. The part is tested with its field, and each auxiliary equation with its multiplier.
/// What the cell integrals and the interface terms leave over must cancel, or have a sign that makes the energy fall.
/// </summary>
/// <param name="InterfacesHold">Whether the interface terms cancel or dissipate.</param>
/// <param name="Provisos">
/// Constants that must not be negative for the cell integrals to dissipate; null if they may feed the energy regardless.
/// </param>
/// <param name="NeedsExactQuadrature">Whether the proof integrates a function that is not a polynomial.</param>
internal sealed record EnergyCheck(bool InterfacesHold, IReadOnlyList<Expr>? Provisos, bool NeedsExactQuadrature)
{
    /// <summary>Whether the cell integrals leave nothing over.</summary>
    public bool IsLossless { get; init; }

    public static EnergyCheck Of(Scheme scheme, Part part)
    {
        var (holds, production, inexact) = Balance(scheme, part);
        return new(holds, ProvisosOf(production, scheme.Fields), inexact) { IsLossless = production.Expand().IsZero };
    }

    /// <summary>
    /// Whether the interface terms cancel or dissipate, and the integrand of what the part adds to the rate of ½∫u².
    /// </summary>
    public static (bool InterfacesHold, Expr Production, bool IsInexact) Balance(Scheme scheme, Part part)
    {
        var fields = scheme.Fields;
        Expr Dx(Expr e) => e.Derivative(name => fields.Contains(name) ? fields.Slope(Expr.Symbol(name)) : name == "x" ? 1 : 0);

        var inCells = -Expr.Sum(part.Pairings.Select(pairing => pairing.Multiplier * pairing.Field));
        var (atInterfaces, inexact) = (Expr.Zero, false);
        var tested = part.Pairings.Select(pairing =>
            (scheme.Stages.First(stage => stage.Name == pairing.Field.Name).Form, pairing.Multiplier));
        foreach (var (form, multiplier) in tested.Append((part.Form, part.TestedWith)))
        {
            if (Dissipates(scheme, form, multiplier))
            {
                inexact |= form.Volume.Degree(fields.Contains) is null;
                continue;
            }

            inCells += multiplier * form.Source - form.Volume * Dx(multiplier);
            atInterfaces += form.Flux.Minus * fields.Minus(multiplier) - form.Flux.Plus * fields.Plus(multiplier);
        }

        static bool IsSlope(string name) => name[name.Length - 1] == SchemeSymbols.Slope;
        inCells = inCells.Expand();
        var transport = inCells.Where(term => term.Has(IsSlope));
        var potential = Expr.Sum(transport.Terms.Select(term =>
            term.Degree(fields.Contains) is { } degree
                ? term.Substitute(name => IsSlope(name) ? Expr.Symbol(SchemeSymbols.FieldOf(name)) : null) / degree
                : Expr.Zero));
        var holds = (Dx(potential) - transport).Expand().IsZero && (atInterfaces - fields.Jump(potential)).Expand().IsZero;
        return (holds, inCells - transport, inexact);
    }

    public static List<Expr>? ProvisosOf(Expr production, FieldSet fields)
    {
        var terms = production.Collect(fields.Varies);
        return terms.Any(term => Signs.Of(term.Key) <= 0 || Signs.Of(term.Value) > 0)
            ? null
            : [.. terms.Values.Where(value => Signs.Of(value) == 0).Select(value => -value)];
    }

    /// <summary>
    /// The derivative of g(w), tested with κw, leaves κ∫(g − ĝ) dw between the traces. That is never positive if ĝ is the trace
    /// from the side where κg is largest, or a Lax-Friedrichs flux whose speed bounds g'. It is zero if ĝ is the mean of g there.
    /// </summary>
    static bool Dissipates(Scheme scheme, Form form, Expr multiplier)
    {
        var fields = scheme.Fields;
        var (kappa, field) = multiplier.Expand().Collect(fields.Varies) is { Count: 1 } single
            ? (single.First().Value, single.First().Key)
            : (Expr.Zero, Expr.Zero);
        if (field.Kind != ExprKind.Symbol || !form.Source.IsZero || form.Flux.Minus != form.Flux.Plus
            || form.Volume.Has(name => fields.Varies(name) && name != field.Name))
            return false;
        var (g, flux) = (kappa * form.Volume, kappa * form.Flux.Minus);
        var slope = g.Derivative(field);
        var isUndamped = scheme.Equation.Declaration.HasConservativeFlux && form.Volume.Has(field);
        if (isUndamped && (form.Flux.Minus - fields.MeanBetween(form.Volume, field)).Expand().IsZero)
            return true;

        if (scheme.Speeds.FirstOrDefault(speed => flux.Has(speed.Symbol)) is { } bound)
        {
            var damps = (flux - fields.Mean(g) - bound.Symbol * fields.Jump(field) / 2).Expand().IsZero;
            return damps && ((slope - bound.Slope).Expand().IsZero || (slope + bound.Slope).Expand().IsZero);
        }

        if (Factoring.Direction(slope, fields.Varies) is not { } direction)
            return false;
        bool IsUpwind(Expr trace, int sign) => sign != 0 && (trace - (sign > 0 ? fields.Plus(g) : fields.Minus(g))).Expand().IsZero;
        if (IsUpwind(flux, Signs.Of(direction)))
            return true;

        // A side that hangs on a parameter is checked for each of its signs.
        var choice = flux.Nodes().FindLast(node => node.IsCall("if") && !node.Args[0].Has(fields.Varies));
        return choice is { Args: [{ Name: "<", Args: [{ IsZero: true }, var test] }, var then, var otherwise] }
            && Factoring.Ratio(direction.Expand(), test.Expand(), _ => true) is { } ratio
            && IsUpwind(flux.Substitute(choice, then), Signs.Of(ratio))
            && IsUpwind(flux.Substitute(choice, otherwise), -Signs.Of(ratio));
    }
}
