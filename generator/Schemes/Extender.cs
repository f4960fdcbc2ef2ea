using Undular.Generator.Declarations;
using Undular.Symbolic;

namespace Undular.Generator.Schemes;

/// <summary>Where a term is continued by its mirror image: wherever the side times the gauge is negative.</summary>
/// <param name="Term">The term as it was written.</param>
/// <param name="Gauge">A function of u, x and t, at whose zero the term degenerates.</param>
/// <param name="Side">The sign that the gauge keeps in the true solution. Zero leaves the term as it was written.</param>
internal sealed record Extension(Term Term, Expr Gauge, Expr Side)
{
    /// <summary>Whether the runtime reads the side from the data.</summary>
    public bool FollowsData => Side.Kind == ExprKind.Symbol;

    /// <summary>−1 beyond the zero, and 1 elsewhere.</summary>
    public Expr Mirror => Expr.If(Expr.Less(Side * Gauge, 0), -1, 1);

    public Expr Folded => Side == Expr.One ? Gauge.Abs() : Mirror * Gauge;
}

/// <summary>
/// Continues degenerate terms past the value that the true solution does not cross, but round-off or an undershoot may.
/// A coefficient is continued evenly, so that it keeps its sign, and so a flux or a rate is continued oddly.
/// </summary>
internal sealed class Extender(Equation equation)
{
    /// <summary>Keeps u·log(u) finite at u = 0.</summary>
    static readonly Expr LeastLogArgument = Rational.Parse("1e-300");

    readonly List<Extension> extensions = [];

    public IReadOnlyList<Extension> Extensions => extensions;

    public Term Extend(Term term) => KeepDirection(term, ExtendPowers(term));

    /// <summary>The root of a gauge that is linear in u.</summary>
    static Expr? RootOf(Expr gauge, Expr u) =>
        gauge.Degree(u) == 1 && !gauge.Has(Jet.X) && !gauge.Has(Jet.T)
            ? -gauge.Substitute(u, Expr.Zero) / gauge.Derivative(u)
            : null;

    /// <summary>The factor of the highest derivative's coefficient that changes sign with u, if there is one.</summary>
    static Expr? GaugeOf(Term term)
    {
        var unit = Factoring.Content(term.Leading, Jet.Varies).Unit;
        if (Jet.Order(unit) != 0 || Signs.Of(unit) != 0)
            return null;
        return unit.Exponent.Integer > 0 ? unit.Base : unit;
    }

    static bool VanishesWith(Expr u, Expr e) =>
        e.Expand().Terms.All(term => term.Factors.Any(factor => factor.Base == u && factor.Exponent.Integer > 0));

    /// <summary>A root or a logarithm has no value beyond zero, so it is always continued.</summary>
    public Term ExtendPowers(Term term)
    {
        Expr Odd(Expr e) => Continue(term, e, odd: true);
        Expr Even(Expr e) => Continue(term, e, odd: false);
        return term switch
        {
            Convection convection => convection with { F = Odd(convection.F) },
            Reaction reaction => reaction with { Rate = Odd(reaction.Rate) },
            Advection advection => advection with { Speed = Even(advection.Speed) },
            Chain chain => chain with { Slope = Even(chain.Slope), Operand = Odd(chain.Operand) },
            Plain plain => plain with { Conserved = Even(plain.Conserved), Other = Even(plain.Other) },
            Transport transport => transport with { Conserved = Odd(transport.Conserved), Other = Even(transport.Other) },
            CrossFlux flux => flux with { F = Even(flux.F) },
            _ => term,
        };
    }

    Expr Continue(Term term, Expr e, bool odd) => e.Replace(node =>
    {
        var isRoot = node.Kind == ExprKind.Power && node.Exponent.Integer is null && !node.Exponent.Has(Jet.Varies);
        if (!(isRoot && Signs.Of(node.Exponent) >= 0) && !node.IsCall("log"))
            return null;

        var written = node.Args[0];
        var isDiffusivity = term is Chain { Length: 2 } chain && chain.Slope == node;
        if (Signs.Of(written) > 0 || !(Jet.Order(written) == 0 || isDiffusivity))
            return null;

        // A power that is a parameter may turn out whole, and then needs no continuing.
        var side = isRoot && !node.Exponent.IsNumber ? Expr.Call("mod", node.Exponent, 1) : Expr.One;
        var extension = Note(new(term, written, side)) with { Gauge = Continue(term, written, odd) };
        if (!isRoot)
            return Expr.Call("log", extension.Folded + LeastLogArgument);
        if (!odd)
            return extension.Folded.Pow(node.Exponent);

        // In this form the energy check can see that the function rises.
        var isSmooth = node.Exponent.IsNumber && node.Exponent.Value.CompareTo(1) > 0 && written.Kind == ExprKind.Symbol;
        return isSmooth
            ? written * extension.Folded.Pow(node.Exponent - 1)
            : extension.Mirror * extension.Folded.Pow(node.Exponent);
    });

    /// <summary>Where the highest derivative's coefficient would change sign, the term's sign is reversed with it.</summary>
    Term KeepDirection(Term written, Term term)
    {
        if (term != written || term.IsCoupling || HighestAlongside(term) is not { } highest || GaugeOf(highest) is not { } gauge)
            return term;

        var shared = extensions.Find(known => known.Term == highest && known.FollowsData);
        var extension = shared ?? new(highest, gauge, Expr.Symbol(SchemeSymbols.Side + (extensions.Count + 1)));
        Term? mirrored = term switch
        {
            Chain { IsSigned: true } chain => chain with { Slope = extension.Mirror * chain.Slope },
            Chain chain when chain.Operand != term.U && RootOf(gauge, term.U) is { } root => chain with
            {
                Operand = extension.Mirror * (chain.Operand - chain.Operand.Substitute(term.U, root)),
            },
            Plain plain when gauge == term.U && VanishesWith(gauge, plain.Flux) && VanishesWith(gauge, plain.Rest) =>
                plain with { Conserved = extension.Mirror * plain.Flux, Other = extension.Mirror * plain.Rest },
            _ => null,
        };
        if (mirrored is not null)
            Note(extension);
        return mirrored ?? term;
    }

    /// <summary>The term that decides for this one, if some values of the parameters make it the equation's highest.</summary>
    Term? HighestAlongside(Term term)
    {
        var row = equation.RowOf(term.Row);

        // Chains on one operand share its field, and so its continuation.
        var highest = term is Chain chain && chain.Operand != term.U
            ? row.Terms.Last(other => other is Chain sharing && sharing.Operand == chain.Operand)
            : term;
        static bool NeverVanishes(Expr e) => Invariants.Size(e).Terms.Any(part => part.IsNumber);
        var isOutranked = row.Kind != RowKind.Explicit || NeverVanishes(row.Mu) || NeverVanishes(row.Nu)
            || row.Terms.Any(other => other != highest && other.Order >= highest.Order && NeverVanishes(other.Leading));
        return highest.Order < 2 || isOutranked ? null : highest;
    }

    Extension Note(Extension extension)
    {
        if (!extensions.Contains(extension))
            extensions.Add(extension);
        return extension;
    }
}
