using Undular.Numerics;

namespace Undular.Pilot.Survey;

/// <summary>Cuts a formula's interval by interval arithmetic, so that no bump or switch can hide, however narrow.</summary>
internal static class FormulaSurvey
{
    /// <summary>A feature that is smaller than this share of the formula's size is round-off.</summary>
    public const double Negligible = 1e-13;

    /// <summary>Enough for a thousand jumps, or ten thousand waves.</summary>
    const int MostTests = 120_000;

    /// <summary>
    /// A quotient that is steady between these shares of the interval from a zero of its divisor is only 0/0 there.
    /// </summary>
    const double NearestShare = 1e-6, FarthestShare = 1e-3, Steadiness = 0.02;

    /// <summary>One that is this many times its usual size there has a pole.</summary>
    const double PoleGrowth = 1e3;

    public static Subdivision Divide(Section section, (double Left, double Right) interval, out bool hasPole)
    {
        var size = 0.0;
        bool IsPlain(double from, double to)
        {
            var bounds = section.Enclose(from, to);
            if (!double.IsFinite(bounds.Width))
                return !double.IsFinite(section.Evaluate(from)) && !double.IsFinite(section.Evaluate(to));
            size = Math.Max(size, bounds.Clearance);
            return !bounds.MayBreak && bounds.Hidden <= Negligible * size;
        }

        var division = Subdivision.Of(interval, IsPlain, MostTests);
        hasPole = false;
        var reach = 64 * Rounding.Grain(interval);
        foreach (var point in division.Singular.ToArray())
        {
            var bounds = section.Enclose(Math.Max(interval.Left, point - reach), Math.Min(interval.Right, point + reach));
            if (double.IsFinite(bounds.Width) || Remove(section, point, interval, division))
                continue;
            var beside = point + (point < interval.Right - reach ? reach : -reach);
            hasPole |= !(Math.Abs(section.Evaluate(beside)) < PoleGrowth * Size(section, interval));
        }

        return division;
    }

    /// <summary>
    /// Close to a point that is only 0/0 a formula is all round-off, so no panel may lead the quadrature there.
    /// </summary>
    static bool Remove(Section section, double point, (double Left, double Right) interval, Subdivision division)
    {
        var length = interval.Right - interval.Left;
        double least = double.MaxValue, most = double.MinValue;
        for (var distance = NearestShare * length; distance <= FarthestShare * length; distance *= 2)
        {
            foreach (var at in (ReadOnlySpan<double>)[point - distance, point + distance])
            {
                if (at < interval.Left || at > interval.Right)
                    continue;
                least = Math.Min(least, section.Evaluate(at));
                most = Math.Max(most, section.Evaluate(at));
            }
        }

        if (!(most - least <= Steadiness * Size(section, interval)))
            return false;
        division.Singular.Remove(point);
        division.Edges.RemoveAll(edge => Math.Abs(edge - point) < FarthestShare * length && !division.Singular.Contains(edge));
        return true;
    }

    static double Size(Section section, (double Left, double Right) interval) =>
        Features.None.Measure(section.Evaluate, interval).Largest;
}
