using System.ComponentModel;
using Undular.Formulas;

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

    /// <summary>The samples of some parameters, by their index.</summary>
    internal Dictionary<int, (IReadOnlyList<double>? X, IReadOnlyList<double>? Values)> Samples { get; private init; } = [];

    /// <summary>The curves whose handles are among the parameters.</summary>
    internal Dictionary<int, Curve> Curves { get; private init; } = [];

    /// <summary>The same equation, in which one parameter is a function that is given by samples.</summary>
    public CompiledEquation WithSamples(int parameter, IReadOnlyList<double>? x, IReadOnlyList<double>? values) =>
        new(scheme, parameters, kernels) { Samples = new(Samples) { [parameter] = (x, values) } };

    internal CompiledEquation With(Dictionary<int, Curve> curves) =>
        new(scheme, [.. parameters.Select((value, index) => curves.GetValueOrDefault(index)?.Handle ?? value)], kernels)
        {
            Samples = Samples,
            Curves = curves,
        };

    internal Kernels KernelsFor(int degree, bool wide) =>
        kernels(degree, wide) ?? throw new ArgumentOutOfRangeException(nameof(degree));
}
