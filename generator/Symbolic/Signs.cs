namespace Undular.Symbolic;

internal static class Signs
{
    /// <summary>
    /// 1 if the expression is provably never negative, −1 if never positive, and 0 if that is not known or it is zero.
    /// </summary>
    public static int Of(Expr e)
    {
        // Shared subtrees could make the walk exponential; an unknown sign is always a safe answer.
        if (e.Size > 2000)
            return 0;
        switch (e.Kind)
        {
            case ExprKind.Number:
                return e.Value.Sign;
            case ExprKind.Sum:
                var first = Of(e.Args[0]);
                return e.Args.Skip(1).All(term => Of(term) == first) ? first : 0;
            case ExprKind.Product:
                return e.Args.Aggregate(1, (sign, factor) => sign * Of(factor));
            case ExprKind.Power:
                return e.Exponent.Integer is { } power ? power % 2 == 0 ? 1 : Of(e.Base)
                    : e.Exponent is { IsNumber: true, Value.IsInteger: false } || Of(e.Base) > 0 ? 1 : 0;
            case ExprKind.Call:
                return e.Name switch
                {
                    "pi" or "exp" or "abs" or "cosh" or "sech" or "<" or "<=" or "==" => 1,
                    KnownSums.Function => Of(e.Args[0]),
                    "max" => e.Args.Any(arg => arg.IsZero || Of(arg) > 0) ? 1 : 0,
                    _ => 0,
                };
            default:
                return 0;
        }
    }
}
