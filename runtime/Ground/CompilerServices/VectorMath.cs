using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Undular.Formulas;

namespace Undular.CompilerServices;

/// <summary>For generated code: the functions that the vector types lack, computed lane by lane on a vector of doubles.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class VectorMath
{
    /// <summary>Applies a function of the formula language, named as it is there; <c>pow</c> is a power.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static T Apply<T>(string function, T first, T second = default) where T : unmanaged
    {
        var scalar = ScalarFunctions.Find(function);
        var lanes = MemoryMarshal.Cast<T, double>(new Span<T>(ref first));
        var others = MemoryMarshal.Cast<T, double>(new Span<T>(ref second));
        for (var lane = 0; lane < lanes.Length; lane++)
            lanes[lane] = scalar(lanes[lane], others[lane]);
        return first;
    }

    /// <summary>A derivative of samples or noise. Every lane of the handle names the same curve.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static T Curve<T>(int order, T handle, T arguments) where T : unmanaged
    {
        var curve = Formulas.Curve.Of(Unsafe.As<T, double>(ref handle));
        foreach (ref var lane in MemoryMarshal.Cast<T, double>(new Span<T>(ref arguments)))
            lane = curve.At(order, lane);
        return arguments;
    }
}
