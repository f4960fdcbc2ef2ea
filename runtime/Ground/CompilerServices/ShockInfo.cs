using System.ComponentModel;

namespace Undular.CompilerServices;

/// <summary>For generated code: how a first-order law captures shocks.</summary>
/// <param name="kernels">Its kernels for a degree, on 512-bit vectors (true) or on <c>Vector&lt;double&gt;</c>.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ShockInfo(Func<int, bool, Kernels?> kernels)
{
    /// <summary>The quantities that are kept positive if they start so.</summary>
    public PositiveInfo[] Positive { get; init; } = [];

    /// <summary>Whether the equations say how fast a shock moves.</summary>
    public bool IsConservative { get; init; }

    /// <summary>The field that is a depth, and the height of the bed under it as a formula in x.</summary>
    public (int Depth, string Height)? Bed { get; init; }

    internal Kernels KernelsFor(int degree, bool wide) => kernels(degree, wide) ?? throw new ArgumentOutOfRangeException(nameof(degree));
}

/// <summary>For generated code: a quantity that is kept positive.</summary>
/// <param name="quantity">Its formula.</param>
/// <param name="cause">Why.</param>
/// <param name="momenta">The fields whose squares it divides.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class PositiveInfo(string quantity, PositiveCause cause, int[] momenta)
{
    internal int[] Momenta => momenta;

    internal string Quantity => quantity;

    internal PositiveCause Cause => cause;
}

/// <summary>For generated code: why a quantity is kept positive.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum PositiveCause
{
    /// <summary>It stands under a root in a flux.</summary>
    Root,

    /// <summary>It stands under the root of a wave speed.</summary>
    Speed,

    /// <summary>A flux divides by it.</summary>
    Divisor,

    /// <summary>The declaration names it.</summary>
    Named,
}
