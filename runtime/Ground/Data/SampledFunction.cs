using MathNet.Numerics.Interpolation;
using Undular.Formulas;

namespace Undular.Data;

/// <summary>
/// Samples as a smooth function: a cubic spline, accurate to fourth order up to its ends. Arguments increase strictly.
/// </summary>
/// <param name="knots">The arguments.</param>
/// <param name="spline">The cubics between them.</param>
/// <param name="endGap">The share of a spacing by which the outer cubics must be continued.</param>
internal sealed class SampledFunction(double[] knots, CubicSpline spline, double endGap = SampledFunction.RoundingSlack) : Curve
{
    /// <summary>Printed arguments are rounded, so an end this share of a spacing short still counts as reached.</summary>
    const double RoundingSlack = 0.05;

    /// <summary>Cell centres stop half a spacing short of an end, or a little more if the cells widen toward it.</summary>
    const double WidestEndGap = 0.6;

    /// <summary>Gauss points crowd toward an end: the last spacing is under this share of the one before.</summary>
    const double Crowding = 0.8;

    /// <summary>Ends that differ by less than this share of the values' range are one point of a periodic function.</summary>
    const double PeriodicMismatch = 1e-4;

    /// <summary>A spline's ends reach inward as 0.27ⁿ, so this many wrapped samples hide them below round-off.</summary>
    const int WrappedSamples = 32;

    const int EndStencil = 5;

    /// <summary>A function of an unknown is continued by this share of its range, since a solution may overshoot a little.</summary>
    const double Overhang = 0.02;

    /// <summary>Where one cubic gives way to the next.</summary>
    public double[] Knots => knots;

    public double Evaluate(double at) => spline.Interpolate(at);

    public override double At(int order, double argument)
    {
        var reach = Math.Max(Overhang * (knots[^1] - knots[0]), endGap * Math.Max(knots[1] - knots[0], knots[^1] - knots[^2]));
        return order switch
        {
            _ when !(argument >= knots[0] - reach && argument <= knots[^1] + reach) => double.NaN,
            0 => spline.Interpolate(argument),
            1 => spline.Differentiate(argument),
            2 => spline.Differentiate2(argument),
            3 => ThirdDerivative(Math.Clamp(FirstAfter(argument), 1, knots.Length - 1)),
            _ => 0,
        };
    }

    /// <summary>The same function of −x.</summary>
    public SampledFunction Mirrored() => Open([.. knots.Reverse().Select(knot => -knot)], [.. knots.Reverse().Select(Evaluate)], endGap);

    protected override IEnumerable<double> KnotsWithin(double from, double to) => knots.Skip(FirstAfter(from)).TakeWhile(knot => knot < to);

    int FirstAfter(double at) => Array.BinarySearch(knots, at) is var index && index < 0 ? ~index : index + 1;

    double ThirdDerivative(int end) =>
        (spline.Differentiate2(knots[end]) - spline.Differentiate2(knots[end - 1])) / (knots[end] - knots[end - 1]);

    /// <summary>A function of time, which is never continued past its samples.</summary>
    /// <returns>Null if the samples do not cover the interval.</returns>
    public static SampledFunction? During(double[] t, double[] u, (double Start, double End) times) =>
        t[0] - times.Start <= RoundingSlack * (t[1] - t[0]) && times.End - t[^1] <= RoundingSlack * (t[^1] - t[^2]) ? Open(t, u) : null;

    /// <summary>A function of x, from a grid that may stop short of the ends as cell centres and Gauss points do.</summary>
    /// <returns>Null if the samples do not cover the interval.</returns>
    public static SampledFunction? Over(double[] x, double[] u, (double Left, double Right) interval, bool periodic)
    {
        var (firstSpacing, lastSpacing) = (x[1] - x[0], x[^1] - x[^2]);
        var (leftGap, rightGap) = (x[0] - interval.Left, interval.Right - x[^1]);
        var (leftSlack, rightSlack) = (RoundingSlack * firstSpacing, RoundingSlack * lastSpacing);
        var period = interval.Right - interval.Left;

        if (leftGap <= leftSlack && rightGap <= rightSlack)
        {
            var repeatsFirstPoint = periodic && leftGap >= -leftSlack && rightGap >= -rightSlack
                && Math.Abs(u[^1] - u[0]) <= PeriodicMismatch * (u.Max() - u.Min());
            return repeatsFirstPoint ? Periodic(x[..^1], u[..^1], period) : Open(x, u);
        }

        if (!periodic)
            return IsInteriorGrid(x, leftGap / firstSpacing, rightGap / lastSpacing) ? Open(x, u, WidestEndGap) : null;

        // A periodic grid may leave out an end, or sample the middles of cells: the gap across the join is then one spacing.
        var widestSpacing = x.Zip(x.Skip(1), (left, right) => right - left).Max();
        var widestJoin = Math.Max((1 + RoundingSlack) * widestSpacing, 1.5 * Math.Max(firstSpacing, lastSpacing));
        var wraps = leftGap >= -leftSlack && rightGap >= -rightSlack && leftGap + rightGap is > 0 and var join
            && join <= widestJoin;
        return wraps ? Periodic(x, u, period) : null;
    }

    /// <summary>
    /// Each gap is a share of the spacing beside it. A grid that begins on one end and misses the other was cut short,
    /// unless it crowds there as Radau points do.
    /// </summary>
    static bool IsInteriorGrid(double[] x, double leftGap, double rightGap)
    {
        if (Math.Max(leftGap, rightGap) > WidestEndGap)
            return false;
        if (Math.Abs(leftGap) <= RoundingSlack)
            return x.Length > 2 && x[^1] - x[^2] < Crowding * (x[^2] - x[^3]);
        if (Math.Abs(rightGap) <= RoundingSlack)
            return x.Length > 2 && x[1] - x[0] < Crowding * (x[2] - x[1]);
        return true;
    }

    public static SampledFunction Open(double[] x, double[] u, double endGap = RoundingSlack)
    {
        var stencil = Math.Min(EndStencil, x.Length);
        var leftSlope = NevillePolynomialInterpolation.InterpolateSorted(x[..stencil], u[..stencil]).Differentiate(x[0]);
        var rightSlope = NevillePolynomialInterpolation.InterpolateSorted(x[^stencil..], u[^stencil..]).Differentiate(x[^1]);
        var spline = CubicSpline.InterpolateBoundariesSorted(
            x, u, SplineBoundaryCondition.FirstDerivative, leftSlope, SplineBoundaryCondition.FirstDerivative, rightSlope);
        return new(x, spline, endGap);
    }

    static SampledFunction Periodic(double[] x, double[] u, double period)
    {
        var wrappedX = new double[x.Length + 2 * WrappedSamples];
        var wrappedU = new double[wrappedX.Length];
        for (var index = 0; index < wrappedX.Length; index++)
        {
            var turns = (int)Math.Floor((double)(index - WrappedSamples) / x.Length);
            var sample = index - WrappedSamples - turns * x.Length;
            (wrappedX[index], wrappedU[index]) = (x[sample] + turns * period, u[sample]);
        }

        return new(wrappedX, CubicSpline.InterpolateNaturalSorted(wrappedX, wrappedU));
    }
}
