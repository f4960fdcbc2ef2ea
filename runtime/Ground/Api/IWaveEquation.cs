using System.ComponentModel;
using Undular.CompilerServices;

namespace Undular;

/// <summary>
/// An equation that can be solved. The generator implements this for each <see cref="WaveEquationAttribute"/> class.
/// </summary>
public interface IWaveEquation
{
    /// <summary>The equation as text.</summary>
    string Pde { get; }

    /// <summary>The generated scheme and kernels, with this instance's parameter values.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    CompiledEquation Compile();
}
