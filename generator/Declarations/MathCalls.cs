using Microsoft.CodeAnalysis;
using Undular.Symbolic;

namespace Undular.Generator.Declarations;

/// <summary>The formulas of the functions in <c>Math</c> and <c>double</c>.</summary>
internal static class MathCalls
{
    public static bool IsMath(INamedTypeSymbol type) =>
        type.SpecialType == SpecialType.System_Double || type.ToDisplayString() == "System.Math";

    public static Expr? Translate(string method, Expr[] arguments) => (method, arguments) switch
    {
        ("Pow", [var a, var b]) => a.Pow(b),
        ("Cbrt", [var a]) => Expr.Call("sign", a) * a.Abs().Pow(new Rational(1, 3)),
        ("Log", [var a, var radix]) => Log(a) / Log(radix),
        ("Log2", [var a]) => Log(a) / Log(2),
        ("Log10", [var a]) => Log(a) / Log(10),
        ("Asinh", [var a]) => Log(a + (a * a + 1).Pow(Expr.Half)),
        ("Acosh", [var a]) => Log(a + (a * a - 1).Pow(Expr.Half)),
        ("Atanh", [var a]) => Log((1 + a) / (1 - a)) / 2,
        ("Hypot", [var a, var b]) => (a * a + b * b).Pow(Expr.Half),
        ("Ceiling", [var a]) => -Expr.Call("floor", -a),
        ("Clamp", [var a, var least, var most]) => Expr.Min(Expr.Max(a, least), most),
        ("FusedMultiplyAdd", [var a, var b, var c]) => a * b + c,
        _ when method.ToLowerInvariant() is var name && Functions.Named.Contains(name)
            && Functions.Arity(name) == arguments.Length =>
            Expr.Call(name, arguments),
        _ => null,
    };

    static Expr Log(Expr a) => Expr.Call("log", a);
}
