using static System.Math;
using static MathNet.Numerics.SpecialFunctions;

namespace Undular.Tests.AsTyped;

/// <summary>Solutions of u_t = u_xx on the whole line, or on x > 0. Each is zero before t = 0.</summary>
internal static class HeatKernel
{
    /// <summary>From u = 1 where |x| is below a reach.</summary>
    public static double FromBox(double x, double t, double reach) =>
        (Erf((x + reach) / (2 * Sqrt(t))) - Erf((x - reach) / (2 * Sqrt(t)))) / 2;

    /// <summary>From u = exp(−(x/reach)²).</summary>
    public static double FromBump(double x, double t, double reach) =>
        reach / Sqrt(reach * reach + 4 * t) * Exp(-x * x / (reach * reach + 4 * t));

    /// <summary>From u = max(0, 1 − |x|/reach).</summary>
    public static double FromTent(double x, double t, double reach) =>
        (FromCorner(x + reach, t) - 2 * FromCorner(x, t) + FromCorner(x - reach, t)) / (2 * reach);

    /// <summary>Under a source of 1 where |x| is below a reach.</summary>
    public static double UnderBox(double x, double t, double reach) =>
        t > 0 ? (UnderSign(x + reach, t) - UnderSign(x - reach, t)) / 2 : 0;

    /// <summary>Under the source exp(−(x/reach)²).</summary>
    public static double UnderBump(double x, double t, double reach) =>
        reach * Sqrt(PI) / 2 * (FromCorner(x, t + reach * reach / 4) - FromCorner(x, reach * reach / 4));

    /// <summary>With u = 1 at x = 0.</summary>
    public static double FromEnd(double x, double t) => t > 0 ? Erfc(x / (2 * Sqrt(t))) : 0;

    /// <summary>With u_x = 1 at x = 0.</summary>
    public static double FromEndSlope(double x, double t) => t > 0 ? x - FromCorner(x, t) : 0;

    /// <summary>With a unit impulse in u at x = 0.</summary>
    public static double FromEndImpulse(double x, double t) => x / Sqrt(4 * PI * t * t * t) * Exp(-x * x / (4 * t));

    static double FromCorner(double x, double t) => x * Erf(x / (2 * Sqrt(t))) + 2 * Sqrt(t / PI) * Exp(-x * x / (4 * t));

    static double UnderSign(double x, double t) =>
        (t + x * x / 2) * Erf(x / (2 * Sqrt(t))) + x * Sqrt(t / PI) * Exp(-x * x / (4 * t)) - x * Abs(x) / 2;
}
