using System.Runtime.CompilerServices;
using Undular.Numerics;
using Undular.Setup;

namespace Undular.Galerkin.Implicit;

/// <summary>
/// Solves one cell's first-order system for its answer to the right side, to its neighbours' messages and to boundary data.
/// The high derivative is never assembled: that would lose digits as 1/h⁵, where pivoting here integrates along the chain instead.
/// </summary>
internal sealed unsafe class CellSystem
{
    readonly Linearisation system;
    readonly Grid grid;
    readonly DenseSystem dense, endDense;
    readonly int modes, lanes;

    /// <summary>For each stage, what the Jacobian kernels wrote for the current row: in the cells, and at their left and right edges.</summary>
    readonly (Vec Cells, Vec Left, Vec Right)[] sampled;

    /// <summary>For each outgoing message, its factor on each block's trace.</summary>
    readonly double* senders;
    readonly double* answers;
    readonly int columns;
    DenseSystem current;

    public CellSystem(Linearisation system, Grid grid, Arena arena)
    {
        (this.system, this.grid, modes, lanes) = (system, grid, grid.Modes, grid.Layout.Lanes);
        columns = modes + system.Messages + system.Ends.Length * system.Blocks;
        dense = new(arena, system.Blocks * modes, modes + system.Messages);
        endDense = system.Ends.Length > 0 ? new(arena, system.Blocks * modes, columns) : dense;
        current = dense;
        sampled = Array.ConvertAll(system.Stages, linear => (
            arena.Allocate(linear.Stage.Info.CellPartials.Length * linear.Basis.Points * lanes),
            arena.Allocate(linear.Stage.Info.FluxPartials.Length * lanes),
            arena.Allocate(linear.Stage.Info.FluxPartials.Length * lanes)));
        senders = arena.Reserve(system.Messages * system.Blocks);
        answers = arena.Reserve(system.Messages * columns);
    }

    /// <summary>The first column of an end's data, one for each block. Before them come the modes of r, then the messages from the left and from the right.</summary>
    public int DataColumn(int side) => modes + system.Messages + side * system.Blocks;

    /// <summary>One mode of the unknown, for each column.</summary>
    public double* Mode(int mode) => current.Right(mode);

    /// <summary>One outgoing message, leftward ones first, for each column.</summary>
    public double* Message(int message) => answers + message * columns;

    public void Sample(int row)
    {
        for (var i = 0; i < sampled.Length; i++)
        {
            var (linear, (cells, left, right)) = (system.Stages[i], sampled[i]);
            if (cells.Length > 0)
                system.Kernels.RunCellPartials(linear.Stage.Index, grid.Frame, row, linear.Basis, cells.Span);
            if (left.Length == 0)
                continue;
            system.Kernels.RunFluxPartials(linear.Stage.Index, grid.Frame, row, left.Span);
            system.Kernels.RunFluxPartials(linear.Stage.Index, grid.Frame, row + 1, right.Span);
        }
    }

    /// <summary>Solves for a cell of the row that was last sampled.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(int cell, int lane)
    {
        var (atLeft, atRight) = (!grid.IsPeriodic && cell == 0, !grid.IsPeriodic && cell == grid.Layout.Cells - 1);
        var inverseWidth = 1 / grid.Widths[cell];
        var matrix = current = atLeft || atRight ? endDense : dense;
        var used = matrix == dense ? modes + system.Messages : columns;
        matrix.Clear();
        new Span<double>(senders, system.Messages * system.Blocks).Clear();
        for (var row = system.HasMass ? modes : 0; row < matrix.Size; row++)
            matrix.Row(row)[row] = 1;
        for (var i = 0; i < sampled.Length; i++)
            AddStage(i, lane, inverseWidth, atLeft, atRight);

        for (var block = 0; block < system.Blocks; block++)
        {
            var fromLeft = atLeft ? DataColumn(0) + block : system.Rightward[block] < 0 ? -1 : modes + system.Rightward[block];
            var fromRight = atRight ? DataColumn(1) + block : system.Leftward[block] < 0 ? -1 : modes + system.RightwardCount + system.Leftward[block];
            for (var m = 0; m < modes; m++)
            {
                var right = matrix.Right(block * modes + m);
                if (fromLeft >= 0)
                    right[fromLeft] = Parity(m) * (2 * m + 1) * inverseWidth;
                if (fromRight >= 0)
                    right[fromRight] = -(2 * m + 1) * inverseWidth;
            }
        }

        for (var m = 0; m < modes; m++)
        {
            matrix.Right(m)[m] = 1;
            if (m > grid.DegreeOf(cell))
                HoldAtZero(m, used);
        }

        matrix.Solve();
        Send(used);

        // Pivoting leaves round-off in the modes that are held at zero.
        for (var m = grid.DegreeOf(cell) + 1; m < modes; m++)
            new Span<double>(Mode(m), used).Clear();
    }

