using Undular.CompilerServices;
using Undular.Numerics;

namespace Undular.Engine.Space.Galerkin;

/// <summary>Projects a source that is given at run time. It runs on one thread, since the function is the user's.</summary>
internal sealed class SourceTerm
{
    readonly Grid grid;
    readonly SampledBasis basis;
    readonly Func<double, double> now;
    readonly double[] modes;
    double time = double.NaN;

    public SourceTerm(Func<double, double, double> source, Grid grid)
    {
        (this.grid, basis, modes) = (grid, SampledBasis.Of(grid.Degree, grid.Degree / 2 * 2 + 4), new double[grid.Layout.Cells * grid.Modes]);
        now = x => source(x, time);
    }

    public void AddTo(Vec rate, double at)
    {
        var isNew = at != time;
        time = at;
        for (var lane = 0; lane < grid.Layout.UsedLanes; lane++)
        {
            for (var row = 0; row < grid.Layout.Length(lane); row++)
            {
                var cell = grid.Layout.CellAt(row, lane);
                var own = modes.AsSpan(cell * grid.Modes, grid.Modes);
                if (isNew)
                    basis.Project(now, grid.Edges[cell], grid.Widths[cell], own);
                for (var mode = 0; mode < own.Length; mode++)
                    rate[grid.IndexOf(row, lane, mode)] += own[mode];
            }
        }
    }
}
