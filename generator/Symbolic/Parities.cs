namespace Undular.Symbolic;

/// <summary>Finds how a function changes when its variable changes sign.</summary>
internal static class Parities
{
    /// <summary>1 if it is provably even, −1 if odd, and otherwise 0.</summary>
    public static int Of(Expr e, Expr variable)
    {
        var parities = new Dictionary<Expr, int>();
        foreach (var node in e.Nodes())
            parities[node] = node == variable ? -1 : Of(node, Array.ConvertAll(node.Args, arg => parities[arg]));
        return parities[e];
    }

    /// <summary>The even part if the sign is 1, and the odd part if it is −1.</summary>
    public static Expr Part(Expr e, Expr variable, int sign) => Expr.Sum(e.Terms.Select(term => Of(term, variable) switch
    {
        0 => (term + sign * term.Substitute(variable, -variable)) / 2,
        var parity => parity == sign ? term : Expr.Zero,
    }));

    static int Of(Expr node, int[] args) => Array.TrueForAll(args, parity => parity == 1) ? 1 : (node.Kind, node.Name, args) switch
    {
        (ExprKind.Sum, _, _) => Array.TrueForAll(args, parity => parity == -1) ? -1 : 0,
        (ExprKind.Product, _, _) => args.Aggregate((a, b) => a * b),
        (ExprKind.Power, _, [-1, _]) when node.Exponent.Integer is { } power => power % 2 == 0 ? 1 : -1,
        (_, "sin" or "tan" or "asin" or "atan" or "sinh" or "tanh" or "erf" or "sign", [-1]) => -1,
        (_, "abs" or "cos" or "cosh" or "sech", [-1]) => 1,
        (_, "==", [-1, _]) when node.Args[1].IsZero => 1,
        (_, "if", [1, _, _]) when node.Args[1].IsZero || node.Args[2].IsZero || args[1] == args[2] =>
            node.Args[1].IsZero ? args[2] : args[1],
        _ => 0,
    };
}
