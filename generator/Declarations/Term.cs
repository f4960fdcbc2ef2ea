using Undular.Symbolic;

namespace Undular.Generator.Declarations;

/// <summary>One term of an equation, (flux)_x + rest, in a shape that a rule knows.</summary>
internal abstract record Term
{
    /// <summary>The field whose equation it stands in.</summary>
    public Expr Row { get; init; } = Jet.U;

    /// <summary>The field that the u of its shape stands for.</summary>
    public Expr U { get; init; } = Jet.U;

    /// <summary>Whether it is stiff, where its order does not decide that.</summary>
    public bool? Stiffness { get; init; }

    public bool IsStiff => Stiffness ?? Order > 1;

    /// <summary>Whether it holds any field but that of its row.</summary>
    public bool IsCoupling => Fields.Any(other => other != Row);

    public IEnumerable<Expr> Fields => Jet.Fields(Flux).Union(Jet.Fields(Rest));

    public virtual Expr Flux => Expr.Zero;

    public virtual Expr Rest => Expr.Zero;

    public Expr Value => Flux.Expand().Dx() + Rest;

    /// <summary>The highest x-derivative in the term.</summary>
    public virtual int Order => Math.Max(0, Math.Max(Flux.IsZero ? 0 : Math.Max(0, Jet.Order(Flux)) + 1, Jet.Order(Rest)));

    /// <summary>The coefficient of the highest derivative, once the term is linearised.</summary>
    public Expr Leading => LeadingIn(U);

    public Expr LeadingIn(Expr field) => Value.Derivative(Jet.Of(field, Order)).Expand();

    /// <summary>The same shape on another field, in that field's own row.</summary>
    public Term On(Expr field) => Map(e => Jet.Rename(e, U, field)) with { U = field, Row = field };

    protected abstract Term Map(Func<Expr, Expr> change);
}

/// <summary>f(u, x, t)_x</summary>
internal sealed record Convection(Expr F) : Term
{
    public override Expr Flux => F;

    protected override Term Map(Func<Expr, Expr> change) => this with { F = change(F) };
}

/// <summary>c(u, x, t) u_x, where it is not the derivative of a closed form.</summary>
internal sealed record Advection(Expr Speed) : Term
{
    public override Expr Rest => Speed * Jet.Of(U, 1);

    protected override Term Map(Func<Expr, Expr> change) => this with { Speed = change(Speed) };
}

/// <summary>A function of the unknowns, x and t alone: reaction and forcing.</summary>
internal sealed record Reaction(Expr Rate) : Term
{
    /// <summary>Whether it is free of u and left out of the kernels, for the runtime to project.</summary>
    public bool IsSource { get; init; }

    public override Expr Rest => Rate;

    protected override Term Map(Func<Expr, Expr> change) => this with { Rate = change(Rate) };
}

/// <summary>
/// c (ρ(u) ∂ⁿ φ(∂ⁿ⁻¹(ρ(u) u_x)))_x, of order 2n + 1, or its even-order twin with no φ. Diffusion, linear dispersion and
/// Xu and Shu's r, g and s, h terms are all of this shape. With an operand v(u), it is c ∂ᵐ v(u).
/// </summary>
/// <param name="Length">The order m.</param>
/// <param name="Coefficient">c, which is the same at every x.</param>
internal sealed record Chain(int Length, Expr Coefficient) : Term
{
    /// <summary>The argument of <see cref="Inner"/>.</summary>
    public static Expr Argument { get; } = Expr.Symbol("#z");

    /// <summary>ρ, which is r', s' or √a.</summary>
    public Expr Slope { get; init; } = Expr.One;

    /// <summary>φ, which is g or h.</summary>
    public Expr Inner { get; init; } = Argument;

    public Expr Operand { get; init; } = Jet.U;

    /// <summary>For diffusion whose coefficient may be negative: the slope is then a itself, and stands only on the inside.</summary>
    public bool IsSigned { get; init; }

    public Expr OuterSlope => IsSigned ? Expr.One : Slope;

    public bool IsLinear => Slope == Expr.One && Inner == Argument && Operand == U;

    public override int Order => Length;

    public override Expr Flux
    {
        get
        {
            var flux = Length == 1 ? Operand : Slope * Operand.Expand().Dx();
            for (var i = 1; i < Length - 1; i++)
                flux = (i == Length / 2 ? Inner.Substitute(Argument, flux) : flux).Expand().Dx();
            return Coefficient * OuterSlope * flux;
        }
    }

    /// <summary>Moves constant factors into the coefficient, so that one term has one form.</summary>
    public static Chain Of(int length, Expr slope, Expr inner)
    {
        if (!slope.Has(Jet.Varies))
            (slope, inner) = (Expr.One, slope * inner.Substitute(Argument, slope * Argument));
        var gain = inner.Derivative(Argument).Expand();
        return gain.Has(Argument) || inner.Degree(Argument) is null
            ? new(length, Expr.One) { Slope = slope, Inner = inner }
            : new(length, gain) { Slope = slope };
    }

    /// <summary>−(a u_x)_x</summary>
    public static Chain Diffusion(Expr a) => a.Has(Jet.Varies) ? new(2, -1) { Slope = a.Pow(Expr.Half) } : new(2, (-a).Expand());

    /// <summary>The same, with no root taken of what may be negative.</summary>
    public static Chain SignedDiffusion(Expr a)
    {
        var (constant, unit) = Factoring.Content(a.Expand(), Jet.Varies);
        return Signs.Of(unit) is var sign and not 0
            ? new(2, (-sign * constant).Expand()) { Slope = (sign * unit).Pow(Expr.Half) }
            : new(2, -1) { Slope = a, IsSigned = true };
    }

    protected override Term Map(Func<Expr, Expr> change) => this with { Slope = change(Slope), Operand = change(Operand) };
}

/// <summary>b u_x u_xx + c u u_xxx, as in the Lax equation.</summary>
internal sealed record LaxPair(Expr B, Expr C) : Term
{
    public override Expr Flux => C * U * Jet.Of(U, 2) + ((B - C) / 2).Expand() * Jet.Of(U, 1).Pow(2);

    protected override Term Map(Func<Expr, Expr> change) => this;
}

/// <summary>One row of a coupled first-order system: f(w)_x + Σ a(w) w_x, over the fields w.</summary>
internal sealed record Transport(Expr Conserved, Expr Other) : Term
{
    public override Expr Flux => Conserved;

    public override Expr Rest => Other;

    protected override Term Map(Func<Expr, Expr> change) => this with { Conserved = change(Conserved), Other = change(Other) };
}

/// <summary>f(w, w_x)_x, in fields other than the row's own: cross-diffusion, or the tension of a string.</summary>
internal sealed record CrossFlux(Expr F) : Term
{
    public override Expr Flux => F;

    protected override Term Map(Func<Expr, Expr> change) => this with { F = change(F) };
}

/// <summary>Whatever fits no known shape.</summary>
internal sealed record Plain(Expr Conserved, Expr Other) : Term
{
    public override Expr Flux => Conserved;

    public override Expr Rest => Other;

    protected override Term Map(Func<Expr, Expr> change) => this with { Conserved = change(Conserved), Other = change(Other) };
}
