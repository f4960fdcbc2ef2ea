using Undular.Symbolic;

namespace Undular.Generator.Declarations;

internal static class Antiderivatives
{
    /// <summary>An antiderivative of those terms of a sum that have one in closed form.</summary>
    /// <param name="expanded">The integrand, multiplied out.</param>
    /// <param name="variable">The variable of integration.</param>
    /// <param name="hints">Expressions whose terms are worth trying.</param>
    public static Expr Partly(Expr expanded, Expr variable, IEnumerable<Expr> hints)
    {
        bool Varies(string name) => name == variable.Name;
        var (found, left) = (Expr.Zero, Expr.Zero);
        foreach (var (constant, monomial) in expanded.Terms.Select(term => term.Split(Varies)))
        {
            if (OfMonomial(monomial, variable) is { } integral)
                found += constant * integral;
            else
                left += constant * monomial;
        }

        foreach (var hint in hints.SelectMany(hint => hint.Expand().Collect(Varies).Keys)
            .Where(hint => hint.Has(variable) && !left.IsZero))
        {
            if (Factoring.Ratio(left, hint.Derivative(variable).Expand(), Varies) is { } multiple)
                (found, left) = (found + multiple * hint, Expr.Zero);
        }

        return found.Expand();
    }

    /// <summary>The antiderivative of the whole sum, or null.</summary>
    public static Expr? Of(Expr expanded, Expr variable, IEnumerable<Expr> hints) =>
        Partly(expanded, variable, hints) is var integral && (integral.Derivative(variable) - expanded).Expand().IsZero
            ? integral
            : null;

    static Expr? OfMonomial(Expr monomial, Expr variable)
    {
        if (!monomial.Has(variable))
            return variable;

        // By substitution: one factor is F(z), and the others are a constant times z'.
        foreach (var factor in monomial.Factors)
        {
            foreach (var (inner, integral) in Readings(factor, variable))
            {
                var scale = Factoring.Ratio(
                    (monomial / factor).Expand(), inner.Derivative(variable).Expand(), name => name == variable.Name);

                // Dividing by a parameter, as in exp(b·u)/b, would fail where it is zero and lose digits where it is small.
                if (scale is not null && !scale.Nodes().Exists(node => node.Exponent.Integer < 0 && node.Symbols.Count > 0))
                    return scale * integral;
            }
        }

        return null;
    }

    /// <summary>Each way to read a factor as F(z), with the antiderivative of F at z.</summary>
    static IEnumerable<(Expr Inner, Expr Integral)> Readings(Expr factor, Expr variable)
    {
        var (operand, exponent) = (factor.Base, factor.Exponent);
        if (exponent.Has(variable))
            yield break;
        yield return (operand, exponent == -1 ? Expr.Call("log", operand.Abs()) : operand.Pow(exponent + 1) / (exponent + 1));
        if (exponent == -1 && operand == 1 + variable * variable)
            yield return (variable, Expr.Call("atan", variable));
        if (operand is not { Kind: ExprKind.Call, Args: [var z] })
            yield break;
        var integral = (operand.Name, exponent.Integer) switch
        {
            ("exp", _) => factor / exponent,
            ("abs", not -1) => z * factor / (exponent + 1),
            ("sin", 1) => -Expr.Call("cos", z),
            ("cos", 1) => Expr.Call("sin", z),
            ("sinh", 1) => Expr.Call("cosh", z),
            ("cosh", 1) => Expr.Call("sinh", z),
            ("sech", 2) => Expr.Call("tanh", z),
            _ => null,
        };
        if (integral is not null)
            yield return (z, integral);
    }
}
