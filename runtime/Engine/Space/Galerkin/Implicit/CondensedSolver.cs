using System.Runtime.CompilerServices;
using Undular.Engine.Time;
using Undular.Numerics;

namespace Undular.Engine.Space.Galerkin.Implicit;

/// <summary>
/// Solves an unassembled system by cyclic reduction on the messages between cells, in all lanes at once. Going up the tree gathers
/// what each stretch sends out; the ring joins the lanes; going down finds what enters each cell.
/// Each interface holds its rightward messages and then its leftward ones.
/// </summary>
internal sealed unsafe class CondensedSolver
{
    /// <summary>
    /// The lowest levels are done one chunk of 2⁶ rows at a time, while it is in cache. Chunks are what threads share.
    /// </summary>
    const int ChunkLevels = 6;

    readonly Workspace workspace;
    readonly Grid grid;
    readonly Linearisation system;
    readonly CondensedFactors factors;
    readonly MatrixBatch emit, respond;
    readonly MatrixBatch[] up, down;
    readonly Job gather, scatter;
    readonly double* sent, entering;
    readonly int rows, lanes, messages, stride, rightwardSize;

    /// <summary>For each end, what its data add to its cell's modes and outgoing messages.</summary>
    readonly double[] fromData;

    /// <summary>
    /// For a system: the right side with each row's fields together, as the products read it. The solution may then replace it.
    /// </summary>
    readonly double* interleaved;
    double* rightSide;
    bool hasData;

    public CondensedSolver(Workspace workspace, Grid grid, Linearisation system)
    {
        (this.workspace, this.grid, this.system) = (workspace, grid, system);
        (rows, lanes, messages) = (grid.Layout.Rows, grid.Layout.Lanes, system.Messages);
        (stride, rightwardSize) = (messages * lanes, system.RightwardCount * lanes);
        var plan = new MergePlan(grid, system.DiffersByCell, system.HasMass, system.Pins is not null);
        sent = workspace.Arena.Reserve((rows + 1L) * stride);
        entering = workspace.Arena.Reserve((rows + 1L) * stride);
        factors = CondensedFactors.Create(workspace, grid, system, plan, Leaving(rows), Entering(rows));
        fromData = new double[system.Ends.Length * (system.Width + messages)];

        var shape = (workspace.IsWide, plan.LanesAreAlike);
        var cells = new Places(null, grid.Modes * lanes, [.. Enumerable.Range(0, system.Width).Select(grid.OffsetOf)]);
        interleaved = grid.Fields > 1 ? workspace.Arena.Reserve(grid.TotalLength) : null;
        var inputs = new Places(null, system.Width * lanes, Offsets(0, system.Width, 0, 0));
        emit = new(shape, factors.Emission, factors.EmissionSize, plan.NodeOfRow, Leaving(1)) { First = inputs };
        respond = new(shape, factors.Response, factors.ResponseSize, plan.NodeOfRow, cells) { First = inputs, Second = Entering(1) };
        (up, down) = (new MatrixBatch[plan.Levels.Count], new MatrixBatch[plan.Levels.Count]);
        for (int level = 0, span = 2; level < up.Length; level++, span *= 2)
        {
            var merges = plan.Levels[level].Merges;
            up[level] = new(shape, factors.Upward, factors.UpwardSize, merges, Leaving(span))
            {
                First = Middle(sent, span),
                Accumulates = true,
            };
            down[level] = new(shape, factors.Downward, 2 * factors.UpwardSize, merges, Middle(entering, span))
            {
                First = Middle(sent, span),
                Second = Entering(span),
            };
        }

        (gather, scatter) = (Gather, Scatter);
    }

    public double Theta => system.Theta;

    public Pins? Pins => system.Pins;

    public void Factor(double theta, double time, Vec u)
    {
        system.Update(theta, time, u);
        factors.Factor();
        if (system.Pins is not { } pins)
            return;
        foreach (var response in pins.Loads())
            SolvePinned(DataMix.Zero(time), response, response);
        pins.Factor();
    }

    public void Solve(DataMix data, Vec r, Vec u)
    {
        SolvePinned(data, r, u);
        system.Pins?.Release(u);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void SolvePinned(DataMix data, Vec r, Vec u)
    {
        var chunks = ((rows - 1) >> ChunkLevels) + 1;
        rightSide = r.Start;
        emit.First.Start = respond.First.Start = interleaved is null ? rightSide : interleaved;
        respond.Output.Start = u.Start;
        if (hasData = fromData.Length > 0 && !data.IsZero)
            RespondToData(data);

        workspace.Team.Run(chunks, gather);
        for (var level = ChunkLevels; level < up.Length; level++)
            up[level].Run(0, int.MaxValue);
        factors.JoinLanes();
        for (var level = down.Length - 1; level >= ChunkLevels; level--)
            down[level].Run(0, int.MaxValue);
        workspace.Team.Run(chunks, scatter);

        for (var side = 0; hasData && side < 2; side++)
        {
            var (row, lane) = grid.Layout.End(side == 1);
            for (var mode = 0; mode < system.Width; mode++)
                u.Start[grid.IndexOf(row, lane, 0) + grid.OffsetOf(mode)] += fromData[side * (system.Width + messages) + mode];
        }
    }

    /// <summary>Two runs of consecutive vectors.</summary>
    nint[] Offsets(nint first, int firstCount, nint second, int secondCount)
    {
        var offsets = new nint[firstCount + secondCount];
        for (var i = 0; i < offsets.Length; i++)
            offsets[i] = i < firstCount ? first + i * lanes : second + (i - firstCount) * lanes;
        return offsets;
    }

    /// <summary>The length of the last stretch that has two halves, which the end of the lane may cut short.</summary>
    int LastSpan(int span) => rows % span > span / 2 ? rows % span : span;

    /// <summary>The messages that leave each stretch of some rows: leftward at its start, and rightward at its end.</summary>
    Places Leaving(int span)
    {
        nint[] Over(nint length) => Offsets(rightwardSize, system.LeftwardCount, length * stride, system.RightwardCount);
        return new(sent, (nint)span * stride, Over(span), Over(LastSpan(span)));
    }

    Places Entering(int span)
    {
        nint[] Over(nint length) => Offsets(0, system.RightwardCount, length * stride + rightwardSize, system.LeftwardCount);
        return new(entering, (nint)span * stride, Over(span), Over(LastSpan(span)));
    }

    /// <summary>The messages between each stretch's two halves.</summary>
    Places Middle(double* array, int span) => new(array + (nint)span / 2 * stride, (nint)span * stride, Offsets(0, messages, 0, 0));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void Gather(int first, int last, int worker)
    {
        for (var chunk = first; chunk < last; chunk++)
        {
            if (interleaved is not null)
                Interleave(chunk << ChunkLevels, Math.Min(rows, (chunk + 1) << ChunkLevels));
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void Interleave(nint firstRow, nint endRow)
    {
        var length = grid.Modes * lanes;
        for (nint field = 0; field < grid.Fields; field++)
        {
            var from = rightSide + field * grid.StateLength;
            for (var row = firstRow; row < endRow; row++)
                new Span<double>(from + row * length, length).CopyTo(new(interleaved + (row * grid.Fields + field) * length, length));
        }
    }

    void RespondToData(DataMix data)
    {
        Span<double> fluxes = stackalloc double[system.Blocks];
        var perEnd = system.Width + messages;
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
                sent[(nint)row * stride + rightwardSize + message * lanes + lane] +=
                    fromData[side * (system.Width + messages) + system.Width + message];
        }
    }
}
