using Undular.Generator.Declarations;
using Undular.Symbolic;

namespace Undular.Generator.Schemes;

/// <summary>The mass operator u − μ u_xx + ν u_xxxx, as stages.</summary>
internal static class MassRule
{
    /// <summary>If one field has such an operator, every other has the identity.</summary>
    public static void Apply(SchemeBuilder scheme)
    {
        var rows = scheme.Equation.Rows;
        if (!rows.Any(row => row.ConstantMassOrder > 0))
            return;
        foreach (var row in rows.Concat(scheme.Carriers.Values.Select(carrier => new Row(carrier, new([])))))
            Apply(scheme, row);
    }

    static void Apply(SchemeBuilder scheme, Row row)
    {
        // Another field that takes the slope of this one would lose an order to the penalty method's error.
        var feedsAnother = scheme.Equation.Terms.Any(term =>
            term is Transport && term.Row != row.Field && term.Fields.Contains(row.Field));
        var (form, reason) = row.ConstantMassOrder switch
        {
            0 => (Form.Projection(Expr.Zero), ""),
            2 when !feedsAnother && scheme.Shared is null =>
                (-row.Mu * InteriorPenalty(scheme, row.Field), "the mean slope and the interior penalty σ on the jump"),
            _ => (Ladders(scheme, row), scheme.Shared?.Reason ?? "alternating traces, which make the operator symmetric"),
        };
        scheme.Add(new(null, Role.Mass, Form.Projection(row.Field) + form, reason) { Row = row.Field });
    }

    /// <summary>Under ν, μ may be negative, which a penalty would not survive.</summary>
    static Form Ladders(SchemeBuilder scheme, Row row)
    {
        var form = row.Nu.IsZero ? Form.Projection(Expr.Zero) : row.Nu * Ladder.Neutral(scheme, row.Field, 4).Top;
        return row.Mu.IsZero ? form : form + -row.Mu * Ladder.Neutral(scheme, row.Field, 2).Top;
    }

    /// <summary>u_xx. The Θ term is a lifting of the jumps into the slope.</summary>
    static Form InteriorPenalty(SchemeBuilder scheme, Expr u)
    {
        var fields = scheme.Fields;
        var (theta, sigma) = (Expr.Symbol(SchemeSymbols.Theta), Expr.Symbol(SchemeSymbols.Penalty));
        var lift = -theta * fields.Jump(u);
        var slope = scheme.Field("b", u, Form.Projection(fields.Slope(u)), "the slope within the cell, which needs no flux");
        var lifting = new Form(slope, Expr.Zero, new(lift / 2, -lift / 2, -lift, lift));
        var lifted = scheme.Field("c", u, lifting, "Θ times the jump, shared between the two cells", hasOwnEnds: true);
        var mean = new Flux(fields.Mean(slope), fields.Mean(slope), fields.Plus(slope), fields.Minus(slope));
        return Form.Derivative(lifted, mean.Map(value => value + sigma * fields.Jump(u)));
    }
}
