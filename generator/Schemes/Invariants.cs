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
    public static IEnumerable<Invariant> Of(Equation equation, Certificate certificate)
    {
        var spatial = equation.Spatial.Expand();
        var rest = Expr.Sum(equation.Terms.Select(term => term.Rest));

        // The calculus below passes over corners, so with one nothing is claimed, unless it is in a plain f(u).
        var hasCorner = equation.Terms.Any(term => Jumps.HasCorner(term.Flux + term.Rest) && (term is not Convection || term.Flux.Has(Jet.X)));
        yield return new("mass", Jet.U, Jumps.HasCorner(rest) ? Expr.One : Leak(rest));
        yield return new("momentum", Jet.U.Pow(2) + equation.Mu * Jet.Of(1).Pow(2), hasCorner ? Expr.One : Leak(Jet.U * spatial));
        if (Hamiltonian(equation) is { } energy)
            yield return new("energy", energy, Expr.Zero);
        else if (certificate.Density is { } density && !density.Has(Jet.Of(1)) && density != Jet.U.Pow(2))
            yield return new("energy", density, Leak(density.Derivative(Jet.U) * spatial));
    }

    /// <summary>The sum of the magnitudes of an expression's constant coefficients: zero just when the expression is.</summary>
    public static Expr Size(Expr expanded) =>
        Expr.Sum(expanded.Collect(name => Jet.Varies(name) || name == "t").Values.Select(value => value.WithoutCoefficient().Abs()).Distinct());

    /// <summary>A rate integrates to zero for every u just when it is an x-derivative, which the Euler operator annihilates.</summary>
    static Expr Leak(Expr rate)
    {
        try
        {
            var size = Size(Euler(rate)) + Size(rate.Expand().Where(term => !term.Has(Jet.Is)));
            return size.Terms.Any(term => term.IsNumber) ? Expr.One : size;
        }
        catch (TooLargeException)
        {
            return Expr.One;
        }
    }

    static Expr Euler(Expr density)
    {
        var result = Expr.Zero;
        for (var order = Jet.Order(density); order >= 0; order--)
            result = (density.Derivative(Jet.Of(order)) - result.Dx()).Expand();
        return result;
    }

    /// <summary>H, where the equation is u_t + (δH/δu)_x = 0. A lone monomial is scaled to have the coefficient 1.</summary>
    static Expr? Hamiltonian(Equation equation)
    {
        var flux = Expr.Sum(equation.Terms.Select(term => term.Flux)).Expand();
        if (flux.IsZero || equation.Terms.Any(term => !term.Rest.IsZero) || flux.Has(Jet.T) || flux.Has(Jet.X) || flux.Degree(Jet.Is) is null)
            return null;
        try
        {
            var density = ConservationForm.Of(Expr.Sum(flux.Terms.Select(term => Jet.U * term / (term.Degree(Jet.Is)!.Value + 1))), []).Rest;
            return !(Euler(density) - flux).Expand().IsZero ? null : density.Collect(Jet.Is) is { Count: 1 } lone ? lone.Keys.First() : density;
        }
        catch (TooLargeException)
        {
            return null;
        }
    }
}
