using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Undular.Numerics;

/// <summary>Sums and products of plain arrays.</summary>
internal static class Arrays
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        var left = MemoryMarshal.Cast<double, Vector<double>>(a);
        var right = MemoryMarshal.Cast<double, Vector<double>>(b);
        var sums = Vector<double>.Zero;
        for (var i = 0; i < left.Length; i++)
            sums += left[i] * right[i];
        var sum = Vector.Sum(sums);
        for (var i = left.Length * Vector<double>.Count; i < a.Length; i++)
            sum += a[i] * b[i];
        return sum;
    }

    /// <summary>Adds a multiple of one array to the start of another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Add(Span<double> sum, double by, ReadOnlySpan<double> term)
    {
        var sums = MemoryMarshal.Cast<double, Vector<double>>(sum);
        var terms = MemoryMarshal.Cast<double, Vector<double>>(term);
        for (var i = 0; i < terms.Length; i++)
            sums[i] += by * terms[i];
        for (var i = terms.Length * Vector<double>.Count; i < term.Length; i++)
            sum[i] += by * term[i];
    }

    public static double[] Plus(this double[] start, double by, ReadOnlySpan<double> term)
    {
        var sum = (double[])start.Clone();
        Add(sum, by, term);
        return sum;
    }

    public static double[] Times(this double[] values, double by) => new double[values.Length].Plus(by, values);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[] Times(this double[] weights, ReadOnlySpan<double> values)
    {
        var products = new double[weights.Length];
        for (var i = 0; i < products.Length; i++)
            products[i] = weights[i] * values[i];
        return products;
    }

    /// <summary>The inner product that these weights define.</summary>
    public static double Inner(this double[] weights, ReadOnlySpan<double> a, ReadOnlySpan<double> b) => Dot(weights.Times(a), b);

    public static double Norm(this double[] weights, ReadOnlySpan<double> values) => Math.Sqrt(weights.Inner(values, values));

    /// <summary>Numbers between −1 and 1 that have no pattern, and are the same at every call.</summary>
    public static double[] Irregular(int length, int seed)
    {
        var random = new Random(seed);
        var values = new double[length];
        for (var i = 0; i < length; i++)
            values[i] = 2 * random.NextDouble() - 1;
        return values;
    }
}
