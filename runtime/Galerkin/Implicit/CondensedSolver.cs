using System.Runtime.CompilerServices;
using Undular.Numerics;
using Undular.Stepping;

namespace Undular.Galerkin.Implicit;

/// <summary>
/// Solves an unassembled system by cyclic reduction on the messages between cells, in all lanes at once. Going up the tree gathers
/// what each stretch sends out; the ring joins the lanes; going down finds what enters each cell.
/// Each interface holds its rightward messages and then its leftward ones.
/// </summary>
internal sealed unsafe class CondensedSolver
{
    /// <summary>The lowest levels are done one chunk of 2⁶ rows at a time, while it is in cache. Chunks are what threads share.</summary>
    const int ChunkLevels = 6;

    readonly Workspace workspace;
    readonly Grid grid;
    readonly Linearisation system;
    readonly CondensedFactors factors;
    readonly MatrixBatch emit, ring, respond;
    readonly MatrixBatch[] up, down;
    readonly Job gather, scatter;
    readonly double* sent, entering, spread;
    readonly int rows, lanes, messages, stride, rightwardSize;

    /// <summary>For each end, what its data add to its cell's modes and outgoing messages.</summary>
    readonly double[] fromData;
    bool hasData;

    public CondensedSolver(Workspace workspace, Grid grid, Linearisation system)
    {
        (this.workspace, this.grid, this.system) = (workspace, grid, system);
        (rows, lanes, messages) = (grid.Layout.Rows, grid.Layout.Lanes, system.Messages);
        (stride, rightwardSize) = (messages * lanes, system.RightwardCount * lanes);
        var plan = new MergePlan(grid, system.DiffersByCell, system.HasMass);
        factors = new(workspace, grid, system, plan);
        sent = workspace.Arena.Reserve((rows + 1L) * stride);
        entering = workspace.Arena.Reserve((rows + 1L) * stride);
        spread = workspace.Arena.Reserve(stride * lanes);
        fromData = new double[system.Ends.Length * (grid.Modes + messages)];

        var wide = workspace.IsWide;
        emit = new(wide, messages, factors.Emission, factors.EmissionSize, plan.NodeOfRow) { Output = new(sent + rightwardSize, stride, messages) };
        respond = new(wide, grid.Modes, factors.Response, factors.ResponseSize, plan.NodeOfRow) { Second = Rightward(entering, 0, 1), Third = Leftward(entering, 1, 1) };
        ring = new(wide, messages, factors.Ring, 0, [0]) { First = new(spread, 0, stride), Output = Rightward(entering, 0, 0), MoreOutput = Leftward(entering, rows, 0) };
        (up, down) = (new MatrixBatch[plan.Levels.Count], new MatrixBatch[plan.Levels.Count]);
        for (int level = 0, half = 1; level < up.Length; level++, half *= 2)
        {
            var (merges, span) = (plan.Levels[level].Merges, 2 * half);
            Strided Middle(double* array) => new(array + (nint)half * stride, (nint)span * stride, messages);
            up[level] = new(wide, messages, factors.Upward, factors.UpwardSize, merges, accumulates: true)
            {
                First = Middle(sent),
                Output = Leftward(sent, 0, span),
                MoreOutput = Rightward(sent, span, span),
            };
            down[level] = new(wide, messages, factors.Downward, 2 * factors.UpwardSize, merges)
            {
                First = Middle(sent),
                Second = Rightward(entering, 0, span),
                Third = Leftward(entering, span, span),
                Output = Middle(entering),
            };
        }

        (gather, scatter) = (Gather, Scatter);
    }

    public double Theta => system.Theta;

    public void Factor(double theta, double time, Vec u)
    {
        system.Update(theta, time, u);
        factors.Factor();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(DataMix data, Vec r, Vec u)
    {
        var chunks = ((rows - 1) >> ChunkLevels) + 1;
        emit.First = respond.First = new(r.Start, grid.Modes * lanes, grid.Modes);
        respond.Output = new(u.Start, grid.Modes * lanes, grid.Modes);
        if (hasData = fromData.Length > 0 && !data.IsZero)
            RespondToData(data);

        workspace.Team.Run(chunks, gather);
        for (var level = ChunkLevels; level < up.Length; level++)
            up[level].Run(0, int.MaxValue);
        JoinLanes();
        for (var level = down.Length - 1; level >= ChunkLevels; level--)
            down[level].Run(0, int.MaxValue);
        workspace.Team.Run(chunks, scatter);

        for (var side = 0; hasData && side < 2; side++)
        {
            var (row, lane) = grid.Layout.End(side == 1);
            for (var mode = 0; mode < grid.Modes; mode++)
                u.Start[grid.IndexOf(row, lane, mode)] += fromData[side * (grid.Modes + messages) + mode];
        }
    }

    Strided Rightward(double* array, int first, int every) => new(array + (nint)first * stride, (nint)every * stride, system.RightwardCount, array + (nint)rows * stride);

    Strided Leftward(double* array, int first, int every) => Rightward(array + rightwardSize, first, every) with { Count = system.LeftwardCount };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void Gather(int first, int last, int worker)
    {
        for (var chunk = first; chunk < last; chunk++)
        {
            emit.Run(chunk << ChunkLevels, (chunk + 1) << ChunkLevels);
            if (hasData)
                EmitData(chunk);
            for (var level = 0; level < Math.Min(ChunkLevels, up.Length); level++)
                up[level].Run(chunk << (ChunkLevels - level - 1), (chunk + 1) << (ChunkLevels - level - 1));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void Scatter(int first, int last, int worker)
    {
        for (var chunk = first; chunk < last; chunk++)
        {
            for (var level = Math.Min(ChunkLevels, down.Length) - 1; level >= 0; level--)
                down[level].Run(chunk << (ChunkLevels - level - 1), (chunk + 1) << (ChunkLevels - level - 1));
            respond.Run(chunk << ChunkLevels, (chunk + 1) << ChunkLevels);
        }
    }

    /// <summary>Every lane needs every lane's messages, so each number is spread over a whole vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void JoinLanes()
    {
        var leftwardSize = stride - rightwardSize;
        workspace.Spread(sent + rightwardSize, leftwardSize, spread);
        workspace.Spread(sent + (nint)rows * stride, rightwardSize, spread + leftwardSize * lanes);
        ring.Run(0, 1);
    }

    void RespondToData(DataMix data)
    {
        Span<double> fluxes = stackalloc double[system.Blocks];
        var perEnd = grid.Modes + messages;
        for (var row = 0; row < fromData.Length; row++)
        {
            if (row % perEnd == 0)
                system.DataFluxes(row / perEnd, data, fluxes);
            fromData[row] = 0;
            for (var block = 0; block < fluxes.Length; block++)
                fromData[row] += factors.DataResponse[row * fluxes.Length + block] * fluxes[block];
        }
    }

    void EmitData(int chunk)
    {
        for (var side = 0; side < 2; side++)
        {
            var (row, lane) = grid.Layout.End(side == 1);
            for (var message = 0; row >> ChunkLevels == chunk && message < messages; message++)
                sent[(nint)row * stride + rightwardSize + message * lanes + lane] += fromData[side * (grid.Modes + messages) + grid.Modes + message];
        }
    }
}
