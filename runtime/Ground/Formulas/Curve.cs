using System.Collections.Concurrent;

namespace Undular.Formulas;

/// <summary>
/// A function of one variable that is known by numbers. Tapes and kernels take only numbers, so they know a curve by its handle,
/// which holds for as long as something keeps the curve.
/// </summary>
internal abstract class Curve
{
    /// <summary>A dozen samples show all that a curve does across so many of its knots.</summary>
    const int GentleKnots = 4;

    static readonly ConcurrentDictionary<double, WeakReference<Curve>> Living = new();
    static long handlesGiven;

    public double Handle => field == 0 ? field = Register() : field;

    public static Curve Of(double handle) => Living.TryGetValue(handle, out var weak) && weak.TryGetTarget(out var curve)
        ? curve
        : throw new InvalidOperationException("Samples or noise were used before they were given their domain.");

    /// <summary>A derivative, or with order 0 the value.</summary>
    public abstract double At(int order, double argument);

    /// <summary>Bounds from the values at the knots and half way between them.</summary>
    public Enclosure Enclose(int order, Enclosure argument)
    {
        if (!double.IsFinite(argument.Width))
            return Enclosure.Unknown;
        var (bounds, last, count) = ((Enclosure)At(order, argument.Low), argument.Low, 0);
        foreach (var knot in KnotsWithin(argument.Low, argument.High).Append(argument.High))
        {
            bounds = bounds.Including(At(order, (last + knot) / 2)).Including(At(order, knot));
            last = knot;
            count++;
        }

        return bounds.Of(argument, reach: count <= GentleKnots ? argument.Width : 0);
    }

    /// <summary>Increasing points, between two of which it is as plain as a cubic.</summary>
    protected abstract IEnumerable<double> KnotsWithin(double from, double to);

    double Register()
    {
        foreach (var gone in Living.Where(entry => !entry.Value.TryGetTarget(out _)))
            Living.TryRemove(gone);
        var handle = Interlocked.Increment(ref handlesGiven);
        Living[handle] = new(this);
        return handle;
    }
}
