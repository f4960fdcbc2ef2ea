namespace Undular.Symbolic;

/// <summary>
/// Functions that are known by numbers and not by a formula: samples, and noise. A call takes a parameter that says which
/// function it is, and then its argument.
/// </summary>
internal static class Curves
{
    public const string Noise = "noise";

    /// <summary>A cubic spline has no higher derivative that is a function.</summary>
    public const int MostOrderOfSamples = 3;

    const string Prefix = "#curve";

    public static Expr At(Expr handle, Expr argument, int order = 0) => Expr.Call(Prefix + order, handle, argument);

    /// <summary>The order of the derivative that a function's name stands for, or null if it is not a curve's.</summary>
    public static int? OrderOf(string function) => function.StartsWith(Prefix, StringComparison.Ordinal)
        ? int.Parse(function.Remove(0, Prefix.Length), System.Globalization.CultureInfo.InvariantCulture)
        : null;

    public static bool Is(Expr node) => node.Kind == ExprKind.Call && OrderOf(node.Name) is not null;

    /// <summary>The parameter of a text's noise, by the order in which its calls first appear.</summary>
    public static Expr NoiseHandle(int index) => Expr.Symbol($"#{Noise}{index + 1}");

    public static bool IsNoise(Expr node) => node.Args[0].Name.StartsWith("#" + Noise, StringComparison.Ordinal);
}
