using Undular.Generator.Declarations;
using Undular.Symbolic;

namespace Undular.Generator.Schemes;

/// <summary>
/// The successive derivatives w_0, w_1, …, w_(m−1) of a chain of order m, each with its flux. Rung i and rung m−1−i take
/// opposite sides, so that their interface terms cancel in the energy identity, and the middle rung of an odd order is upwinded.
/// </summary>
internal sealed class Ladder
{
    /// <summary>The boundary penalty constant. Any value from 1 to 100 keeps the order; 0 loses it.</summary>
    const int Penalty = 10;

    readonly SchemeBuilder scheme;
    readonly Chain chain;
    readonly FieldSet fields;
    readonly bool onlyDamps;
    readonly SharedDerivatives? shared;
    readonly List<Expr> rungs;
    readonly List<Flux> fluxes = [];

    /// <param name="scheme">Where the fields go.</param>
    /// <param name="chain">The term.</param>
    /// <param name="direction">
    /// A function of u, x and t with the sign of the highest derivative's coefficient, if there is one.
    /// </param>
    /// <param name="onlyDamps">Whether to keep only what upwinding adds to the mean, which stands for nothing in the PDE.</param>
    /// <param name="isNeutral">Whether it may serve another field's row.</param>
    public Ladder(SchemeBuilder scheme, Chain chain, Expr? direction, bool onlyDamps = false, bool isNeutral = false)
    {
        (this.scheme, this.chain, fields, Direction) = (scheme, chain, scheme.Fields, direction);
        this.onlyDamps = onlyDamps;

        // A field's own odd derivative cannot be staggered, and a nonlinear chain needs its opposite sides.
        var mayShare = scheme.Shared is { IsCentral: true } ? chain.IsLinear : isNeutral || Length % 2 == 0;

        // Central derivatives have a spurious null vector, which a constraint with no mass could not bear.
        shared = mayShare && !(scheme.Shared is { IsCentral: true } && scheme.Upwinding.HasNoMass) ? scheme.Shared : null;
        rungs =
        [
            chain.Operand == chain.U
                ? chain.U
                : scheme.Field("y", chain.U, Form.Projection(chain.Operand), "a projection, which needs no flux"),
        ];
        for (var i = 0; i < Length; i++)
        {
            var (form, reason) = Step(i);
            fluxes.Add(form.Flux);
            if (i < Length - 1)
                rungs.Add(scheme.Field(NameOf(i + 1), chain.U, form, reason));
            else
                (Top, TopReason) = (form, reason);
        }
    }

    public int Length => chain.Length;

    public Expr? Direction { get; }

    public IReadOnlyList<Expr> Rungs => rungs;

    public IReadOnlyList<Flux> Fluxes => fluxes;

    /// <summary>The derivative of the last rung: the whole term but for its coefficient.</summary>
    public Form Top { get; } = null!;

    public string TopReason { get; } = "";

    int Half => Length / 2;

    /// <summary>
    /// The plain derivatives of a field, for use in any row and with any coefficient. An even order has the end penalty that makes
    /// it definite, and an odd one takes the mean.
    /// </summary>
    public static Ladder Neutral(SchemeBuilder scheme, Expr field, int length) =>
        new(scheme, (Chain)new Chain(length, 1).On(field), length % 2 == 1 ? null : length % 4 == 0 ? Expr.One : -1, isNeutral: true);

    /// <summary>The sign of the coefficient, at an interface.</summary>
    Expr Sign => Direction?.Substitute(name => Jet.Is(name) ? fields.Mean(Expr.Symbol(name)) : null) ?? Expr.Zero;

    Expr MeanSlope => MeanOf(chain.Slope);

    Expr MeanOf(Expr slope) => fields.MeanBetween(slope, chain.U);

    string NameOf(int rung) =>
        Length switch { 2 => "d", 3 => "qp".Substring(rung - 1, 1), 5 => "zlwv".Substring(rung - 1, 1), _ => "w" + rung };

    Expr Trace(Expr e, bool left) => fields.Trace(e, left ? -1 : 1);

    bool TakesLeft(int rung)
    {
        // On an operand, Xu and Shu swap the inner pair of the fifth-order chain.
        var mirrored = scheme.Sides.AreMirrored || (chain.Operand != chain.U && Length == 5 && rung is 1 or 3);
        return scheme.Sides.TakesLeft(Length, rung) ?? rung < Half != mirrored;
    }

    (Form Form, string Reason) Step(int rung)
    {
        if (shared is not null)
            return (SharedStep(rung, shared.SideOf(chain.U, rung)), shared.Reason);
        if (Length % 2 == 1 && rung == Half)
            return scheme.Damps || scheme.Sides.TakesLeft(Length, rung) is not null ? Middle(rung) : UndampedMiddle(rung);
        var left = TakesLeft(rung);
        var partner = rungs.Count > Length - 1 - rung ? rungs[Length - 1 - rung].Name : "its partner";
        var reason = $"the {(left ? "left" : "right")} trace, " + (rung < Half
            ? $"which pairs with the opposite one for the {Ordinal(Length - 1 - rung)} derivative"
            : $"opposite to that of {Jet.Plain(partner.ToString())}, so that their interface terms cancel");
        return (rung < Half ? Given(rung, left ? -1 : 1) : Free(rung, left ? -1 : 1), reason);
    }

