namespace Undular.Symbolic;

/// <summary>Expressions as sums of monomials, in which whatever cannot be multiplied out counts as a variable.</summary>
internal static class Polynomials
{
    public const int MaxTerms = 2000;

    const int MaxProducts = 40_000;

    public static Expr Expand(this Expr e)
    {
        var expanded = new Dictionary<Expr, Expr>();
        var products = 0;
        foreach (var node in e.Nodes())
            expanded[node] = IsDatum(node) ? node : MultiplyOut(node.With(Array.ConvertAll(node.Args, arg => expanded[arg])));
        return expanded[e];

        Expr MultiplyOut(Expr node)
        {
            if (node.Kind == ExprKind.Sum || !node.Factors.Any(IsSumToWholePower))
                return Limited(node.JoinSigns());
            var result = Expr.Product(node.Factors.Where(factor => !IsSumToWholePower(factor)));
            foreach (var factor in node.Factors.Where(IsSumToWholePower))
            {
                for (var i = 0; i < factor.Exponent.Integer; i++)
                {
                    products += result.Terms.Length * factor.Base.Args.Length;
                    if (products > MaxProducts)
                        throw new TooLargeException($"multiplying it out takes more than {MaxProducts} products");

                    // Roots of one sum may multiply up to the sum itself, which must then be multiplied out too.
                    result = Limited(Expr.Sum(result.Terms.SelectMany(a => factor.Base.Args.Select(b => MultiplyOut(a * b)))));
                }
            }

            return result;
        }
    }

    /// <summary>Splits a product into the factors that do not vary and those that do.</summary>
    public static (Expr Coefficient, Expr Monomial) Split(this Expr term, Func<string, bool> varies) =>
        (
            Expr.Product(term.Factors.Where(factor => !factor.Has(varies))),
            Expr.Product(term.Factors.Where(factor => factor.Has(varies))));

    /// <summary>The coefficient of each distinct monomial of a sum.</summary>
    public static SortedDictionary<Expr, Expr> Collect(this Expr e, Func<string, bool> varies)
    {
        var collected = new SortedDictionary<Expr, Expr>();
        foreach (var (coefficient, monomial) in e.Terms.Select(term => term.Split(varies)))
            collected[monomial] = collected.TryGetValue(monomial, out var known) ? known + coefficient : coefficient;
        return collected;
    }

    public static Expr Where(this Expr e, Func<Expr, bool> keepTerm) => Expr.Sum(e.Terms.Where(keepTerm));

    /// <summary>The total degree in the given symbols, or null if the expression is not a polynomial in them.</summary>
    public static int? Degree(this Expr e, Func<string, bool> isVariable)
    {
        var degrees = new Dictionary<Expr, int?>();
        foreach (var node in e.Nodes())
        {
            var inner = Array.ConvertAll(node.Args, arg => degrees[arg]);
            var degree = !node.Has(isVariable) ? 0 : inner.Contains(null) ? null : node.Kind switch
            {
                ExprKind.Symbol => 1,
                ExprKind.Sum => inner.Max(),
                ExprKind.Product => inner.Sum(),
                ExprKind.Power when node.Exponent.Integer > 0 => inner[0] * node.Exponent.Integer,
                _ => null,
            };
            degrees[node] = degree > 10_000 ? null : degree;
        }

        return degrees[e];
    }

    public static int? Degree(this Expr e, Expr variable) => e.Degree(name => name == variable.Name);

    /// <summary>
    /// z·sign(z) is abs(z), so that the derivative of z·abs(z) has one form, and that of z·sqrt(abs(z)) is not 0/0.
    /// </summary>
    public static Expr JoinSigns(this Expr product) =>
        Array.Find(
            product.Factors,
            factor =>
                factor.IsCall("sign")
                    && product.Factors.Any(other => other.Base == factor.Args[0] && other.Exponent.Integer > 0)) is { } sign
            ? product / sign / sign.Args[0] * sign.Args[0].Abs()
            : product;

    /// <summary>
    /// A function of x or t stays as it was written: multiplied out, the (x − c)² of a narrow bump would cancel to noise.
    /// </summary>
    static bool IsDatum(Expr node) =>
        (node.Kind == ExprKind.Call || (node.Kind == ExprKind.Power && !(node.Exponent.Integer > 0)) || IsPowerOfData(node))
        && (node.Has(Jet.X) || node.Has(Jet.T)) && !node.IsCall(Jumps.StandingDerivative);

    /// <summary>Such as (x − 1000)⁶, whose terms are each 10¹⁸ times its value.</summary>
    static bool IsPowerOfData(Expr node) =>
        node.Base.Kind == ExprKind.Sum && node.Exponent.Integer > 1 && (node.Has(Jet.X) || node.Has(Jet.T)) && !node.Has(Jet.Is);

    static bool IsSumToWholePower(Expr factor) =>
        factor.Base.Kind == ExprKind.Sum && factor.Exponent.Integer > 0 && !IsPowerOfData(factor);

    static Expr Limited(Expr e) =>
        e.Terms.Length <= MaxTerms ? e : throw new TooLargeException($"it multiplies out to more than {MaxTerms} terms");
}
