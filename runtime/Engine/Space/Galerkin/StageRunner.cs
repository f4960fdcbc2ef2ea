using System.Runtime.CompilerServices;
using Undular.CompilerServices;
using Undular.Engine.Time;
using Undular.Numerics;
using Undular.Schemes;

namespace Undular.Engine.Space.Galerkin;

/// <summary>Runs a list of stages through the generated kernels, joining the lanes and closing the ends between them.</summary>
internal sealed class StageRunner
{
    readonly Workspace workspace;
    readonly Grid grid;
    readonly KernelFrame frame;
    readonly EndFluxes[] ends;
    readonly CellOperators? operators;
    readonly Job traces, fluxes, speeds, cells;
    readonly int rows;
    readonly int? reactionStage;
    int stage;

    public StageRunner(Workspace workspace, Grid grid, Kernels kernels, EndFluxes[] ends, CellOperators? operators)
    {
        this.operators = operators;
        (this.workspace, this.grid, frame, this.ends, rows) = (workspace, grid, grid.Frame, ends, grid.Layout.Rows);
        reactionStage = kernels.ReactionStage;
        traces = (first, last, _) => kernels.RunTraces(frame, first, last);
        fluxes = (first, last, _) => kernels.RunFluxes(stage, frame, first, last);
        speeds = (first, last, _) => kernels.RunSpeeds(frame, first, last);
        cells = (first, last, _) => kernels.RunCells(stage, frame, first, last);
        for (var field = 0; field < grid.Fields; field++)
            (frame.FieldMinus[field], frame.FieldPlus[field]) = (NewInterfaces(), NewInterfaces());
        frame.FluxArrays[0] = NewInterfaces();
    }

    /// <summary>Evaluates the stages in order. An output stage is skipped if there is no vector for its result.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(ParsedStage[] program, DataMix data, Vec u, Vec result)
    {
        frame.Time = data.Time;
        for (var field = 0; field < grid.Fields; field++)
            frame.FieldModes[field] = grid.Slice(u, field);
        if (ends.Length > 0 || Array.Exists(program, static each => each.HasFlux || each.IsAuxiliary) || !result.Exists)
            FindTraces();
        foreach (var end in ends)
            end.SetData(data, u);
        var isJoint = reactionStage is not null && result.Exists
            && Array.TrueForAll(program, static each => each.Info.Role == StageRole.NonStiff);
        var written = isJoint ? RunReactions(program, result) : 0;
        foreach (var next in isJoint ? [] : program)
        {
            stage = next.Index;
            if (next.UsesGlobalSpeed)
                FindGlobalSpeed();
            if (next.IsAuxiliary ? !frame.FieldModes[next.Field].Exists : next.Info.PlusFlux is not null)
                AllocateFor(next);
            if (!next.IsAuxiliary && !result.Exists)
                continue;
            if (next.HasFlux)
                workspace.Team.Run(rows + 1, fluxes);
            if (next.HasFlux && ends.Length > 0)
                CloseEnds(next);
            frame.Target = next.IsAuxiliary ? default : grid.Slice(result, next.Field);
            workspace.Team.Run(rows, cells);
            if (next.Nonlocal is not null)
                operators!.Finish(next);
            if (next.IsAuxiliary)
                JoinLanes(next.Field);
            else
                written |= 1 << next.Field;
        }

        for (var field = 0; field < grid.Fields && result.Exists; field++)
        {
            if ((written >> field & 1) == 0)
                grid.Slice(result, field).Span.Clear();
        }

        if (result.Exists)
            grid.ClearPadding(result);
    }

    /// <returns>A bit for each field that was written.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    int RunReactions(ParsedStage[] program, Vec result)
    {
        var written = 0;
        foreach (var next in program)
        {
            frame.FieldModes[^(grid.Fields - next.Field)] = grid.Slice(result, next.Field);
            written |= 1 << next.Field;
        }

        stage = reactionStage!.Value;
        workspace.Team.Run(rows, cells);
        return written;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void FindTraces()
    {
        workspace.Team.Run(rows, traces);
        for (var field = 0; field < grid.Fields; field++)
            JoinLanes(field);
    }

    Vec NewInterfaces() => workspace.Arena.Allocate((rows + 1) * grid.Layout.Lanes);

    /// <summary>Memory comes at first use, because an IMEX run never evaluates the stiff chain's fields.</summary>
    void AllocateFor(ParsedStage next)
    {
        if (next.Info.PlusFlux is not null && !frame.FluxArrays[1].Exists)
            frame.FluxArrays[1] = NewInterfaces();
        if (next.IsAuxiliary)
            (frame.FieldModes[next.Field], frame.FieldMinus[next.Field], frame.FieldPlus[next.Field]) =
                (workspace.Arena.Allocate(grid.StateLength), NewInterfaces(), NewInterfaces());
    }

    void JoinLanes(int field) => grid.JoinLanes(frame.FieldMinus[field], frame.FieldPlus[field]);

    void CloseEnds(ParsedStage next)
    {
        foreach (var end in ends)
        {
            end.SetTraces(next, fromState: true);
            frame.FluxArrays[end.IsRight || next.Info.PlusFlux is null ? 0 : 1][end.Interface] = end.FluxOf(next);
        }
    }

    void FindGlobalSpeed()
    {
        workspace.Team.Run(rows + 1, speeds);
        frame.Speed = grid.ExtentOverCells(frame.FluxArrays[0], stride: 1).Most;
    }
}