    /// <summary>At an end, an odd order closes each of its second derivatives as the mass operator does, so that they commute.</summary>
    Form SharedStep(int rung, int side)
    {
        if (Length % 2 == 0)
            return rung < Half ? Given(rung, side) : Free(rung, side);
        if (rung % 2 == 0)
            return Given(rung, side);
        var penalty = Penalty * fields.Jump(rungs[rung - 1]) / Expr.Symbol(SchemeSymbols.Width);
        return Form.Derivative(rungs[rung], InnerAtEnds(rungs[rung], side, penalty));
    }

    Flux InnerAtEnds(Expr field, int side, Expr penalty) => new(
        fields.Trace(field, side),
        fields.Trace(field, side),
        fields.Plus(field) + (side <= 0 ? penalty : 0),
        fields.Minus(field) + (side >= 0 ? penalty : 0));

    static string Ordinal(int number) => number switch { 1 => "1st", 2 => "2nd", 3 => "3rd", _ => number + "th" };

    /// <summary>A low derivative, whose flux at an end is its outer value.</summary>
    Form Given(int rung, int side)
    {
        if (rung == 0 && chain.Slope != Expr.One && (chain.Slope.Degree(chain.U) is null || chain.Slope.Has(Jet.X)))
        {
            // In strong form the energy identity holds for any quadrature, and needs no antiderivative.
            var jump = MeanSlope * fields.Jump(chain.U);
            return new(chain.Slope * fields.Slope(chain.U), Expr.Zero, new((side + 1) * jump / 2, (side - 1) * jump / 2, -jump, jump));
        }

        var value = rung == 0 && chain.Slope != Expr.One ? Antiderivatives.Partly(chain.Slope.Expand(), chain.U, []) : rungs[rung];
        return Form.Derivative(value, new(fields.Trace(value, side), fields.Trace(value, side), fields.Minus(value), fields.Plus(value)));
    }

    /// <summary>
    /// A high derivative, whose flux at an end is its inner value. Where its own side lies outside, a penalty on its
    /// partner stands in.
    /// </summary>
    Form Free(int rung, int side)
    {
        var partner = Length - 1 - rung;
        var field = rungs[rung];
        var mismatch = -fields.Jump(rungs[partner]) * (partner == 0 ? MeanSlope : 1);
        var gain = chain.Inner == Chain.Argument
            ? Expr.Call("sign", Sign)
            : fields.Trace(chain.Inner.Derivative(Chain.Argument).Substitute(Chain.Argument, rungs[Half]), -side).Abs();
        var penalty = (partner % 2 == 0 ? Penalty : -Penalty) * gain * mismatch
            / Expr.Symbol(SchemeSymbols.Width).Pow(rung - partner);
        var flux = InnerAtEnds(field, side, penalty);
        return partner == 0
            ? Form.Derivative(chain.OuterSlope * field, flux.Map(value => MeanOf(chain.OuterSlope) * value))
            : Form.Derivative(field, flux);
    }

    (Form Form, string Reason) UndampedMiddle(int rung)
    {
        var upwind = Middle(rung).Form;
        var mean = Flux.Everywhere(fields.MeanBetween(upwind.Volume, rungs[rung]));
        return (upwind with { Flux = scheme.DampedOr(upwind.Flux, mean) }, "the mean between the traces, which leaves no interface term");
    }

    (Form Form, string Reason) Middle(int rung)
    {
        var value = chain.Inner.Substitute(Chain.Argument, rungs[rung]);
        var parity = Half % 2 == 0 ? 1 : -1;
        if (onlyDamps)
            return (
                Form.Derivative(Expr.Zero, Flux.Everywhere(-parity * fields.Jump(value) / 2)),
                "the jump alone, which damps as upwinding would");
        if (scheme.Sides.TakesLeft(Length, rung) is { } left)
            return (Form.Derivative(value, Flux.Everywhere(Trace(value, left))), "the side that the declaration chose");
        if (Direction is null)
        {
            return chain.Inner == Chain.Argument
                ? (Form.Derivative(value, Flux.Everywhere(fields.Mean(value))), "the mean, since no side is upwind for every state")
                : (Form.Derivative(value, scheme.LaxFriedrichs(value, rungs[rung], parity)),
                    "Lax-Friedrichs, since the function is not known to be monotone");
        }

        var upwind = scheme.Sense.IsZero ? Sign : scheme.Sense * Sign;
        var sign = Signs.Of(upwind);
        var flux = sign == 0
            ? Expr.If(Expr.Less(0, parity * upwind), fields.Minus(value), fields.Plus(value))
            : Trace(value, parity * sign > 0);
        var cause = sign == 0 ? $"by the sign of {Direction}" : $"as the coefficient is {(sign > 0 ? "positive" : "negative")}";
        return (Form.Derivative(value, Flux.Everywhere(flux)), $"upwind {cause}, so that its interface term dissipates");
    }
}
