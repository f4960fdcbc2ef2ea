using Undular.Generator.Declarations;
using Undular.Symbolic;

namespace Undular.Generator.Schemes;

/// <summary>An integral to report.</summary>
/// <param name="Name">Its name in results.</param>
/// <param name="Density">Its integrand.</param>
/// <param name="Leak">A function of the parameters that is zero just when the PDE conserves it, on a periodic domain.</param>
internal sealed record Invariant(string Name, Expr Density, Expr Leak);

/// <summary>Finds what the PDE itself conserves, by the calculus of variations.</summary>
internal static class Invariants
{
    public static IEnumerable<Invariant> Of(Equation equation, Certificate certificate) =>
        equation.Rows is [{ Kind: RowKind.Explicit } row] ? Of(equation, row, certificate) : SystemInvariants.Of(equation, certificate);

    /// <summary>The calculus passes over corners, so with one nothing is claimed, unless it is in a plain f(u).</summary>
    public static bool HasCorner(IEnumerable<Term> terms) =>
        terms.Any(term => Jumps.HasCorner(term.Flux + term.Rest) && (term is not Convection || term.Flux.Has(Jet.X)));

    public static Expr MassLeak(Equation equation, Row row)
    {
        bool HasNoMean(Expr term) =>
            term.Split(Jet.Varies).Monomial is { Name: Nonlocals.Field } call && MultiplierEnergy.HasNoMean(equation.Nonlocal!, call);
        var rest = (Expr.Sum(row.Terms.Select(term => term.Rest)) + row.Multipliers).Where(term => !HasNoMean(term));
        return Jumps.HasCorner(rest) ? Expr.One : Leak(rest);
    }

    /// <summary>The leak of a sum of the fields' squares, given that of the local terms.</summary>
    public static Expr SquaresLeak(Equation equation, Expr local) =>
        equation.Nonlocal is null || MultiplierEnergy.AreSkew(equation) ? local : Expr.One;

    /// <summary>The sum of the magnitudes of an expression's constant coefficients: zero just when the expression is.</summary>
    public static Expr Size(Expr expanded) =>
        Expr.Sum(
            expanded.Collect(name => Jet.Varies(name) || name == "t")
                .Values.Select(value => value.WithoutCoefficient().Abs()).Distinct());

    /// <summary>
    /// A rate integrates to zero for every u just when it is an x-derivative, which the Euler operator annihilates.
    /// </summary>
    public static Expr Leak(Expr rate)
    {
        // The calculus does not see into a nonlocal field.
        if (Nonlocals.In(rate).Count > 0)
            return Expr.One;
        try
        {
            var size = Expr.Sum(Jet.Fields(rate).Select(field => Size(Euler(rate, field))))
                + Size(rate.Expand().Where(term => !term.Has(Jet.Is)));
            return size.Terms.Any(term => term.IsNumber) ? Expr.One : size;
        }
        catch (TooLargeException)
        {
            return Expr.One;
        }
    }

    /// <summary>The variational derivative of a density by a field.</summary>
    public static Expr Euler(Expr density, Expr field)
    {
        var result = Expr.Zero;
        for (var order = Jet.Order(density, field); order >= 0; order--)
            result = (density.Derivative(Jet.Of(field, order)) - result.Dx()).Expand();
        return result;
    }

    /// <summary>One field's share of a density whose variational derivative by that field is a given polynomial.</summary>
    public static Expr Homotopy(Expr gradient, Expr field) =>
        Expr.Sum(gradient.Terms.Select(term => field * term / (term.Degree(Jet.Is)!.Value + 1)));

    static IEnumerable<Invariant> Of(Equation equation, Row row, Certificate certificate)
    {
        var (u, spatial) = (row.Field, row.Spatial.Expand());
        yield return new("mass", u, MassLeak(equation, row));
        yield return new("momentum", row.Square, HasCorner(row.Terms) ? Expr.One : SquaresLeak(equation, Leak(u * spatial)));
        if (MultiplierEnergy.Hamiltonian(equation, row) is { } nonlocal && Hamiltonian(row, nonlocal) is { } energy)
            yield return new("energy", energy, Expr.Zero);
        else if (certificate.Density is { } density && Jet.Order(density) < 1 && density != u.Pow(2))
            yield return new("energy", density, Leak(density.Derivative(u) * spatial));
    }

    /// <summary>H, where the equation is u_t + (δH/δu)_x = 0. A lone monomial is scaled to have the coefficient 1.</summary>
    static Expr? Hamiltonian(Row row, Expr nonlocal)
    {
        var flux = Jet.Rename(Expr.Sum(row.Terms.Select(term => term.Flux)).Expand(), row.Field, Jet.U);
        if (flux.IsZero || row.Terms.Any(term => !term.Rest.IsZero) || flux.Has(Jet.T) || flux.Has(Jet.X)
            || flux.Degree(Jet.Is) is null)
            return null;
        try
        {
            var density = ConservationForm.Of(Homotopy(flux, Jet.U), []).Rest;
            if (!(Euler(density, Jet.U) - flux).Expand().IsZero)
                return null;
            var local = nonlocal.IsZero && density.Collect(Jet.Is) is { Count: 1 } lone ? lone.Keys.First() : density;
            return Jet.Rename(local, Jet.U, row.Field) + nonlocal;
        }
        catch (TooLargeException)
        {
            return null;
        }
    }
}
