using Undular.Generator.Declarations;
using Undular.Symbolic;

namespace Undular.Generator.Schemes;

/// <summary>Wei and Mu's scheme, which writes b u_x u_xx + c u u_xxx as c (u u_x)_xx + (b − 3c)/2 (u_x²)_x.</summary>
internal static class LaxRule
{
    public static void Apply(SchemeBuilder scheme, LaxPair term)
    {
        var (fields, u) = (scheme.Fields, term.U);
        Flux Given(Expr value, Expr inside) => new(inside, inside, fields.Minus(value), fields.Plus(value));

        var z = scheme.Field(
            "z", u, Form.Derivative(u, Given(u, fields.Plus(u))), "the right trace, which pairs with the left one for p");
        var p = scheme.Field(
            "p",
            u,
            Form.Derivative(u * z, Given(u * z, fields.Plus(u) * fields.Mean(z))),
            "u from the right and the mean of z, whose interface term cancels that of z²");
        var inner = new Flux(fields.Minus(p), fields.Minus(p), fields.Plus(p), fields.Minus(p));
        var form = term.C * Form.Derivative(p, inner)
            + ((term.B - 3 * term.C) / 2).Expand() * Form.Derivative(z * z, Given(z * z, fields.Minus(z * z)));
        scheme.Add(
            SchemeBuilder.Rate(term, form, "left traces, opposite to that of u") with
            {
                Pairings = [(z, -term.C * p), (p, term.C * z)],
            });
    }
}
