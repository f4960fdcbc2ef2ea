using System.Numerics;
using Undular.Numerics;

namespace Undular.Engine.Space.Galerkin.Implicit;

/// <summary>A number that is added to the diagonal, for one mode of one cell.</summary>
internal readonly record struct Pin(int Block, int Mode, (int Row, int Lane) Cell, double Strength);

/// <summary>
/// Lets the condensed solver take an operator with no mass. A stretch of cells that is given only slopes cannot be solved by itself,
/// so an end cell is pinned, and Woodbury's formula takes the pins out again. A field that is fixed only up to a constant gets a mean
/// of zero, and its equation a constant that makes it solvable.
/// </summary>
internal sealed unsafe class Pins
{
    readonly Workspace workspace;
    readonly Grid grid;
    readonly int[] floating;

    /// <summary>The pinned system's answer to a load on each pin, and then to a constant in each floating field's equation.</summary>
    readonly Vec[] responses;

    /// <summary>The inverse of the matrix that gives each response's share.</summary>
    readonly Complex[] inverse;
    readonly double[] misses, shares;

    Pins(Workspace workspace, Grid grid, Pin[] pins, int[] floating)
    {
        (this.workspace, this.grid, All, this.floating) = (workspace, grid, pins, floating);
        var count = pins.Length + floating.Length;
        responses = [.. Enumerable.Range(0, count).Select(_ => workspace.NewState(grid.TotalLength))];
        inverse = new Complex[count * count];
        misses = new double[count];
        shares = new double[count];
    }

    public Pin[] All { get; }

    /// <summary>Null if none is needed.</summary>
    /// <param name="workspace">The run's memory.</param>
    /// <param name="grid">Its cells.</param>
    /// <param name="operators">Each operator, with the block that it is inverted in.</param>
    public static Pins? Of(Workspace workspace, Grid grid, List<(int Block, SteadyOperator Operator)> operators)
    {
        List<Pin> pins = [];
        foreach (var (block, steady) in operators)
        {
            foreach (var right in (ReadOnlySpan<bool>)[false, true])
            {
                var count = grid.IsPeriodic ? steady.Floats && !right ? 1 : 0
                    : (right ? steady.IsLoose.Right : steady.IsLoose.Left) ? Math.Min(grid.Modes, steady.Order / 2)
                    : 0;
                var strength = steady.Stiffness / Math.Pow(grid.Widths[right ? ^1 : 0], steady.Order);
                pins.AddRange(Enumerable.Range(0, count).Select(mode => new Pin(block, mode, grid.Layout.End(right), strength)));
            }
        }

        int[] floating = [.. operators.Where(each => each.Operator.Floats).Select(each => each.Block)];
        return pins.Count == 0 ? null : new(workspace, grid, [.. pins.Distinct()], floating);
    }

    /// <summary>The constant that the last solve had to add to a floating field's equation.</summary>
    public double Imbalance(int block) => shares[All.Length + Array.IndexOf(floating, block)];

    /// <summary>Gives each floating field a mean of zero.</summary>
    public void Centre(Vec u)
    {
        foreach (var block in floating)
            AddConstant(u, block, -Mean(u, block));
    }

    /// <summary>The right sides that are to be replaced by their solutions.</summary>
    public Vec[] Loads()
    {
        for (var index = 0; index < responses.Length; index++)
        {
            responses[index].Span.Clear();
            if (index < All.Length)
                At(responses[index], All[index]) = 1;
            else
                AddConstant(responses[index], floating[index - All.Length], 1);
        }

        return responses;
    }

    public void Factor()
    {
        var count = responses.Length;
        var matrix = stackalloc Complex[count * count];
        for (var entry = 0; entry < count * count; entry++)
        {
            var (condition, response) = Math.DivRem(entry, count);
            matrix[entry] = (condition == response && condition < All.Length ? 1 : 0) - Miss(responses[response], condition);
        }

        fixed (Complex* result = inverse)
            SmallMatrices.Invert(matrix, result, count);
    }

    /// <summary>Turns a solution of the pinned system into that of the true one.</summary>
    public void Release(Vec u)
    {
        for (var condition = 0; condition < misses.Length; condition++)
            misses[condition] = Miss(u, condition);
        for (var response = 0; response < shares.Length; response++)
        {
            shares[response] = 0;
            for (var condition = 0; condition < misses.Length; condition++)
                shares[response] += inverse[response * misses.Length + condition].Real * misses[condition];
            workspace.Combine(u, [1, shares[response]], [u, responses[response]]);
        }
    }

    /// <summary>The force of a pin, or the mean of a floating field.</summary>
    double Miss(Vec u, int condition) =>
        condition < All.Length ? All[condition].Strength * At(u, All[condition]) : Mean(u, floating[condition - All.Length]);

    ref double At(Vec u, Pin pin) => ref grid.Slice(u, pin.Block).Start[grid.IndexOf(pin.Cell.Row, pin.Cell.Lane, pin.Mode)];

    double Mean(Vec u, int block)
    {
        var (modes, layout, sum) = (grid.Slice(u, block), grid.Layout, 0.0);
        for (int lane = 0, cell = 0; lane < layout.UsedLanes; lane++)
        {
            for (var row = 0; row < layout.Length(lane); row++)
                sum += grid.Widths[cell++] * modes.Start[grid.IndexOf(row, lane, 0)];
        }

        return sum / (grid.Edges[^1] - grid.Edges[0]);
    }

    void AddConstant(Vec u, int block, double constant)
    {
        var (modes, layout) = (grid.Slice(u, block), grid.Layout);
        for (var lane = 0; lane < layout.UsedLanes; lane++)
        {
            for (var row = 0; row < layout.Length(lane); row++)
                modes.Start[grid.IndexOf(row, lane, 0)] += constant;
        }
    }
}
