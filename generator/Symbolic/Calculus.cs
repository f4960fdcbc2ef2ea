namespace Undular.Symbolic;

internal static class Calculus
{
    const int MaxWork = 400_000;

    public static Expr Derivative(this Expr e, Expr variable) =>
        e.Has(variable) ? e.Derivative(name => name == variable.Name ? Expr.One : Expr.Zero) : Expr.Zero;

    /// <summary>The derivative by the chain rule, given that of each symbol. A jump contributes nothing.</summary>
    public static Expr Derivative(this Expr e, Func<string, Expr> ofSymbol)
    {
        var slopes = new Dictionary<Expr, Expr>();
        var work = 0;
        foreach (var node in e.Nodes())
        {
            var inner = Array.ConvertAll(node.Args, arg => slopes[arg]);
            slopes[node] = node.Kind == ExprKind.Symbol ? ofSymbol(node.Name)
                : Nonlocals.Slope(node, inner, ofSymbol) ?? (inner.All(slope => slope.IsZero) ? Expr.Zero : Chain(node, inner));
            work += node.Kind == ExprKind.Product ? inner.Length * inner.Length : inner.Length;
            if (work > MaxWork)
                throw new TooLargeException("its derivatives grow too long");
        }

        return slopes[e];
    }

    static Expr Chain(Expr node, Expr[] inner)
    {
        var args = node.Args;
        return node.Kind switch
        {
            ExprKind.Sum => Expr.Sum(inner),
            ExprKind.Product =>
                Expr.Sum(
                    inner.Select((slope, i) =>
                        slope.IsZero ? slope : Expr.Product(args.Select((arg, j) => i == j ? slope : arg)).JoinSigns())),
            ExprKind.Power => args[1] * args[0].Pow(args[1] - 1) * inner[0] + node * Expr.Call("log", args[0]) * inner[1],
            _ => node.Name switch
            {
                "if" => Expr.If(args[0], inner[1], inner[2]),
                "min" => Expr.If(Expr.Less(args[0], args[1]), inner[0], inner[1]),
                "max" => Expr.If(Expr.Less(args[0], args[1]), inner[1], inner[0]),
                Jumps.StandingDerivative or KnownSums.Function => Expr.Call(node.Name, inner[0]),
                "mod" => inner[0] - Expr.Call("floor", args[0] / args[1]) * inner[1],
                _ when Curves.OrderOf(node.Name) is { } order => Curves.At(args[0], args[1], order + 1) * inner[1],
                _ => Functions.Slope(node.Name, args[0]) * inner[0],
            },
        };
    }
}
