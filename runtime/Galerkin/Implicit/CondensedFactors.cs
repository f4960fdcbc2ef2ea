using System.Runtime.CompilerServices;
using Undular.Numerics;

namespace Undular.Galerkin.Implicit;

/// <summary>
/// The matrices of a condensed solve. Each node of the plan has a scattering matrix, which gives the messages that leave its
/// stretch (leftward, then rightward) from those that enter (from the left, then from the right). Two neighbours' make their parent's.
/// What a solve reads is stored by columns, with a vector for each entry.
/// </summary>
internal sealed unsafe class CondensedFactors
{
    /// <summary>Smaller entries are dropped, so that what crosses a long stretch does not become a denormal number.</summary>
    const double Negligible = 1e-120;

    readonly Workspace workspace;
    readonly Grid grid;
    readonly Linearisation system;
    readonly MergePlan plan;
    readonly CellSystem[] cells;
    readonly DenseSystem[] joints;
    readonly DenseSystem ring;
    readonly Job leaves, merges;
    readonly double* scattering;
    readonly int modes, lanes, messages, rightward, leftward;
    int firstMerge;

    public CondensedFactors(Workspace workspace, Grid grid, Linearisation system, MergePlan plan)
    {
        (this.workspace, this.grid, this.system, this.plan) = (workspace, grid, system, plan);
        (modes, lanes, messages, rightward, leftward) = (grid.Modes, grid.Layout.Lanes, system.Messages, system.RightwardCount, system.LeftwardCount);
        var arena = workspace.Arena;
        (cells, joints) = (new CellSystem[workspace.Team.Size], new DenseSystem[workspace.Team.Size]);
        for (var worker = 0; worker < cells.Length; worker++)
            (cells[worker], joints[worker]) = (new(system, grid, arena), new(arena, messages, 2 * messages));
        ring = new(arena, lanes * messages, lanes * messages);
        scattering = arena.Reserve((long)(plan.LeafRows.Count + plan.Children.Count) * lanes * messages * messages);
        Emission = arena.Reserve((long)plan.LeafRows.Count * EmissionSize);
        Response = arena.Reserve((long)plan.LeafRows.Count * ResponseSize);
        Upward = arena.Reserve((long)plan.Children.Count * UpwardSize);
        Downward = arena.Reserve((long)plan.Children.Count * 2 * UpwardSize);
        Ring = arena.Reserve(lanes * UpwardSize);
        DataResponse = arena.Allocate(system.Ends.Length * (modes + messages) * system.Blocks);
        (leaves, merges) = (FactorLeaves, FactorMerges);
    }

    /// <summary>For each leaf: the messages that its right side alone sends out.</summary>
    public double* Emission { get; }

    public int EmissionSize => messages * modes * lanes;

    /// <summary>For each leaf: the unknown, from the right side and the messages that enter.</summary>
    public double* Response { get; }

    public int ResponseSize => modes * (modes + messages) * lanes;

    /// <summary>For each merge: what the messages that its halves send each other add to those that leave it.</summary>
    public double* Upward { get; }

    public int UpwardSize => messages * messages * lanes;

    /// <summary>For each merge: the final messages between its halves, from what they first sent and from those that enter it.</summary>
    public double* Downward { get; }

    /// <summary>The messages that enter each lane, from those that all the lanes first sent.</summary>
    public double* Ring { get; }

    /// <summary>For each end: its cell's modes and then its outgoing messages, by rows, from each block's data flux.</summary>
    public Vec DataResponse { get; }

    public void Factor()
    {
        workspace.Team.Run(plan.LeafRows.Count, leaves);
        if (messages == 0)
            return;
        foreach (var level in plan.Levels)
        {
            firstMerge = level.FirstNew;
            workspace.Team.Run(level.EndNew - level.FirstNew, merges);
        }

        FactorRing();
    }

    static double Kept(double value) => Math.Abs(value) < Negligible ? 0 : value;

