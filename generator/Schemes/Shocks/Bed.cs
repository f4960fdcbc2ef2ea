using Undular.Generator.Declarations;
using Undular.Symbolic;

namespace Undular.Generator.Schemes;

/// <summary>
/// A flux P(h)_x beside a force P'(h) b_x. Together they are P'(h) (h + b)_x, which vanishes where the level h + b is flat.
/// </summary>
/// <param name="Row">The field whose equation holds them.</param>
/// <param name="Depth">h</param>
/// <param name="Pressure">P</param>
/// <param name="Force">The force as it stands in the equation, with no jumps.</param>
/// <param name="Height">b, with its jumps.</param>
internal sealed record Bed(Expr Row, Expr Depth, Expr Pressure, Expr Force, Expr Height)
{
    /// <param name="equation">The equation.</param>
    /// <param name="depths">The unknowns that may fall to zero under a momentum.</param>
    public static Bed? Of(Equation equation, IEnumerable<Positive> depths) => (
        from depth in depths
        from momentum in depth.Momenta
        select In(equation.RowOf(momentum), depth.Quantity, equation.Declaration.Text?.Groups ?? new([])))
        .FirstOrDefault(bed => bed is not null);

    static Bed? In(Row row, Expr depth, IReadOnlyList<Expr> groups)
    {
        bool IsOfDepthAlone(Expr term) => Jet.Fields(term).SequenceEqual([depth]) && !term.Has(Jet.T) && term.Degree(depth) > 0;
        var fluxes = Expr.Sum(row.Terms.OfType<Transport>().Select(term => term.Flux)).Expand();
        var pressure = fluxes.Where(term => IsOfDepthAlone(term) && !term.Has(Jet.X));
        var weight = pressure.Derivative(depth).Expand();
        if (row.Field == depth || !weight.Has(depth))
            return null;

        var power = weight.Terms[0].Split(Jet.Is).Monomial;
        bool IsForce(Expr term) => IsOfDepthAlone(term) && term.Split(Jet.Is).Monomial == power;
        var force = Expr.Sum(row.Terms.OfType<Reaction>().Select(term => term.Rate)).Expand().Where(IsForce);
        if (weight.Terms.Length > 1 || (force.IsZero && row.SteppedForce.IsZero) || !row.SteppedForce.Terms.All(IsForce))
            return null;

        var steps = (row.SteppedForce / weight).Expand().Replace(node => node.IsCall(Jumps.StandingDerivative) ? node.Args[0] : null);
        var slope = (force / weight - steps.Dx()).Expand();
        return Integral(slope, groups) is { } smooth ? new(row.Field, depth, pressure, force, steps + smooth) : null;
    }

    /// <summary>What the writer differentiated is tried first, since a bed with corners has no other antiderivative.</summary>
    static Expr? Integral(Expr slope, IReadOnlyList<Expr> groups)
    {
        var found = Expr.Zero;
        foreach (var part in groups.Where(group => !group.Has(Jet.Is)).SelectMany(group => group.Expand().Collect(Jet.Varies).Keys))
        {
            if (!Jumps.ArePossible(part) && Factoring.MultipleWithin(slope, part.Dx().Expand(), Jet.Varies) is { } multiple)
                (found, slope) = (found + multiple * part, (slope - multiple * part.Dx()).Expand());
        }

        return Antiderivatives.Of(slope, Jet.X, groups) is { } rest ? found + rest : null;
    }
}
