namespace Undular.Symbolic;

/// <summary>The functions that formulas may call. A comparison is a function too, worth 1 or 0.</summary>
internal static class Functions
{
    public static IReadOnlyList<string> Named { get; } =
    [
        "sqrt", "exp", "log", "abs", "sign", "min", "max", "mod", "floor", "if",
        "sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh", "sech", "erf",
    ];

    public static Expr Pi => Expr.Call("pi");

    public static int Arity(string function) => function switch { "if" => 3, "min" or "max" or "mod" => 2, _ => 1 };

    public static bool IsComparison(Expr e) => e.Kind == ExprKind.Call && e.Name is "<" or "<=" or "==";

    /// <summary>The derivative of a function of one argument.</summary>
    public static Expr Slope(string function, Expr z) => function switch
    {
        "exp" => Expr.Call("exp", z),
        "log" => z.Pow(-1),
        "abs" => Expr.Call("sign", z),
        "sin" => Expr.Call("cos", z),
        "cos" => -Expr.Call("sin", z),
        "tan" => Expr.Call("cos", z).Pow(-2),
        "asin" => (1 - z * z).Pow(-Expr.Half),
        "acos" => -(1 - z * z).Pow(-Expr.Half),
        "atan" => (1 + z * z).Pow(-1),
        "sinh" => Expr.Call("cosh", z),
        "cosh" => Expr.Call("sinh", z),
        "tanh" => Expr.Call("sech", z).Pow(2),
        "sech" => -Expr.Call("sech", z) * Expr.Call("tanh", z),
        "erf" => 2 * Pi.Pow(-Expr.Half) * Expr.Call("exp", -z * z),
        _ => Expr.Zero,
    };

    /// <summary>A simpler exact form of the call, if there is one.</summary>
    public static Expr? Fold(string function, Expr[] args) => (function, args) switch
    {
        (KnownSums.Function, [var z]) when !KnownSums.IsWorthHolding(z) => z,
        ("sqrt", [var z]) => z.Pow(Expr.Half),
        ("if", [{ IsNumber: true } condition, var then, var otherwise]) => condition.IsZero ? otherwise : then,
        ("if", [_, var then, var otherwise]) when then == otherwise => then,
        ("min" or "max", [var a, var b]) when a == b => a,
        ("min" or "max", [{ IsNumber: true } a, { IsNumber: true } b]) =>
            a.Value.CompareTo(b.Value) < 0 == (function == "min") ? a : b,
        ("<" or "<=" or "==", [{ IsNumber: true } a, { IsNumber: true } b]) =>
            a == b ? Truth(function != "<") : Truth(function != "==" && a.Value.CompareTo(b.Value) < 0),
        ("abs", [var z]) when Signs.Of(z) is var sign and not 0 => sign * z,
        ("abs", [{ Kind: ExprKind.Product } z]) when z.Args[0].IsNumber => z.Args[0].Abs() * z.WithoutCoefficient().Abs(),
        ("sign", [{ IsNumber: true } z]) => z.Value.Sign,
        ("floor", [{ IsNumber: true } z]) => z.Value.Floor(),
        ("log", [var z]) when z == Expr.One => Expr.Zero,
        ("exp" or "cos" or "cosh" or "sech", [{ IsZero: true }]) => Expr.One,
        ("abs" or "sin" or "tan" or "asin" or "atan" or "sinh" or "tanh" or "erf", [{ IsZero: true }]) => Expr.Zero,
        _ => null,
    };

    static Expr Truth(bool holds) => holds ? Expr.One : Expr.Zero;
}
