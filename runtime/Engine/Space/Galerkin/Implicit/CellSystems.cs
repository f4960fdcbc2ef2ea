using System.Runtime.CompilerServices;
using Undular.Numerics;
using Undular.Schemes;

namespace Undular.Engine.Space.Galerkin.Implicit;

/// <summary>
/// Solves the first-order system of each cell in a row for its answer to the right side, to its neighbours' messages and to boundary
/// data. The high derivative is never assembled: that would lose digits as 1/h⁵, where pivoting here integrates along the chain.
/// </summary>
internal sealed unsafe class CellSystems<TVector, TLanes> where TVector : unmanaged where TLanes : struct, ILanes<TVector>
{
    readonly Linearisation system;
    readonly Grid grid;
    readonly LaneSystems<TVector, TLanes> inner, withData;
    readonly ChainBalance<TVector, TLanes> balance;
    readonly int modes, width;

    /// <summary>What the Jacobian kernels wrote for the current stage: in the cells, and at their left and right edges.</summary>
    readonly Vec inCells, atLeft, atRight;

    /// <summary>For each outgoing message, its factor on each block's trace.</summary>
    readonly TVector* senders;
    readonly TVector* answers;

    /// <summary>For the left end and then the right: 1 in the lane whose cell is there, and otherwise 0.</summary>
    readonly TVector* isEnd;
    LaneSystems<TVector, TLanes> matrix;

    public CellSystems(Linearisation system, Grid grid, Arena arena)
    {
        (this.system, this.grid, modes, balance) = (system, grid, grid.Modes, new(system, grid, arena));
        width = system.Width;
        int lanes = grid.Layout.Lanes, cellPartials = 0, fluxPartials = 0;
        foreach (var linear in system.Stages)
        {
            cellPartials = Math.Max(cellPartials, linear.Stage.Info.CellPartials.Length * linear.Basis.Points);
            fluxPartials = Math.Max(fluxPartials, linear.Stage.Info.FluxPartials.Length);
        }

        inCells = arena.Allocate(cellPartials * lanes);
        atLeft = arena.Allocate(fluxPartials * lanes);
        atRight = arena.Allocate(fluxPartials * lanes);
        matrix = inner = new(arena, system.Blocks * modes, DataColumn(0));
        withData = grid.IsPeriodic ? inner : new(arena, system.Blocks * modes, DataColumn(2));
        senders = (TVector*)arena.Reserve(system.Messages * system.Blocks * lanes);
        answers = (TVector*)arena.Reserve(system.Messages * withData.RightSides * lanes);
        isEnd = (TVector*)arena.Reserve(2 * lanes);
    }

    /// <summary>
    /// The first column of an end's data, one for each block. Before them come the modes of r, then the messages from
    /// the left and from the right.
    /// </summary>
    public int DataColumn(int side) => width + system.Messages + side * system.Blocks;

    /// <summary>One mode of the unknowns, for each column.</summary>
    public TVector* Mode(int mode) => matrix.Right(mode);

    /// <summary>One outgoing message, leftward ones first, for each column.</summary>
    public TVector* Message(int message) => answers + message * withData.RightSides;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(int row)
    {
        matrix = inner;
        for (var side = 0; side < system.Ends.Length; side++)
        {
            var end = grid.Layout.End(side == 1);
            ((double*)(isEnd + side))[end.Lane] = end.Row == row ? 1 : 0;
            matrix = end.Row == row ? withData : matrix;
        }

        var (inverseWidth, one) = (((TVector*)grid.Frame.CellInverseWidths.Start)[row], TLanes.Broadcast(1));
        matrix.Clear();
        new Span<TVector>(senders, system.Messages * system.Blocks).Clear();
        for (var equation = system.HasMass ? width : 0; equation < matrix.Size; equation++)
            matrix.Row(equation)[equation] = one;
        foreach (var block in system.Massless)
            StartConstraint(block, row);
        foreach (var linear in system.Stages)
            AddStage(linear, row, inverseWidth);

        for (var block = 0; block < system.Blocks; block++)
        {
            AddIncoming(block, system.Rightward[block] < 0 ? -1 : width + system.Rightward[block], 0, inverseWidth);
            AddIncoming(
                block,
                system.Leftward[block] < 0 ? -1 : width + system.RightwardCount + system.Leftward[block],
                1,
                inverseWidth);
        }

        for (var m = 0; m < width; m++)
            matrix.Right(m)[m] = one;
        if (grid.DegreesVary)
            HoldAtZero(row, equations: true);
        if (system.Massless.Length > 0 && row == grid.Layout.Rows - 1)
            HoldPadding(row);
        balance.Apply(matrix);
        matrix.Solve();
        if (grid.DegreesVary)
            HoldAtZero(row, equations: false);
        Send();
    }

