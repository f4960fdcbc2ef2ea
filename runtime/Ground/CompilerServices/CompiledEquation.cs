using System.ComponentModel;

namespace Undular.CompilerServices;

/// <summary>For generated code: an equation's scheme, parameter values and kernels.</summary>
/// <param name="scheme">The scheme.</param>
/// <param name="parameters">The value of each of its parameters.</param>
/// <param name="kernels">The kernels for a degree, on 512-bit vectors (true) or on <c>Vector&lt;double&gt;</c>.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class CompiledEquation(SchemeInfo scheme, double[] parameters, Func<int, bool, Kernels?> kernels)
{
    internal SchemeInfo Scheme => scheme;

    internal double[] Parameters => parameters;

    internal IReadOnlyList<int> Degrees => scheme.Degrees;

    internal Kernels KernelsFor(int degree, bool wide) =>
        kernels(degree, wide) ?? throw new ArgumentOutOfRangeException(nameof(degree));
}
