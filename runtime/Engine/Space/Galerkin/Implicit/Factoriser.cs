using System.Runtime.CompilerServices;
using Undular.Numerics;

namespace Undular.Engine.Space.Galerkin.Implicit;

/// <summary>
/// Computes the condensed factors: each leaf's from its cells, and each merge's from the scattering matrices of its halves.
/// </summary>
internal sealed unsafe class Factoriser<TVector, TLanes> : CondensedFactors where TVector : unmanaged where TLanes : struct, ILanes<TVector>
{
    readonly Team team;
    readonly Grid grid;
    readonly Linearisation system;
    readonly MergePlan plan;
    readonly CellSystems<TVector, TLanes>[] cells;
    readonly StarProduct<TVector, TLanes>[] products;
    readonly LaneRing<TVector, TLanes> ring;
    readonly Job leaves, merges;
    readonly TVector* scattering;
    readonly int modes, lanes, messages, rightward;
    int firstMerge;

    public Factoriser(Workspace workspace, Grid grid, Linearisation system, MergePlan plan, Places sent, Places entering)
        : base(workspace.Arena, grid, system, plan)
    {
        (team, this.grid, this.system, this.plan) = (workspace.Team, grid, system, plan);
        (modes, lanes, messages, rightward) = (system.Width, grid.Layout.Lanes, system.Messages, system.RightwardCount);
        (cells, products) = (new CellSystems<TVector, TLanes>[team.Size], new StarProduct<TVector, TLanes>[team.Size]);
        for (var worker = 0; worker < team.Size; worker++)
            (cells[worker], products[worker]) =
                (new(system, grid, workspace.Arena), new(workspace.Arena, rightward, system.LeftwardCount));
        ring = new(workspace, system, sent, entering);
        scattering = (TVector*)workspace.Arena.Reserve((long)(plan.LeafRows.Count + plan.Children.Count) * UpwardSize);
        (leaves, merges) = (FactorLeaves, FactorMerges);
    }

    protected override void Compute()
    {
        team.Run(plan.LeafRows.Count, leaves);
        if (messages == 0)
            return;
        foreach (var level in plan.Levels)
        {
            firstMerge = level.FirstNew;
            team.Run(level.EndNew - level.FirstNew, merges);
        }

        ring.Factor(Scattering(plan.Root), products[0]);
    }

    public override void JoinLanes() => ring.Solve();

    TVector* Scattering(int node) => scattering + (long)node * messages * messages;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void FactorLeaves(int first, int last, int worker)
    {
        var local = cells[worker];
        for (var leaf = first; leaf < last; leaf++)
        {
            TVector* emission = (TVector*)(
                Emission + (long)leaf * EmissionSize), response = (TVector*)(Response + (long)leaf * ResponseSize),
                matrix = Scattering(leaf);
            local.Solve(plan.LeafRows[leaf]);
            for (var message = 0; message < messages; message++)
            {
                var answer = local.Message(message);
                for (var column = 0; column < modes; column++)
                    emission[column * messages + message] = answer[column];
                for (var column = 0; column < messages; column++)
                    matrix[message * messages + column] = StarProduct<TVector, TLanes>.Kept(answer[modes + column]);
            }

            for (var mode = 0; mode < modes; mode++)
            {
                var answer = local.Mode(mode);
                for (var column = 0; column < modes + messages; column++)
                    response[column * modes + mode] = answer[column];
            }

            if (plan.LeafRows[leaf] == 0 || plan.LeafRows[leaf] >= grid.Layout.Rows - 2)
                FinishEdgeRow(local, plan.LeafRows[leaf], matrix);
        }
    }

    /// <summary>Padding passes every message straight through, and a cell at an end answers to the boundary data.</summary>
    void FinishEdgeRow(CellSystems<TVector, TLanes> local, int row, TVector* matrix)
    {
        for (var lane = 0; lane < lanes; lane++)
        {
            for (var message = 0; message < messages && grid.Layout.CellAt(row, lane) < 0; message++)
                ((double*)(matrix + message * messages + (message + rightward) % messages))[lane] = 1;
        }

        for (var side = 0; side < system.Ends.Length; side++)
        {
            var end = grid.Layout.End(side == 1);
            for (var output = 0; output < modes + messages && end.Row == row; output++)
            {
                var answer = (output < modes ? local.Mode(output) : local.Message(output - modes)) + local.DataColumn(side);
                for (var block = 0; block < system.Blocks; block++)
                    DataResponse[(side * (modes + messages) + output) * system.Blocks + block] =
                        ((double*)(answer + block))[end.Lane];
            }
        }
    }

    void FactorMerges(int first, int last, int worker)
    {
        for (var merge = firstMerge + first; merge < firstMerge + last; merge++)
        {
            var (left, right) = plan.Children[merge];
            products[worker].Merge(
                Scattering(left), Scattering(right), Scattering(plan.LeafRows.Count + merge),
                (TVector*)(Upward + (long)merge * UpwardSize), (TVector*)(Downward + (long)merge * 2 * UpwardSize));
        }
    }
}
