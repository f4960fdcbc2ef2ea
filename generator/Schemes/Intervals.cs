using Undular.Generator.Declarations;
using Undular.Symbolic;

namespace Undular.Generator.Schemes;

/// <summary>
/// Bounds a function between two values by interval arithmetic. The values at the two ends do not, unless it is monotone.
/// </summary>
internal static class Intervals
{
    /// <summary>The points between two values at which a function with a divisor is sampled.</summary>
    const int Samples = 4;

    static readonly Expr Huge = Rational.Parse("1e150");

    public static Expr Magnitude(Expr function, Expr variable, Expr a, Expr b)
    {
        var bound = Enclose(function, variable, a, b);
        if (!function.Nodes().Exists(node => node.Base.Has(variable) && Signs.Of(node.Exponent) < 0))
            return bound;

        // A divisor's interval may hold zero though the divisor never does, so twice the largest sample caps the bound.
        var points = Enumerable.Range(0, Samples).Select(i => a + (b - a) * new Rational(2 * i + 1, 2 * Samples));
        var cap = 2 * points.Select(point => function.Substitute(variable, point).Abs()).Aggregate(Expr.Max);
        return Expr.If(Expr.Less(bound, cap), bound, Expr.If(Expr.Less(cap, Huge), cap, 0));
    }

    static Expr Enclose(Expr function, Expr variable, Expr a, Expr b)
    {
        bool Varies(string name) => name == variable.Name;
        if (!function.Has(variable))
            return function.Abs();
        var (constant, unit) = function.Degree(variable) is null
            ? function.Split(Varies)
            : Factoring.Content(function.Expand(), Varies);
        if (unit.Degree(variable) == 1 || (unit.Base == variable && unit.Exponent.Integer > 0))
            return constant.Abs()
                * Expr.Max(unit.Base.Substitute(variable, a).Abs(), unit.Base.Substitute(variable, b).Abs())
                    .Pow(unit.Exponent);

        var ranges = new Dictionary<Expr, (Expr Low, Expr High)>();
        foreach (var node in unit.Nodes())
            ranges[node] = !node.Has(variable) ? (node, node)
                : node == variable ? (Expr.Min(a, b), Expr.Max(a, b))
                : Range(node, [.. node.Args.Select(arg => ranges[arg])]);
        return constant.Abs() * Expr.Max(-ranges[unit].Low, ranges[unit].High);
    }

    static (Expr Low, Expr High) Range(Expr node, (Expr Low, Expr High)[] args)
    {
        var (low, high) = args[0];
        var ends = (node.With([.. args.Select(arg => arg.Low)]), node.With([.. args.Select(arg => arg.High)]));
        var nearestZero = Expr.Min(Expr.Max(low, 0), high);
        switch (node.Kind, node.Name)
        {
            case (ExprKind.Product, _):
                return args.Aggregate((a, b) =>
                    a.Low == a.High && Signs.Of(a.Low) > 0
                        ? (a.Low * b.Low, a.Low * b.High)
                        : Hull(a.Low * b.Low, a.Low * b.High, a.High * b.Low, a.High * b.High));
            case (ExprKind.Power, _) when node.Exponent.Integer is > 0 and var power && power % 2 == 1:
                return ends;
            case (ExprKind.Power, _):
                return Hull(
                    [
                        .. ((Expr[])[low, high, nearestZero])
                            .SelectMany(operand => (Expr[])[operand.Pow(args[1].Low), operand.Pow(args[1].High)]),
                    ]);
            case (_, "abs" or "cosh" or "sech" or "acos"):
                return Hull(ends.Item1, ends.Item2, node.With([nearestZero]));
            case (_, _) when Curves.Is(node):
                return Hull(ends.Item1, ends.Item2, node.With([low, (args[1].Low + args[1].High) / 2]));
            case (_, "sin" or "cos"):
                var middle = node.With([(low + high) / 2]);
                return (Expr.Max(middle - (high - low) / 2, -1), Expr.Min(middle + (high - low) / 2, 1));
            case (_, "<" or "<="):
                return (node.With([high, args[1].Low]), node.With([low, args[1].High]));
            case (_, "=="):
                return (0, Expr.Call("<=", low, args[1].High) * Expr.Call("<=", args[1].Low, high));
            case (_, "if"):
                // The condition may be true throughout, false throughout, or change in between.
                var always = Expr.Less(0, low * high);
                var ever = Expr.Less(0, low.Abs() + high.Abs());
                return (
                    Expr.If(always, args[1].Low, Expr.If(ever, Expr.Min(args[1].Low, args[2].Low), args[2].Low)),
                    Expr.If(always, args[1].High, Expr.If(ever, Expr.Max(args[1].High, args[2].High), args[2].High)));
            default:
                // Sums and the remaining functions rise with each argument.
                return ends;
        }
    }

    static (Expr Low, Expr High) Hull(params Expr[] values) =>
        (values.Distinct().Aggregate(Expr.Min), values.Distinct().Aggregate(Expr.Max));
}
