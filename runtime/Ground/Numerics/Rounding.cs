namespace Undular.Numerics;

internal static class Rounding
{
    /// <summary>The distance from 1 to the next double.</summary>
    public const double Unit = 2.220446049250313e-16;

    /// <summary>The finest that points of an interval can be told apart.</summary>
    public static double Grain((double Left, double Right) interval) =>
        Unit * Math.Max(Math.Abs(interval.Left), Math.Abs(interval.Right));
}
