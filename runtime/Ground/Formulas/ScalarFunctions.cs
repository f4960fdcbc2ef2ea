using Undular.Symbolic;

namespace Undular.Formulas;

internal static class ScalarFunctions
{
    /// <summary>A function of the formula language; one that takes a single argument ignores the second.</summary>
    public static Func<double, double, double> Find(string name) => name switch
    {
        "pow" => Math.Pow,
        "pi" => static (_, _) => Math.PI,
        "exp" => static (a, _) => Math.Exp(a),
        "log" => static (a, _) => Math.Log(a),
        "abs" => static (a, _) => Math.Abs(a),
        "sign" => static (a, _) => a > 0 ? 1 : a < 0 ? -1 : a,
        "min" => Math.Min,
        "max" => Math.Max,
        "mod" => static (a, b) => a - b * Math.Floor(a / b),
        "floor" => static (a, _) => Math.Floor(a),
        "sin" => static (a, _) => Math.Sin(a),
        "cos" => static (a, _) => Math.Cos(a),
        "tan" => static (a, _) => Math.Tan(a),
        "asin" => static (a, _) => Math.Asin(a),
        "acos" => static (a, _) => Math.Acos(a),
        "atan" => static (a, _) => Math.Atan(a),
        "sinh" => static (a, _) => Math.Sinh(a),
        "cosh" => static (a, _) => Math.Cosh(a),
        "tanh" => static (a, _) => Math.Tanh(a),
        "sech" => static (a, _) => 1 / Math.Cosh(a),
        "erf" => static (a, _) => MathNet.Numerics.SpecialFunctions.Erf(a),
        "<" => static (a, b) => a < b ? 1 : 0,
        "<=" => static (a, b) => a <= b ? 1 : 0,
        "==" => static (a, b) => a == b ? 1 : 0,
        _ when Curves.OrderOf(name) is { } order => (handle, at) => Curve.Of(handle).At(order, at),
        _ => throw new ArgumentOutOfRangeException(nameof(name), name, "There is no such function."),
    };
}
