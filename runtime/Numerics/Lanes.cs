using System.Numerics;
using System.Runtime.Intrinsics;

namespace Undular.Numerics;

/// <summary>One vector width, for the runtime's short loops. Generated kernels are too long for the JIT to inline this into.</summary>
internal interface ILanes<TVector> where TVector : unmanaged
{
    static abstract TVector Broadcast(double value);

    static abstract TVector Add(TVector a, TVector b);

    static abstract TVector Multiply(TVector a, TVector b);

    /// <summary>a·b + c</summary>
    static abstract TVector MultiplyAdd(TVector a, TVector b, TVector c);

    /// <summary>Zero in each lane whose magnitude is below the threshold.</summary>
    static abstract TVector Flush(TVector value, TVector threshold);

    static abstract double Sum(TVector value);
}

internal readonly struct WideLanes : ILanes<Vector512<double>>
{
    public static Vector512<double> Broadcast(double value) => Vector512.Create(value);

    public static Vector512<double> Add(Vector512<double> a, Vector512<double> b) => a + b;

    public static Vector512<double> Multiply(Vector512<double> a, Vector512<double> b) => a * b;

    public static Vector512<double> MultiplyAdd(Vector512<double> a, Vector512<double> b, Vector512<double> c) => Vector512.MultiplyAddEstimate(a, b, c);

    public static Vector512<double> Flush(Vector512<double> value, Vector512<double> threshold) => Vector512.AndNot(value, Vector512.LessThan(Vector512.Abs(value), threshold));

    public static double Sum(Vector512<double> value) => Vector512.Sum(value);
}

internal readonly struct PortableLanes : ILanes<Vector<double>>
{
    public static Vector<double> Broadcast(double value) => Vector.Create(value);

    public static Vector<double> Add(Vector<double> a, Vector<double> b) => a + b;

    public static Vector<double> Multiply(Vector<double> a, Vector<double> b) => a * b;

    public static Vector<double> MultiplyAdd(Vector<double> a, Vector<double> b, Vector<double> c) => Vector.MultiplyAddEstimate(a, b, c);

    public static Vector<double> Flush(Vector<double> value, Vector<double> threshold) => Vector.AndNot(value, Vector.LessThan<double>(Vector.Abs(value), threshold));

    public static double Sum(Vector<double> value) => Vector.Sum(value);
}
