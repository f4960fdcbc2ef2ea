using System.Runtime.CompilerServices;
using Undular.CompilerServices;
using Undular.Engine.Space.Galerkin;
using Undular.Numerics;
using Undular.Symbolic;

namespace Undular.Engine.Space.Shocks;

/// <summary>The arrays and numbers of <see cref="ShockSlots"/>, on one mesh.</summary>
internal sealed unsafe class ShockFrame
{
    /// <summary>As shares of a size: the least that a quantity divides as, and what is too small to matter beside it.</summary>
    const double LeastShare = 1e-15, NegligibleShare = 1e-30;

    const double NotKept = -1e300;

    readonly Grid grid;
    readonly int firstScalar, firstRange, depth;

    /// <summary>By how much the bed is higher at the right end than at the left. Where they are joined, that is no step.</summary>
    readonly double rise;

    public ShockFrame(PosedProblem problem, Grid grid, Workspace workspace, double[]? bed, double thinShare)
    {
        var (law, values) = (problem.Law!, problem.Equation.Values);
        (this.grid, depth) = (grid, problem.Equation.Scheme.Law!.Depth);
        Slots = new(grid.Fields, grid.Modes);

        // The step and its share, and then what a cell is allowed, until a run says.
        double[] scalars = [0, 0, 1, 0, 0];
        (firstScalar, firstRange) = (values.Length, values.Length + scalars.Length);
        Frame = grid.NewFrame(
            Slots.Count,
            [
                .. values,
                .. scalars,
                .. new double[grid.Fields],
                .. Array.ConvertAll(law.Sizes, size => NegligibleShare * size),
                .. Array.ConvertAll(law.PositiveSizes, size => size > 0 ? LeastShare * size : NotKept),
                .. Array.ConvertAll(law.PositiveSizes, size => size > 0 ? thinShare * size : NotKept),
                .. Array.ConvertAll(law.PositiveSizes, size => size > 0 ? 1 / size : 0),
            ]);

        Vec Allocate() => workspace.Arena.Allocate((grid.Layout.Rows + 1) * grid.Layout.Lanes);
        for (var slot = 0; slot < Slots.Count; slot++)
        {
            if (slot < Slots.Output(0) || slot > Slots.Excess)
                (Frame.FieldMinus[slot], Frame.FieldPlus[slot]) = (Allocate(), Allocate());
        }

        (Frame.FluxArrays[ShockSlots.Speeds], Frame.FluxArrays[ShockSlots.Paces]) = (Allocate(), Allocate());
        Frame.FieldModes[Slots.Excess] = Allocate();
        if (bed is not null)
            rise = LayBed(bed, workspace);
    }

    public ShockSlots Slots { get; }

    public KernelFrame Frame { get; }

    public Span<double> InverseRanges => Frame.ParameterValues.AsSpan(firstRange, grid.Fields);

    public void SetStage(double step, double share)
    {
        Frame.ParameterValues[firstScalar] = step;
        Frame.ParameterValues[firstScalar + 1] = share;
    }

    public void Allow(double error, double ofRipple, double widestRipple) =>
        ((ReadOnlySpan<double>)[error, ofRipple, widestRipple]).CopyTo(Frame.ParameterValues.AsSpan(firstScalar + 2));

    /// <summary>At an end only a value jumps, by as much as the outer state differed from the inner one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void JoinDerivatives(OuterState[] ends)
    {
        var last = grid.Layout.EndInterface(right: true);
        for (var field = 0; field < grid.Fields; field++)
        {
            for (var order = 0; order <= grid.Modes; order++)
            {
                var slot = Slots.Derivative(field, order);
                grid.JoinLanes(Frame.FieldMinus[slot], Frame.FieldPlus[slot]);
                double* minus = Frame.FieldMinus[slot].Start, plus = Frame.FieldPlus[slot].Start;
                var scale = order == 0 || slot == Slots.Mean(field) ? InverseRanges[field] : 0;
                if (ends is [var left, var right])
                {
                    minus[0] = plus[0] + scale * (left.Outer[field] - left.Inner[field]);
                    plus[last] = minus[last] + scale * (right.Outer[field] - right.Inner[field]);
                }
                else if (field == depth)
                {
                    minus[0] -= scale * rise;
                    plus[last] += scale * rise;
                }
            }
        }
    }

    /// <returns>Its rise from end to end.</returns>
    double LayBed(double[] modes, Workspace workspace)
    {
        Frame.FieldModes[Slots.Bed] = workspace.NewState(grid.StateLength);
        grid.Import(modes, Frame.FieldModes[Slots.Bed]);
        var (layout, bed) = (grid.Layout, new Snapshot(0, grid.Edges, grid.Degree, modes, grid.IsPeriodic));
        for (var lane = 0; lane < layout.UsedLanes; lane++)
        {
            for (var row = 0; row <= layout.Length(lane); row++)
            {
                var edge = layout.FirstCell(lane) + row;
                if (edge > 0 && edge < layout.Cells)
                    Frame.FieldPlus[Slots.Bed][row * layout.Lanes + lane] = bed.Value(edge, -1) - bed.Value(edge - 1, 1);
            }
        }

        return bed.Value(layout.Cells - 1, 1) - bed.Value(0, -1);
    }
}
