namespace Undular.Tests.Shocks;

/// <summary>Riemann problems solved by hand, as functions of x/t.</summary>
internal static class Exact
{
    const int Samples = 40_000;

    /// <summary>The mean of |difference| over an interval, by the midpoint rule.</summary>
    public static double MeanError(Snapshot field, (double Left, double Right) domain, Func<double, double> right) =>
        Points(domain).Average(x => Math.Abs(field.Evaluate(x) - right(x)));

    public static (double Least, double Most) Extent(Snapshot field)
    {
        var values = Enumerable.Range(0, field.Cells)
            .SelectMany(cell => Enumerable.Range(0, 9).Select(sample => field.Value(cell, sample / 4.0 - 1))).ToList();
        return (values.Min(), values.Max());
    }

    /// <summary>The entropy solution follows the convex hull of the flux: the lower if u rises, and else the upper.</summary>
    public static Func<double, double> AlongHull(Func<double, double> flux, double left, double right)
    {
        double Speed(double from, double to) => (flux(to) - flux(from)) / (to - from);
        List<double> hull = [left];
        foreach (var u in Enumerable.Range(1, Samples).Select(sample => double.Lerp(left, right, (double)sample / Samples)))
        {
            while (hull.Count > 1 && Speed(hull[^2], hull[^1]) >= Speed(hull[^1], u))
                hull.RemoveAt(hull.Count - 1);
            hull.Add(u);
        }

        double[] speeds = [.. hull.Zip(hull.Skip(1), Speed)];
        return speed => hull[Array.BinarySearch(speeds, speed) is var found && found < 0 ? ~found : found];
    }

    /// <summary>Stoker's depth after a dam breaks, with g = 1; and Ritter's, where the ground is dry.</summary>
    public static Func<double, double> DamBreak(double deep, double shallow)
    {
        double Fan(double speed, double least) => Math.Pow(Math.Clamp((2 * Math.Sqrt(deep) - speed) / 3, least, Math.Sqrt(deep)), 2);
        if (shallow == 0)
            return speed => Fan(speed, 0);

        double Velocity(double depth) => 2 * (Math.Sqrt(deep) - Math.Sqrt(depth));
        var middle = Root(h => Velocity(h) - (h - shallow) * Math.Sqrt((h + shallow) / (2 * h * shallow)), shallow, deep);
        var bore = middle * Velocity(middle) / (middle - shallow);
        return speed => speed < bore ? Fan(speed, Math.Sqrt(middle)) : shallow;
    }

    /// <summary>The density when a gas at rest, with γ = 1.4, bursts into one of lower pressure.</summary>
    public static Func<double, double> ShockTube((double Density, double Pressure) high, (double Density, double Pressure) low)
    {
        const double gamma = 1.4, ratio = (gamma - 1) / (gamma + 1);
        var sound = Math.Sqrt(gamma * high.Pressure / high.Density);
        double BehindFan(double p) => 2 * sound / (gamma - 1) * (1 - Math.Pow(p / high.Pressure, (gamma - 1) / (2 * gamma)));
        double BehindShock(double p) => (p - low.Pressure) * Math.Sqrt((1 - ratio) / (low.Density * (p + ratio * low.Pressure)));
        var pressure = Root(p => BehindFan(p) - BehindShock(p), low.Pressure, high.Pressure);
        var velocity = BehindFan(pressure);
        var shocked = low.Density * (pressure + ratio * low.Pressure) / (low.Pressure + ratio * pressure);
        var shock = shocked * velocity / (shocked - low.Density);
        double InFan(double speed) => Math.Clamp(1 - ratio * (1 + speed / sound), 1 - (gamma - 1) * velocity / (2 * sound), 1);
        return speed => speed < velocity ? high.Density * Math.Pow(InFan(speed), 2 / (gamma - 1)) : speed < shock ? shocked : low.Density;
    }

    /// <summary>Of a function that is positive at the first point and negative at the second.</summary>
    public static double Root(Func<double, double> function, double from, double to)
    {
        for (var halving = 0; halving < 60; halving++)
            (from, to) = function((from + to) / 2) > 0 ? ((from + to) / 2, to) : (from, (from + to) / 2);
        return from;
    }

    static IEnumerable<double> Points((double Left, double Right) domain) =>
        Enumerable.Range(0, Samples).Select(sample => double.Lerp(domain.Left, domain.Right, (sample + 0.5) / Samples));
}
