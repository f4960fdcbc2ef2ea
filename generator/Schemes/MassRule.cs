using Undular.Symbolic;

namespace Undular.Generator.Schemes;

/// <summary>The interior-penalty form of u − μ u_xx, as stages: the Θ term is a lifting of the jumps into the slope.</summary>
internal static class MassRule
{
    public static void Apply(SchemeBuilder scheme, Expr mu)
    {
        var (fields, u) = (scheme.Fields, Jet.U);
        var (theta, sigma) = (Expr.Symbol(SchemeSymbols.Theta), Expr.Symbol(SchemeSymbols.Penalty));
        var lift = -theta * fields.Jump(u);
        var slope = scheme.Field("b", Form.Projection(fields.Slope(u)), "the slope within the cell, which needs no flux");
        var lifted = scheme.Field("c", new(slope, Expr.Zero, new(lift / 2, -lift / 2, -lift, lift)), "Θ times the jump, shared between the two cells", hasOwnEnds: true);
        var flux = new Flux(fields.Mean(slope), fields.Mean(slope), fields.Plus(slope), fields.Minus(slope)).Map(mean => mean + sigma * fields.Jump(u));
        scheme.Add(new(null, Role.Mass, Form.Projection(u) + -mu * Form.Derivative(lifted, flux), "the mean slope and the interior penalty σ on the jump"));
    }
}
