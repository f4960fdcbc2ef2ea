using System.ComponentModel;

namespace Undular.CompilerServices;

/// <summary>For generated code: the kernels of one degree and vector width. A row is one vector of cells or of interfaces.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class Kernels
{
    /// <summary>The number of Gauss points of each stage.</summary>
    public abstract ReadOnlySpan<byte> GaussPoints { get; }

    /// <summary>The stage, if any, that writes every non-stiff rate at once, to the modes that follow the scheme's own fields.</summary>
    public virtual int? ReactionStage => null;

    /// <summary>Writes the unknowns' traces, for the rows from <paramref name="first"/> up to <paramref name="last"/>.</summary>
    public abstract void RunTraces(KernelFrame frame, int first, int last);

    /// <summary>Writes a stage's modes, and the traces of an auxiliary field.</summary>
    public virtual void RunCells(int stage, KernelFrame frame, int first, int last)
    {
    }

    /// <summary>Writes a stage's interface fluxes.</summary>
    public virtual void RunFluxes(int stage, KernelFrame frame, int first, int last)
    {
    }

    /// <summary>Writes the local speeds, of which the global one is the largest, in place of the fluxes.</summary>
    public virtual void RunSpeeds(KernelFrame frame, int first, int last)
    {
    }

    /// <summary>Writes a stage's <see cref="StageInfo.CellPartials"/> at each Gauss point of a row.</summary>
    public virtual void RunCellPartials(int stage, KernelFrame frame, int row, SampledBasis basis, Span<double> results)
    {
    }

    /// <summary>Writes a stage's <see cref="StageInfo.FluxPartials"/> at a row of interfaces.</summary>
    public virtual void RunFluxPartials(int stage, KernelFrame frame, int row, Span<double> results)
    {
    }
}
