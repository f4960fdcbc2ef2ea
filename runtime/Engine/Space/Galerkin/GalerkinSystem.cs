using Undular.CompilerServices;
using Undular.Data;
using Undular.Engine.Space.Galerkin.Implicit;
using Undular.Engine.Time;
using Undular.Numerics;
using Undular.Schemes;

namespace Undular.Engine.Space.Galerkin;

/// <summary>The discontinuous Galerkin discretisation, as steppers see it.</summary>
internal sealed class GalerkinSystem : Semidiscrete, ICellSystem
{
    readonly PosedProblem problem;
    readonly Grid grid;
    readonly Kernels kernels;
    readonly EndFluxes[] ends;
    readonly StageRunner runner;
    readonly ModalNorm norm;
    readonly ParsedStage[] nonStiff, stiff, mass;
    readonly SourceTerm? source;
    readonly NonlinearMass? nonlinearMass;
    readonly Vec residual, correction;

    /// <summary>The rate that the scheme's own error gives to still water over a bed. It is taken off every rate.</summary>
    readonly Vec imbalance;
    readonly double roundOff;
    CondensedSolver? massSolver, stiffSolver, jacobianSolver, factored;

    public GalerkinSystem(PosedProblem problem, DiscontinuousGalerkin method, Workspace workspace)
        : base(workspace, problem.Times)
    {
        (this.problem, grid) = (problem, new(problem, method, workspace));
        kernels = problem.Equation.Compiled.KernelsFor(grid.Degree, workspace.IsWide);
        ends = problem.IsPeriodic ? [] : [new(problem, grid, right: false), new(problem, grid, right: true)];
        (runner, norm) = (new(workspace, grid, kernels, ends), new(workspace, grid));
        (nonStiff, stiff, mass) = (Program(StageRole.NonStiff), Program(StageRole.Stiff), Program(StageRole.Mass));
        if (HasMass && problem.Ends is { IsLinear: false })
            nonlinearMass = new(this, ends, (data, u, result) => runner.Run(mass, data, u, result), NewSolver(StageRole.Mass));
        source = problem.Source.IsNone ? null : new(problem.Source, workspace, grid);
        (residual, correction) = HasMass ? (NewState(), NewState()) : default;
        imbalance = problem.Law?.StillWater is { } still ? RateOf(still) : default;
        roundOff = Math.Clamp(10 * Grid.MassRoundOff(problem, method), 1e-14, 0.03);
    }

    public Grid Grid => grid;

    public ErrorIndicator Indicator => field ??= new(Workspace, grid);

    /// <summary>The state itself.</summary>
    public Vec OnCells(Vec u) => u;

    public override bool HasMass => mass.Length > 0;

    public override bool HasStiffPart => stiff.Length > 0;

    public override Vec NewState() => Workspace.NewState(grid.TotalLength);

    public override void ProjectInitial(Vec u)
    {
        var modes = problem.Project(grid.Edges, grid.Degree).Coefficients;
        for (var cell = 0; cell < grid.Fields * grid.Layout.Cells; cell++)
            modes.AsSpan(cell * grid.Modes, grid.Modes)[(grid.DegreeOf(cell % grid.Layout.Cells) + 1)..].Clear();
        Import(modes, u);
        EllipticProjection.Start(problem, this, u);
    }

    public override void NonStiff(double time, Vec u, Vec result)
    {
        Inspector?.Invoke(time, u);
        Evaluate(nonStiff, DataMix.At(time), u, result);
        source?.AddTo(result, Within(time));
        if (imbalance.Exists)
            Workspace.Combine(result, [1, -1], [result, imbalance]);
    }

    public override void Stiff(double time, Vec u, Vec result) => Evaluate(stiff, DataMix.At(time), u, result);

    public override void Mass(DataMix data, Vec u, Vec result)
    {
        if (nonlinearMass is null)
            Evaluate(mass, data, u, result);
        else
            nonlinearMass.Apply(Within(data), u, result);
    }

    public override void Recover(DataMix data, Vec m, Vec u)
    {
        if (nonlinearMass is not null)
        {
            nonlinearMass.Recover(Within(data), m, u);
            return;
        }

        if (massSolver is null)
            (massSolver = NewSolver(StageRole.Mass)).Factor(0, 0, default);
        SolveAndRefine(massSolver, 0, data, m, u);
    }

    public override void FactorStiff(double theta) =>
        (factored = stiffSolver ??= NewSolver(StageRole.Mass, StageRole.Stiff)).Factor(theta, 0, default);

    public override void FactorJacobian(double theta, double time, Vec u)
    {
        Inspector?.Invoke(time, u);
        (factored = jacobianSolver ??= NewSolver(StageRole.Mass, StageRole.Stiff, StageRole.NonStiff)).Factor(theta, Within(time), u);
    }

    public override void Solve(DataMix data, Vec r, Vec u)
    {
        // A Jacobian solve gives an increment, whose relative error does no harm.
        if (HasMass && factored == stiffSolver)
            SolveAndRefine(factored!, factored!.Theta, data, r, u);
        else
            factored!.Solve(Within(data), r, u);
    }

    public override double Rms(Vec u) => norm.Rms(u);

    public override Snapshot Snapshot(double time, Vec u) =>
        new(TimeAt(time), grid.Edges, grid.Degree, Export(u), grid.IsPeriodic, problem.Equation.Layout);

    public override double[] Export(Vec u) => grid.Export(u);

    public override void Import(double[] numbers, Vec u) => grid.Import(numbers, u);

    /// <summary>The linear system of the stages with these roles.</summary>
    public Linearisation Linearise(params ReadOnlySpan<StageRole> roles) =>
        new(problem.Equation, Program([.. roles]), grid, kernels, runner, ends);

    Vec RateOf(Profile[] state)
    {
        var (modes, rate) = (NewState(), NewState());
        Import((problem with { Initial = state }).Project(grid.Edges, grid.Degree).Coefficients, modes);
        Evaluate(nonStiff, DataMix.At(0), modes, rate);
        return rate;
    }

    ParsedStage[] Program(params StageRole[] roles) => problem.Equation.Scheme.Program(
        stage => ends is [var left, var right] ? [.. left.Of(stage).Reads.Union(right.Of(stage).Reads)] : stage.Reads, roles);

    CondensedSolver NewSolver(params ReadOnlySpan<StageRole> roles) => new(Workspace, grid, Linearise(roles));

    /// <summary>
    /// The interior penalty is a large term that a cell's own trace and its neighbour's nearly cancel, so a solve loses digits as
    /// σ/h, the same way at every step. Refinement, with the residual taken through the stages, wins them back, mostly in one sweep.
    /// </summary>
    void SolveAndRefine(CondensedSolver solver, double theta, DataMix data, Vec r, Vec u)
    {
        solver.Solve(Within(data), r, u);
        for (var left = roundOff; left > 1e-15; left *= roundOff)
        {
            Mass(data, u, residual);
            if (theta != 0)
                Evaluate(stiff, data, u, correction);
            Workspace.Combine(residual, [1, -1, theta], [r, residual, correction]);
            solver.Solve(DataMix.Zero(data.Time), residual, correction);
            Workspace.Combine(u, [1, 1], [u, correction]);
        }
    }

    void Evaluate(ParsedStage[] program, DataMix data, Vec u, Vec result)
    {
        if (program.Length > 0)
            runner.Run(program, Within(data), u, result);
        else
            Workspace.Combine(result, [], []);
    }
}
