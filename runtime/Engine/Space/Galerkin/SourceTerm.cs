using Undular.CompilerServices;
using Undular.Data;
using Undular.Numerics;

namespace Undular.Engine.Space.Galerkin;

/// <summary>Projects a source. It calls the source on one thread, since the function may be the user's.</summary>
internal sealed class SourceTerm
{
    readonly Source source;
    readonly Workspace workspace;
    readonly Grid grid;
    readonly SampledBasis rule;
    readonly Vec[] shapes;
    readonly Vec moved;
    readonly Func<double, double>[] movingNow;
    readonly double[] modes;
    double time = double.NaN;

    public SourceTerm(PosedProblem problem, Workspace workspace, Grid grid)
    {
        source = problem.Source.In(problem.Equation.Scheme.CarrierOf);
        this.workspace = workspace;
        this.grid = grid;
        rule = SampledBasis.Of(grid.Degree, grid.Degree / 2 * 2 + 4);
        modes = new double[grid.Modes];
        movingNow = Array.ConvertAll(source.Moving, Func<double, double> (part) => x => part.Value(x, time));
        moved = source.Moving.Length > 0 ? workspace.NewState(grid.TotalLength) : default;
        shapes = Array.ConvertAll(source.Standing, part =>
        {
            var shape = workspace.NewState(grid.TotalLength);
            grid.Import(part.Shape.Project(grid.Edges, grid.Degree, grid.IsPeriodic).Coefficients, grid.Slice(shape, part.Field));
            return shape;
        });
    }

    public void AddTo(Vec rate, double at)
    {
        for (var i = 0; i < shapes.Length; i++)
            workspace.Combine(rate, [1, source.Standing[i].Strength?.Invoke(at) ?? 1], [rate, shapes[i]]);
        if (!moved.Exists)
            return;
        if (at != time)
            ProjectMoving(at);
        workspace.Combine(rate, [1, 1], [rate, moved]);
    }

    void ProjectMoving(double at)
    {
        time = at;
        moved.Span.Clear();
        for (var part = 0; part < movingNow.Length; part++)
        {
            var panels = source.Moving[part].PanelsAt(at);
            var target = grid.Slice(moved, source.Moving[part].Field);
            var partRule = panels.IsEmpty ? rule : Profile.RuleFor(grid.Degree);
            for (var lane = 0; lane < grid.Layout.UsedLanes; lane++)
            {
                for (var row = 0; row < grid.Layout.Length(lane); row++)
                {
                    var cell = grid.Layout.CellAt(row, lane);
                    Profile.Project(movingNow[part], panels, partRule, (grid.Edges[cell], grid.Edges[cell + 1]), modes);
                    for (var mode = 0; mode < modes.Length; mode++)
                        target[grid.IndexOf(row, lane, mode)] += modes[mode];
                }
            }
        }
    }
}