    double* Scattering(int node, int lane) => scattering + ((long)node * lanes + plan.Twin(node, lane)) * messages * messages;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    void CopyLane(double* matrix, int size, int from, int to)
    {
        for (var at = 0; at < size; at += lanes)
            matrix[at + to] = matrix[at + from];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void FactorLeaves(int first, int last, int worker)
    {
        var local = cells[worker];
        for (var leaf = first; leaf < last; leaf++)
        {
            double* emission = Emission + (long)leaf * EmissionSize, response = Response + (long)leaf * ResponseSize;
            local.Sample(plan.LeafRows[leaf]);
            for (var lane = 0; lane < lanes; lane++)
            {
                var (cell, twin) = (grid.Layout.CellAt(plan.LeafRows[leaf], lane), plan.Twin(leaf, lane));
                if (twin < lane)
                {
                    CopyLane(emission, EmissionSize, twin, lane);
                    CopyLane(response, ResponseSize, twin, lane);
                }
                else if (cell < 0)
                {
                    // Padding passes every message straight through.
                    for (var message = 0; message < messages; message++)
                        Scattering(leaf, lane)[message * messages + (message + rightward) % messages] = 1;
                }
                else
                {
                    local.Solve(cell, lane);
                    StoreLeaf(local, emission + lane, response + lane, Scattering(leaf, lane));
                    if (!grid.IsPeriodic)
                        StoreDataResponse(local, cell);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void StoreLeaf(CellSystem local, double* emission, double* response, double* matrix)
    {
        for (var message = 0; message < messages; message++)
        {
            var answer = local.Message(message);
            for (var column = 0; column < modes; column++)
                emission[(column * messages + message) * lanes] = answer[column];
            for (var column = 0; column < messages; column++)
                matrix[message * messages + column] = Kept(answer[modes + column]);
        }

        for (var mode = 0; mode < modes; mode++)
        {
            var answer = local.Mode(mode);
            for (var column = 0; column < modes + messages; column++)
                response[(column * modes + mode) * lanes] = answer[column];
        }
    }

    void StoreDataResponse(CellSystem local, int cell)
    {
        for (var side = cell == 0 ? 0 : 1; side < (cell == grid.Layout.Cells - 1 ? 2 : 1); side++)
        {
            for (var row = 0; row < modes + messages; row++)
            {
                var answer = (row < modes ? local.Mode(row) : local.Message(row - modes)) + local.DataColumn(side);
                new Span<double>(answer, system.Blocks).CopyTo(DataResponse.Span[((side * (modes + messages) + row) * system.Blocks)..]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void FactorMerges(int first, int last, int worker)
    {
        for (var merge = firstMerge + first; merge < firstMerge + last; merge++)
        {
            var (node, (left, right)) = (plan.LeafRows.Count + merge, plan.Children[merge]);
            double* upward = Upward + (long)merge * UpwardSize, downward = Downward + (long)merge * 2 * UpwardSize;
            for (var lane = 0; lane < lanes; lane++)
            {
                if (plan.Twin(node, lane) is var twin && twin < lane)
                {
                    CopyLane(upward, UpwardSize, twin, lane);
                    CopyLane(downward, 2 * UpwardSize, twin, lane);
                }
                else
                {
                    Merge(joints[worker], Scattering(left, lane), Scattering(right, lane), Scattering(node, lane), upward + lane, downward + lane);
                }
            }
        }
    }

    /// <summary>Redheffer's star product. The unknowns are the messages between the halves: rightward, then leftward.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void Merge(DenseSystem joint, double* left, double* right, double* parent, double* upward, double* downward)
    {
        var count = messages;
        joint.Clear();
        for (var row = 0; row < count; row++)
        {
            var isRightward = row < rightward;
            var sender = isRightward ? left + (leftward + row) * count : right + (row - rightward) * count;
            double* equation = joint.Row(row), known = joint.Right(row);
            equation[row] = known[row] = 1;
            for (var column = 0; column < count; column++)
            {
                if (column < rightward == isRightward)
                    known[count + column] = sender[column];
                else
                    equation[column] = -sender[column];
            }
        }

        joint.Solve();
        var through = stackalloc double[2 * count];
        for (var row = 0; row < count; row++)
        {
            var isLeftward = row < leftward;
            var sender = (isLeftward ? left : right) + row * count;
            new Span<double>(through, 2 * count).Clear();
            for (var column = 0; column < count; column++)
            {
                var inner = joint.Right(column);
                if (column < rightward == isLeftward)
                    through[count + column] += sender[column];
                else
                    for (var k = 0; k < 2 * count; k++)
                        through[k] += sender[column] * inner[k];
            }

            for (var column = 0; column < count; column++)
            {
                upward[(column * count + row) * lanes] = Kept(through[column]);
                parent[row * count + column] = Kept(through[count + column]);
            }

            for (var column = 0; column < 2 * count; column++)
                downward[(column * count + row) * lanes] = Kept(joint.Right(row)[column]);
        }
    }

    /// <summary>The lanes always close in a ring: on a bounded domain the end cells send nothing across the joint.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void FactorRing()
    {
        ring.Clear();
        for (var lane = 0; lane < lanes; lane++)
        {
            for (var entering = 0; entering < messages; entering++)
            {
                var (from, leaving) = entering < rightward ? ((lane + lanes - 1) % lanes, leftward + entering) : ((lane + 1) % lanes, entering - rightward);
                var equation = ring.Row(lane * messages + entering);
                var sender = Scattering(plan.Root, from) + leaving * messages;
                equation[lane * messages + entering] = ring.Right(lane * messages + entering)[leaving * lanes + from] = 1;
                for (var column = 0; column < messages; column++)
                    equation[from * messages + column] -= sender[column];
            }
        }

        ring.Solve();
        for (var lane = 0; lane < lanes; lane++)
        {
            for (var entering = 0; entering < messages; entering++)
            {
                var answer = ring.Right(lane * messages + entering);
                for (var column = 0; column < lanes * messages; column++)
                    Ring[(column * messages + entering) * lanes + lane] = Kept(answer[column]);
            }
        }
    }
}
