using Undular.Generator.Declarations;
using Undular.Symbolic;

namespace Undular.Generator.Schemes;

/// <summary>Terms with at most one derivative. None is stiff.</summary>
internal static class FirstOrderRules
{
    public static void Apply(SchemeBuilder scheme, Reaction term)
    {
        var part = SchemeBuilder.Rate(term, Form.Projection(term.Rate), "a projection, which needs no flux");
        scheme.Add(term.IsSource ? part with { Role = Role.Source } : part);
    }

    public static void Apply(SchemeBuilder scheme, Convection term)
    {
        var flux = scheme.LaxFriedrichs(term.F, term.U, 1, scheme.Equation.Declaration.GlobalSpeed && scheme.Damps);
        var isHyperbolic = !scheme.Upwinding.IsSteady
            && scheme.Equation.RowOf(term.Row) is { MassOrder: 0 } row && row.Terms.All(other => other.Order < 2);
        if (isHyperbolic && Jumps.InX(term.F).Count > 0)
            flux = Flux.Everywhere(UpwindAtJumps(scheme.Fields, term, flux.Minus));
        if (!scheme.Damps)
            flux = scheme.DampedOr(flux, Flux.Everywhere(Conservative(scheme.Fields, term)));
        var reason = scheme.Damps ? "Lax-Friedrichs, which is monotone" : "the mean between the traces, which leaves no interface term";
        scheme.Add(SchemeBuilder.Rate(term, Form.Derivative(term.F, flux), reason) with { Direction = term.Leading });
    }

    /// <summary>Strong form: the jump that a conservative flux would make is shared between the two cells, upwind.</summary>
    public static void Apply(SchemeBuilder scheme, Advection term)
    {
        var fields = scheme.Fields;
        var (mean, jump) = (fields.MeanBetween(term.Speed, term.U), fields.Jump(term.U));
        var speed = scheme.Sense * scheme.SpeedOf(term.Speed, term.U);
        var (minus, plus) = ((mean - speed) * jump / 2, -(mean + speed) * jump / 2);
        var half = mean * jump / 2;
        var flux = scheme.DampedOr(new(minus, plus, plus, minus), new(half, -half, -half, half));
        var form = new Form(term.Speed * fields.Slope(term.U), Expr.Zero, flux);
        var reason = $"{(scheme.Damps ? "Lax-Friedrichs" : "central")} in strong form, with the mean speed between the traces";
        scheme.Add(SchemeBuilder.Rate(term, form, reason) with { Direction = term.Speed });
    }

    /// <summary>A nonlinear function of u_x, as in a Hamilton-Jacobi equation.</summary>
    public static void Apply(SchemeBuilder scheme, Plain term)
    {
        var (fields, u) = (scheme.Fields, term.U);
        var central = Flux.Everywhere(fields.Mean(u));
        var slope = scheme.Field("g", u, Form.Derivative(u, central), "the mean, since the term that uses it is upwinded as a whole");
        var hamiltonian = term.Rest.Substitute(Jet.Of(u, 1), slope);
        var damping = -scheme.Sense * scheme.SpeedAtTraces(hamiltonian.Derivative(slope)) * fields.Jump(u) / 2;
        var form = new Form(hamiltonian, Expr.Zero, scheme.DampedOr(Flux.Everywhere(damping), Flux.Everywhere(Expr.Zero)));
        var reason = scheme.Damps ? "Lax-Friedrichs damping of the jump" : "none, but for damping at the ends";
        scheme.Add(SchemeBuilder.Rate(term, form, reason) with { Direction = term.Leading });
    }

    /// <summary>The jump of ∫f du over the jump of u, which keeps ∫u². Where a coefficient jumps, each side has its own f.</summary>
    static Expr Conservative(FieldSet fields, Convection term)
    {
        var mean = fields.MeanBetween(term.F, term.U);
        return Jumps.InX(term.F).Count == 0
            ? mean
            : Expr.If(Scheme.JumpsHere(term.F), (Scheme.OnLeft(fields.Minus(term.F)) + fields.Plus(term.F)) / 2, mean);
    }

    /// <summary>Where a coefficient jumps, so does u, and damping that jump would change the equation.</summary>
    static Expr UpwindAtJumps(FieldSet fields, Convection term, Expr elsewhere)
    {
        var f = term.F;
        var speed = Scheme.OnLeft(fields.Minus(f.Derivative(term.U))) + fields.Plus(f.Derivative(term.U));
        var upwind = Expr.If(Expr.Less(0, speed), Scheme.OnLeft(fields.Minus(f)), fields.Plus(f));
        return Expr.If(Scheme.JumpsHere(f), upwind, elsewhere);
    }
}
