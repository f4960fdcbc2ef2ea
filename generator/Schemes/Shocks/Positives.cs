using Undular.Generator.Declarations;
using Undular.Symbolic;

namespace Undular.Generator.Schemes;

/// <summary>Why a quantity is kept positive, from the weakest cause up.</summary>
internal enum PositiveCause
{
    Root,
    Speed,
    Divisor,
    Named,
}

/// <summary>A quantity that is kept positive if it starts so.</summary>
/// <param name="Quantity">An unknown, or a concave function of them.</param>
/// <param name="Cause">Why.</param>
internal sealed record Positive(Expr Quantity, PositiveCause Cause)
{
    /// <summary>For an unknown that divides: the others whose squares it divides.</summary>
    public IReadOnlyList<Expr> Momenta { get; init; } = [];

    /// <summary>And the rest of those that it divides, such as an energy or a tracer.</summary>
    public IReadOnlyList<Expr> Carried { get; init; } = [];

    /// <summary>Whether the waves speed up without bound as it vanishes, at a steady velocity.</summary>
    public bool IsPole { get; init; }
}

/// <summary>Reads from the shape of a law's terms which quantities must stay positive.</summary>
internal static class Positives
{
    /// <summary>Unknowns come first, since the other quantities may divide by them.</summary>
    public static List<Positive> Of(Equation equation)
    {
        var monomials = equation.Terms.Where(term => term.Order == 1)
            .SelectMany(term => term.Flux.Terms.Concat(term.Rest.Terms)).ToList();
        var powers = monomials.SelectMany(monomial => monomial.Nodes())
            .Where(node => node.Kind == ExprKind.Power && Jet.Order(node.Base) == 0 && node.Base.Degree(Jet.Is) == 1).ToList();
        var divisors = powers.Where(power => Signs.Of(power.Exponent) < 0).Select(power => power.Base).Distinct().ToList();

        (Expr Quantity, PositiveCause Cause)[] found =
        [
            .. equation.Declaration.Positive.Select(name => (Named(equation, name), PositiveCause.Named)),
            .. divisors.Select(divisor => (divisor, PositiveCause.Divisor)),
            .. UnderTheSpeed(equation, divisors).Select(quantity => (quantity, PositiveCause.Speed)),
            .. powers.Where(power => power.Exponent.Integer is null).Select(power => (power.Base, PositiveCause.Root)),
        ];
        return
        [
            .. found.GroupBy(each => each.Quantity, each => each.Cause)
                .OrderBy(causes => causes.Key.Kind != ExprKind.Symbol)
                .Select(causes => new Positive(causes.Key, causes.Max()))
                .Select(positive => divisors.Contains(positive.Quantity) ? AsDivisor(positive, equation, monomials) : positive),
        ];
    }

    static Positive AsDivisor(Positive positive, Equation equation, List<Expr> monomials)
    {
        var divisor = positive.Quantity;
        bool IsDivided(Expr e) => e.Nodes().Exists(node => node.Base == divisor && Signs.Of(node.Exponent) < 0);
        var divided = monomials.FindAll(monomial => divisor.Kind == ExprKind.Symbol && Jet.Order(monomial) == 0 && IsDivided(monomial));
        var others = divided.SelectMany(Jet.Fields).Where(field => field != divisor).Distinct().ToList();
        var momenta = others.FindAll(field => divided.Exists(monomial => monomial.Degree(field) >= 2));
        var spread = CouplingRules.Spread(equation.Terms.OfType<Transport>());
        var atSteadyVelocity = momenta.Aggregate(spread, (e, momentum) => e.Substitute(momentum, momentum * divisor)).Expand();
        var isPole = momenta.Count == 0 || IsDivided(atSteadyVelocity);
        return positive with { Momenta = momenta, Carried = [.. others.Except(momenta)], IsPole = isPole };
    }

    static Expr Named(Equation equation, string name)
    {
        var defined = equation.Declaration.Text?.Uses
            .Where(use => use.Label.Kind == ExprKind.Symbol && Jet.Order(use.Value) == 0 && !use.Value.Has(Complexes.Unit)) ?? [];
        var choices = equation.Rows.Select(row => (Label: row.Field, Value: row.Field)).Concat(defined).ToList();
        return choices.Find(choice => Jet.Plain(choice.Label.Name) == Names.Spell(name)).Value?.Expand() ?? throw new RefusalException(
            Diagnostics.Refused,
            $"'{name}' is to be kept positive, but is neither a real unknown nor a definition in those. "
            + $"Choose among {string.Join(", ", choices.Select(choice => choice.Label))}.");
    }

    /// <summary>
    /// What stands under the root of the wave speeds, scaled to the first degree in the unknowns: for a gas, the pressure and not
    /// the temperature. Only such a quantity can be concave.
    /// </summary>
    static IEnumerable<Expr> UnderTheSpeed(Equation equation, List<Expr> divisors)
    {
        var spread = CouplingRules.Spread(equation.Terms.OfType<Transport>());
        if (!spread.Has(Jet.Is) || Signs.Of(spread) > 0)
            yield break;
        if (divisors.FindAll(divisor => divisor.Kind == ExprKind.Symbol && spread.Has(divisor)) is [var only]
            && spread.Terms.All(term => DegreeOf(term) == 0))
        {
            spread = (spread * only).Expand();
        }

        if (!spread.Terms.All(term => DegreeOf(term) is 0 or 1))
            yield break;

        var unit = Factoring.Content(spread, Jet.Varies).Unit;
        var simplest = unit.Terms.Where(term => term.Has(Jet.Is)).OrderBy(term => term.WithoutCoefficient().Size).First();
        yield return (unit / simplest.Coefficient).Expand();
    }

    /// <summary>The sum of a monomial's whole powers of the unknowns, or null if it holds them otherwise.</summary>
    static int? DegreeOf(Expr monomial) => monomial.Factors.Where(factor => factor.Has(Jet.Is))
        .Aggregate((int?)0, (sum, factor) => sum + (factor.Base.Kind == ExprKind.Symbol ? factor.Exponent.Integer : null));
}
