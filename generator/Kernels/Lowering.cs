using Undular.Generator.Schemes;
using Undular.Symbolic;

namespace Undular.Generator.Kernels;

/// <summary>Turns formulas into arithmetic at one point, with Horner's rule for sums and squaring for powers.</summary>
/// <param name="math">The kernel being built.</param>
/// <param name="varies">Which symbols differ between cells; the others are scalars.</param>
/// <param name="valueOf">The value of a varying symbol at the point.</param>
internal sealed class Lowering(Arithmetic math, Func<string, bool> varies, Func<string, Value> valueOf)
{
    readonly Dictionary<Expr, Value> lowered = [];

    public Value Lower(Expr e)
    {
        if (lowered.TryGetValue(e, out var known))
            return known;
        return lowered[e] = e.Kind switch
        {
            ExprKind.Number => math.Constant(e.Value.ToDouble()),
            ExprKind.Symbol => varies(e.Name) ? valueOf(e.Name) : math.Scalar(e.Name),
            ExprKind.Sum => Sum(e),
            ExprKind.Product => Product(e),
            ExprKind.Power => Power(e.Base, e.Exponent),
            _ when e.Name == "pi" => math.Constant(Math.PI),
            _ when e.Name == ShockLaw.Inverse => math.Divide(math.Constant(1), Lower(e.Args[0])),
            _ when e.Name == ShockLaw.Raised => math.Call("exp", math.Multiply(Lower(e.Args[1]), math.Call("log", Lower(e.Args[0])))),
            _ when e.Name == "if" => math.Call("if", Mask(e.Args[0]), Lower(e.Args[1]), Lower(e.Args[2])),
            _ when e.Name == "sign" => math.Subtract(Lower(Expr.Less(0, e.Args[0])), Lower(Expr.Less(e.Args[0], 0))),
            _ when Functions.IsComparison(e) => math.Call("if", Mask(e), math.Constant(1), math.Zero),
            _ => math.Call(e.Name, Array.ConvertAll(e.Args, Lower)),
        };
    }

    Value Mask(Expr condition) =>
        Functions.IsComparison(condition)
            ? math.Call(condition.Name, Lower(condition.Args[0]), Lower(condition.Args[1]))
            : math.Call("<", math.Zero, math.Call("abs", Lower(condition)));

    Value Sum(Expr e)
    {
        if (!e.Has(varies))
            return e.Args.Aggregate(math.Zero, (sum, term) => math.Add(sum, Lower(term)));
        var terms = e.Collect(varies).Select(term => (Coefficient: term.Value, Monomial: term.Key)).ToList();
        static bool Divides(Expr operand, Expr monomial) =>
            monomial.Factors.Any(factor => factor.Base == operand && factor.Exponent.Integer > 0);
        var common = terms.SelectMany(term => term.Monomial.Factors)
            .Where(factor => !factor.IsNumber)
            .Select(factor => factor.Base)
            .Distinct()
            .Select(operand => (Operand: operand, Count: terms.Count(term => Divides(operand, term.Monomial))))
            .OrderByDescending(candidate => candidate.Count).First();
        if (common.Count < 2)
            return terms.OrderBy(term => term.Coefficient != Expr.One)
                .Aggregate(math.Zero, (sum, term) => math.MultiplyAdd(Lower(term.Coefficient), Lower(term.Monomial), sum));
        var multiples = e.Where(term => Divides(common.Operand, term));
        return math.MultiplyAdd(
            Lower(common.Operand),
            Lower(Expr.Sum(multiples.Terms.Select(term => term / common.Operand))),
            Lower(e - multiples));
    }

    Value Product(Expr e)
    {
        var (constant, rest) = e.Split(varies);
        if (constant != Expr.One && rest != Expr.One)
            return math.Multiply(Lower(constant), Lower(rest));
        Value Multiply(IEnumerable<Expr> factors) =>
            factors.Aggregate(math.Constant(1), (product, factor) => math.Multiply(product, Lower(factor)));
        var below = e.Args.Where(factor => factor.Exponent.Integer < 0).ToList();
        var above = Multiply(e.Args.Except(below));
        return below.Count == 0 ? above : math.Divide(above, Multiply(below.Select(factor => factor.Base.Pow(-factor.Exponent))));
    }

    Value Power(Expr operand, Expr exponent) => exponent.Integer switch
    {
        1 => Lower(operand),
        < 0 and int n => math.Divide(math.Constant(1), Power(operand, -n)),
        int n => math.Multiply(Power(operand, n % 2 == 0 ? n / 2 : n - 1), Power(operand, n % 2 == 0 ? n / 2 : 1)),
        null when exponent == Expr.Half => math.Call("sqrt", Lower(operand)),
        null when (2 * exponent).Integer is { } n => n < 0
            ? math.Divide(math.Constant(1), Power(operand, -exponent))
            : math.Multiply(Power(operand, n / 2), Power(operand, Expr.Half)),
        null => math.Call("pow", Lower(operand), Lower(exponent)),
    };
}
