using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Undular.Numerics;

namespace Undular.Engine.Space.Galerkin;

/// <summary>The RMS of a state. It is summed in chunks of a fixed size, so the number of threads does not change its bits.</summary>
internal sealed unsafe class ModalNorm
{
    const int ChunkRows = 128;

    /// <summary>A state that is smaller than one over this is scaled up, since its squares would underflow.</summary>
    const double Magnification = 1e100;

    readonly Workspace workspace;
    readonly Grid grid;
    readonly double[] sums;
    readonly double[] weights;
    readonly Job sum;
    double* state;
    double scale;

    public ModalNorm(Workspace workspace, Grid grid)
    {
        (this.workspace, this.grid) = (workspace, grid);
        sums = new double[(grid.Layout.Rows + ChunkRows - 1) / ChunkRows];
        weights = new double[grid.Modes];
        for (var mode = 0; mode < weights.Length; mode++)
            weights[mode] = 1 / ((2 * mode + 1) * (grid.Edges[^1] - grid.Edges[0]));
        sum = workspace.IsWide ? Sum<Vector512<double>, WideLanes> : Sum<Vector<double>, PortableLanes>;
    }

    public double Rms(Vec u)
    {
        var plain = ScaledRms(u, 1);
        return plain > 1 / Magnification ? plain : ScaledRms(u, Magnification * Magnification) / (Magnification * Magnification);
    }

    double ScaledRms(Vec u, double by)
    {
        var total = 0.0;
        for (var field = 0; field < grid.Fields; field++)
        {
            state = grid.Slice(u, field).Start;
            scale = by * grid.Weights[field];
            workspace.Team.Run(sums.Length, sum);
            foreach (var part in sums)
                total += part;
        }

        return Math.Sqrt(total);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void Sum<TVector, TLanes>(int first, int last, int worker) where TVector : unmanaged where TLanes : struct, ILanes<TVector>
    {
        var widths = (TVector*)grid.Frame.CellWidths.Start;
        var by = TLanes.Broadcast(scale);
        for (var chunk = first; chunk < last; chunk++)
        {
            TVector total = default;
            var next = (TVector*)state + (nint)chunk * ChunkRows * weights.Length;
            for (int row = chunk * ChunkRows, end = Math.Min(row + ChunkRows, grid.Layout.Rows); row < end; row++)
            {
                TVector cell = default;
                foreach (var weight in weights)
                {
                    var mode = TLanes.Multiply(by, *next++);
                    cell = TLanes.MultiplyAdd(TLanes.Multiply(TLanes.Broadcast(weight), mode), mode, cell);
                }

                total = TLanes.MultiplyAdd(widths[row], cell, total);
            }

            sums[chunk] = TLanes.Sum(total);
        }
    }
}