    static TVector Scale(double by, TVector value) => TLanes.Multiply(TLanes.Broadcast(by), value);

    static double Parity(int mode) => 1 - 2 * (mode & 1);

    /// <summary>
    /// A derivative may be infinite where the function is not, as that of √a is where a = 0. The step stays consistent
    /// without it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static TVector Finite(TVector value) =>
        TLanes.Select(TLanes.Less(TLanes.Abs(value), TLanes.Broadcast(double.PositiveInfinity)), value, default);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    TVector Inside(int side, TVector value) => TLanes.Select(TLanes.Less(default, isEnd[side]), default, value);

    void StartConstraint(int block, int row)
    {
        for (var equation = block * modes; equation < (block + 1) * modes; equation++)
            matrix.Row(equation)[equation] = default;
        foreach (var pin in system.Pins?.All ?? [])
        {
            if (pin.Block == block && pin.Cell.Row == row)
                ((double*)(matrix.Row(block * modes + pin.Mode) + block * modes + pin.Mode))[pin.Cell.Lane] += pin.Strength;
        }
    }

    /// <summary>Padding has no width, so a constraint there would be singular.</summary>
    void HoldPadding(int row)
    {
        for (var lane = grid.Layout.Lanes - 1; grid.Layout.CellAt(row, lane) < 0; lane--)
        {
            for (var equation = 0; equation < width; equation++)
                SetToIdentity(equation, lane, firstColumn: 0);
        }
    }

    void SetToIdentity(int equation, int lane, int firstColumn)
    {
        for (var column = firstColumn; column < matrix.Size + matrix.RightSides; column++)
            ((double*)(matrix.Row(equation) + column))[lane] = column == equation ? 1 : 0;
    }