    static double Parity(int mode) => 1 - 2 * (mode & 1);

    /// <summary>A derivative may be infinite where the function is not, as that of √a is where a = 0. The step stays consistent without it.</summary>
    static double Finite(double value) => double.IsFinite(value) ? value : 0;

    void HoldAtZero(int mode, int used)
    {
        new Span<double>(current.Row(mode), current.Size).Clear();
        new Span<double>(current.Right(mode), used).Clear();
        current.Row(mode)[mode] = 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void AddStage(int index, int lane, double inverseWidth, bool atLeft, bool atRight)
    {
        var (linear, (cells, left, right)) = (system.Stages[index], sampled[index]);
        var (weight, block) = (linear.Weight(system.Theta), linear.Block);
        for (var i = 0; i < linear.Partials.Length; i++)
        {
            var (kind, field, _, slot) = linear.Partials[i];
            var other = system.BlockOf[field];
            var onRight = kind is PartialKind.RightFluxByOwn or PartialKind.LeftFluxByPrevious;
            if (kind <= PartialKind.Volume && slot >= 0)
            {
                AddIntegrals(kind, linear, other, weight * (kind == PartialKind.Source ? 1 : inverseWidth), cells.Start + slot * lanes + lane);
                continue;
            }

            var value = weight * Finite(slot < 0 ? linear.Constants[i] : (onRight ? right : left).Start[slot * lanes + lane]);
            if (value == 0 || (kind > PartialKind.Volume && (onRight ? atRight : atLeft)))
                continue;
            if (kind == PartialKind.LeftFluxByPrevious)
                senders[(system.LeftwardCount + system.Rightward[block]) * system.Blocks + other] += value;
            else if (kind == PartialKind.RightFluxByNext)
                senders[system.Leftward[block] * system.Blocks + other] += value;
            else
                AddConstant(kind, block, other, value * (kind == PartialKind.Source ? 1 : inverseWidth));
        }

        for (var side = atLeft ? 0 : 1; side < (atRight ? 2 : 1); side++)
        {
            var partials = system.Ends[side].Of(linear.Stage).Partials;
            for (var i = 0; i < partials.Length; i++)
                AddConstant(side == 0 ? PartialKind.LeftFluxByOwn : PartialKind.RightFluxByOwn, block, system.BlockOf[partials[i].Field], weight * Finite(linear.EndSlopes[side][i]) * inverseWidth);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void AddConstant(PartialKind kind, int block, int other, double value)
    {
        for (var m = 0; m < modes; m++)
        {
            var row = current.Row(block * modes + m) + other * modes;
            var scaled = (2 * m + 1) * value;
            switch (kind)
            {
                case PartialKind.Source:
                    row[m] += value;
                    break;
                case PartialKind.SourceBySlope:
                    for (var j = m + 1; j < modes; j += 2)
                        row[j] += 2 * scaled;
                    break;
                case PartialKind.Volume:
                    for (var j = m - 1; j >= 0; j -= 2)
                        row[j] -= 2 * scaled;
                    break;
                default:
                    for (var j = 0; j < modes; j++)
                        row[j] += kind == PartialKind.RightFluxByOwn ? scaled : -Parity(m + j) * scaled;
                    break;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void AddIntegrals(PartialKind kind, LinearStage linear, int other, double scale, double* values)
    {
        var basis = linear.Basis;
        scale *= kind switch { PartialKind.Source => 0.5, PartialKind.SourceBySlope => 1, _ => -1 };
        for (var point = 0; point < basis.Points; point++)
        {
            var weighted = scale * basis.Weights[point] * Finite(values[point * linear.Stage.Info.CellPartials.Length * lanes]);
            var tests = (kind == PartialKind.Volume ? basis.Slopes : basis.Values)[point];
            var trials = (kind == PartialKind.SourceBySlope ? basis.Slopes : basis.Values)[point];
            for (var m = 0; m < tests.Length; m++)
            {
                var row = current.Row(linear.Block * modes + m) + other * modes;
                var factor = (2 * m + 1) * weighted * tests[m];
                for (var j = 0; j < trials.Length; j++)
                    row[j] += factor * trials[j];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void Send(int used)
    {
        new Span<double>(answers, system.Messages * columns).Clear();
        for (var message = 0; message < system.Messages; message++)
        {
            var answer = Message(message);
            for (var block = 0; block < system.Blocks; block++)
            {
                var factor = senders[message * system.Blocks + block];
                for (var m = 0; factor != 0 && m < modes; m++)
                {
                    var mode = current.Right(block * modes + m);
                    var weight = message < system.LeftwardCount ? Parity(m) * factor : factor;
                    for (var column = 0; column < used; column++)
                        answer[column] += weight * mode[column];
                }
            }
        }
    }
}
