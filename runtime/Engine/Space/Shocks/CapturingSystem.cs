using System.Runtime.CompilerServices;
using Undular.CompilerServices;
using Undular.Engine.Space.Galerkin;
using Undular.Engine.Time;
using Undular.Numerics;
using Undular.Symbolic;

namespace Undular.Engine.Space.Shocks;

/// <summary>A first-order law on its shock kernels, which it runs in turn, joining the lanes and closing the ends between them.</summary>
internal sealed unsafe class CapturingSystem : Limited
{
    /// <summary>A range that has shrunk counts as this share of its widest, as when a standing wave passes through zero.</summary>
    const double ShareOfWidest = 0.2;

    /// <summary>A share of a size that is this many times the one that counts as thin does not matter at an end.</summary>
    const double IgnorableInThin = 1e-3;

    readonly PosedProblem problem;
    readonly CapturedStart start;
    readonly ShockFrame arrays;
    readonly KernelFrame frame;
    readonly Team team;
    readonly ModalNorm norm;
    readonly OuterState[] ends;
    readonly SourceTerm? source;
    readonly Vec sourceRate;
    readonly Job traces, bounds, fluxes, cells;
    readonly int rows, fields;
    int stage;

    public CapturingSystem(PosedProblem problem, DiscontinuousGalerkin method, Workspace workspace, CapturedStart start, double thinShare)
        : base(workspace, problem.Times)
    {
        (this.problem, this.start, team) = (problem, start, workspace.Team);
        Grid = new(problem, method, workspace);
        (rows, fields) = (Grid.Layout.Rows, Grid.Fields);
        arrays = new(problem, Grid, workspace, start.BedOn(Grid.Edges), thinShare);
        frame = arrays.Frame;
        norm = new(workspace, Grid);
        OuterState End(bool right) => new(problem, Grid, right) { Ignorable = IgnorableInThin * thinShare };
        ends = problem.IsPeriodic ? [] : [End(right: false), End(right: true)];
        source = problem.Source.IsNone ? null : new(problem, workspace, Grid);
        sourceRate = source is null ? default : NewState();

        var plain = problem.Equation.Compiled.KernelsFor(Grid.Degree, workspace.IsWide);
        var kernels = problem.Equation.Scheme.Law!.Info.KernelsFor(Grid.Degree, workspace.IsWide);
        traces = (first, last, _) => plain.RunTraces(frame, first, last);
        bounds = (first, last, _) => kernels.RunTraces(frame, first, last);
        fluxes = (first, last, _) => kernels.RunFluxes(0, frame, first, last);
        cells = (first, last, _) => kernels.RunCells(stage, frame, first, last);
    }

    public Grid Grid { get; }

    /// <summary>By row: each cell's error after the last step, as a share of what it is allowed.</summary>
    public Vec Excess => frame.FieldModes[arrays.Slots.Excess];

    /// <summary>The widest that each field's range has been, and then each end's last smooth state.</summary>
    public override int Remembered => fields + ends.Length * OuterState.RememberedFor(fields);

    /// <param name="error">The error allowed in a cell, as a share of each field's range.</param>
    /// <param name="ofRipple">The same for a ripple, times its cell's width.</param>
    /// <param name="widestRipple">The widest cell in which a ripple is allowed that.</param>
    public void Allow(double error, double ofRipple, double widestRipple) => arrays.Allow(error, ofRipple, widestRipple);

    public override Vec NewState() => Workspace.NewState(Grid.TotalLength);

    public override void ProjectInitial(Vec u)
    {
        Import(start.Modes, u);
        Admit(0, u);
    }

    public override void Admit(double time, Vec u)
    {
        Begin(0, u, new double[Remembered]);
        Bound(u);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Begin(double time, Vec u, Span<double> remembered)
    {
        for (var field = 0; field < fields; field++)
        {
            var (least, most) = Grid.ExtentOverCells(Grid.Slice(u, field), Grid.Modes);
            var range = Math.Max(most - least, problem.Law!.LeastRanges[field]);
            remembered[field] = Math.Max(remembered[field], range);
            arrays.InverseRanges[field] = 1 / Math.Max(range, ShareOfWidest * remembered[field]);
        }

        var count = OuterState.RememberedFor(fields);
        for (var end = 0; end < ends.Length; end++)
            ends[end].HoldAtJumps(Within(time), u, arrays.InverseRanges, remembered.Slice(fields + end * count, count));
    }

    public override void Trace(Vec u) => RunOn(u, traces);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Bound(Vec u)
    {
        RunOn(u, bounds);
        Grid.ClearPadding(u);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Advance(double time, double step, double share, (Vec Start, Vec U) from, Vec result)
    {
        Inspector?.Invoke(time, from.U);
        frame.Time = Within(time);
        arrays.SetStage(step, share);
        for (var field = 0; field < fields; field++)
        {
            Grid.JoinLanes(frame.FieldMinus[field], frame.FieldPlus[field]);
            frame.FieldModes[arrays.Slots.Start(field)] = Grid.Slice(from.Start, field);
            frame.FieldModes[arrays.Slots.Output(field)] = Grid.Slice(result, field);
        }

        foreach (var end in ends)
            Close(end, from.U);
        team.Run(rows + 1, fluxes);
        stage = ShockSlots.Advance;
        RunOn(from.U, cells);
        if (source is not null)
            AddSource(step * share, result);
        return Grid.ExtentOverCells(frame.FluxArrays[ShockSlots.Paces], stride: 1).Most;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Damp(double step, Vec u)
    {
        stage = ShockSlots.Differentiate;
        RunOn(u, cells);
        arrays.JoinDerivatives(ends);
        stage = ShockSlots.Damp;
        team.Run(rows, cells);
    }

    public override double Rms(Vec u) => norm.Rms(u);

    public override Snapshot Snapshot(double time, Vec u) =>
        new(TimeAt(time), Grid.Edges, Grid.Degree, Export(u), Grid.IsPeriodic, problem.Equation.Layout);

    public override double[] Export(Vec u) => Grid.Export(u);

    public override void Import(double[] numbers, Vec u) => Grid.Import(numbers, u);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    void RunOn(Vec u, Job kernel)
    {
        for (var field = 0; field < fields; field++)
            frame.FieldModes[field] = Grid.Slice(u, field);
        team.Run(rows, kernel);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void Close(OuterState end, Vec u)
    {
        end.Find(frame.Time, u, mayMirror: true);
        var place = Grid.Layout.EndInterface(end.IsRight);
        for (var field = 0; field < fields; field++)
        {
            (end.IsRight ? frame.FieldPlus : frame.FieldMinus)[field].Start[place] = end.Outer[field];
            if (end.GivesFlux)
                (end.IsRight ? frame.FieldMinus : frame.FieldPlus)[field].Start[place] = end.Outer[field];
        }
    }

    void AddSource(double weight, Vec result)
    {
        sourceRate.Span.Clear();
        source!.AddTo(sourceRate, frame.Time);
        Workspace.Combine(result, [1, weight], [result, sourceRate]);
    }
}