    /// <summary>
    /// Sets the equation of each mode above a cell's degree, or afterwards clears the round-off that pivoting left in it.
    /// </summary>
    void HoldAtZero(int row, bool equations)
    {
        for (var lane = 0; lane < grid.Layout.Lanes; lane++)
        {
            var degree = grid.Layout.CellAt(row, lane) is >= 0 and var cell ? grid.DegreeOf(cell) : modes;
            for (var m = 0; m < width; m++)
            {
                if (m % modes > degree)
                    SetToIdentity(m, lane, equations ? 0 : matrix.Size);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void AddIncoming(int block, int column, int side, TVector inverseWidth)
    {
        for (var m = 0; m < modes; m++)
        {
            var right = matrix.Right(block * modes + m);
            var lift = Scale((side == 0 ? Parity(m) : -1) * (2 * m + 1), inverseWidth);
            if (column >= 0)
                right[column] = Inside(side, lift);
            if (matrix != inner)
                right[DataColumn(side) + block] = TLanes.Multiply(isEnd[side], lift);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void AddStage(LinearStage linear, int row, TVector inverseWidth)
    {
        var (weight, block, stage) = (linear.Weight(system.Theta), linear.Block, linear.Stage);
        if (stage.Info.CellPartials.Length > 0)
            system.Kernels.RunCellPartials(stage.Index, grid.Frame, row, linear.Basis, inCells.Span);
        for (var edge = 0; edge < 2 && stage.Info.FluxPartials.Length > 0; edge++)
            system.Kernels.RunFluxPartials(stage.Index, grid.Frame, row + edge, (edge == 0 ? atLeft : atRight).Span);

        for (var i = 0; i < linear.Partials.Length; i++)
        {
            var (kind, field, _, slot) = linear.Partials[i];
            var other = system.BlockOf[field];
            if (kind <= PartialKind.Volume && slot >= 0)
            {
                AddIntegrals(
                    kind,
                    linear,
                    other,
                    kind == PartialKind.Source ? TLanes.Broadcast(weight) : Scale(weight, inverseWidth),
                    (TVector*)inCells.Start + slot);
                continue;
            }

            var side = kind is PartialKind.RightFluxByOwn or PartialKind.LeftFluxByPrevious ? 1 : 0;
            var value = Scale(
                weight,
                Finite(
                    slot < 0
                        ? TLanes.Broadcast(linear.Constants[i])
                        : ((TVector*)(side == 0 ? atLeft : atRight).Start)[slot]));
            value = kind > PartialKind.Volume ? Inside(side, value) : value;
            if (TLanes.IsZero(value))
                continue;
            if (kind is PartialKind.LeftFluxByPrevious or PartialKind.RightFluxByNext)
            {
                var sender = senders
                    + (side == 1 ? system.LeftwardCount + system.Rightward[block] : system.Leftward[block]) * system.Blocks
                    + other;
                *sender = TLanes.Add(*sender, value);
            }
            else
            {
                AddConstant(kind, block, other, kind == PartialKind.Source ? value : TLanes.Multiply(value, inverseWidth));
            }
        }

        for (var side = 0; side < system.Ends.Length && matrix != inner; side++)
        {
            var partials = system.Ends[side].Of(stage).Partials;
            for (var i = 0; i < partials.Length; i++)
            {
                var value = TLanes.Multiply(
                    Scale(weight, Finite(TLanes.Broadcast(linear.EndSlopes[side][i]))),
                    TLanes.Multiply(isEnd[side], inverseWidth));
                var other = system.BlockOf[partials[i].Field];
                if (partials[i].IsBySlope)
                    AddEndSlope(side, block, other, TLanes.Multiply(value, inverseWidth));
                else
                    AddConstant(side == 0 ? PartialKind.LeftFluxByOwn : PartialKind.RightFluxByOwn, block, other, value);
            }
        }
    }

    /// <summary>The block of an end's flux that reads the slope of a field, to which mode j gives ±j(j + 1)/h.</summary>
    void AddEndSlope(int side, int block, int other, TVector value)
    {
        for (var m = 0; m < modes; m++)
        {
            var row = matrix.Row(block * modes + m) + other * modes;
            for (var j = 1; j < modes; j++)
                row[j] = TLanes.Add(row[j], Scale((side == 0 ? Parity(m + j) : 1) * (2 * m + 1) * j * (j + 1), value));
        }
    }

    /// <summary>
    /// The blocks of a term whose coefficient is constant within a cell, from the Legendre polynomials' identities.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void AddConstant(PartialKind kind, int block, int other, TVector value)
    {
        for (var m = 0; m < modes; m++)
        {
            var row = matrix.Row(block * modes + m) + other * modes;
            var (first, end, stride, factor, alternation) = kind switch
            {
                PartialKind.Source => (m, m + 1, 1, 1.0, 1.0),
                PartialKind.SourceBySlope => (m + 1, modes, 2, 4.0 * m + 2, 1.0),
                PartialKind.Volume => (1 - (m & 1), m, 2, -4.0 * m - 2, 1.0),
                PartialKind.RightFluxByOwn => (0, modes, 1, 2.0 * m + 1, 1.0),
                _ => (0, modes, 1, -Parity(m) * (2 * m + 1), -1.0),
            };
            for (var j = first; j < end; j += stride, factor *= alternation)
                row[j] = TLanes.MultiplyAdd(TLanes.Broadcast(factor), value, row[j]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void AddIntegrals(PartialKind kind, LinearStage linear, int other, TVector scale, TVector* values)
    {
        var basis = linear.Basis;
        scale = Scale(kind switch { PartialKind.Source => 0.5, PartialKind.SourceBySlope => 1, _ => -1 }, scale);
        for (var point = 0; point < basis.Points; point++)
        {
            var weighted = TLanes.Multiply(
                Scale(basis.Weights[point], scale), Finite(values[point * linear.Stage.Info.CellPartials.Length]));
            var tests = (kind == PartialKind.Volume ? basis.Slopes : basis.Values)[point];
            var trials = (kind == PartialKind.SourceBySlope ? basis.Slopes : basis.Values)[point];
            for (var m = 0; m < tests.Length; m++)
            {
                var row = matrix.Row(linear.Block * modes + m) + other * modes;
                var factor = Scale((2 * m + 1) * tests[m], weighted);
                for (var j = 0; j < trials.Length; j++)
                    row[j] = TLanes.MultiplyAdd(TLanes.Broadcast(trials[j]), factor, row[j]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void Send()
    {
        var columns = matrix.RightSides;
        for (var message = 0; message < system.Messages; message++)
        {
            var answer = Message(message);
            for (var column = 0; column < columns; column++)
                answer[column] = default;
            for (var block = 0; block < system.Blocks; block++)
            {
                var factor = senders[message * system.Blocks + block];
                for (var m = TLanes.IsZero(factor) ? modes : 0; m < modes; m++)
                {
                    var mode = matrix.Right(block * modes + m);
                    var weight = Scale(message < system.LeftwardCount ? Parity(m) : 1, factor);
                    for (var column = 0; column < columns; column++)
                        answer[column] = TLanes.MultiplyAdd(weight, mode[column], answer[column]);
                }
            }
        }
    }
}
