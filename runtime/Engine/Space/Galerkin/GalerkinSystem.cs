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
    readonly CellOperators? operators;
    readonly ModalNorm norm;
    readonly ParsedStage[] nonStiff, stiff, mass, constraints;

    /// <summary>The rows that have no mass.</summary>
    readonly int[] massless;

    /// <summary>Whether they are solved within each evaluation, so that the stepper sees only an ODE.</summary>
    readonly bool settles;

    /// <summary>A state whose constraints hold: the one being evaluated, and the last that was recovered.</summary>
    readonly Vec evaluated, recovered;
    double recoveredAt;
    readonly SourceTerm? source;
    readonly NonlinearMass? nonlinearMass;
    readonly Vec residual, correction;

    /// <summary>The rate that the scheme's own error gives to still water over a bed. It is taken off every rate.</summary>
    readonly Vec imbalance;
    readonly double roundOff;
    CondensedSolver? massSolver, stiffSolver, jacobianSolver, factored;

    /// <param name="problem">The problem.</param>
    /// <param name="method">Its cells.</param>
    /// <param name="workspace">The run's memory.</param>
    /// <param name="stepsConstraints">Whether the stepper takes the rows with no mass along with the rest, through the Jacobian.</param>
    public GalerkinSystem(PosedProblem problem, DiscontinuousGalerkin method, Workspace workspace, bool stepsConstraints = false)
        : base(workspace, problem.Times)
    {
        (this.problem, grid) = (problem, new(problem, method, workspace));
        kernels = problem.Equation.Compiled.KernelsFor(grid.Degree, workspace.IsWide);
        ends = problem.IsPeriodic ? [] : [new(problem, grid, right: false), new(problem, grid, right: true)];
        operators = problem.Equation.Symbols is { } symbols ? new(symbols, workspace, grid, problem.Equation.Scheme.Stages.Length) : null;
        (runner, norm) = (new(workspace, grid, kernels, ends, operators), new(workspace, grid));
        (stiff, mass, constraints) = (Program(StageRole.Stiff), Program(StageRole.Mass), Program(StageRole.Constraint));
        massless = [.. constraints.Where(stage => !stage.IsAuxiliary).Select(stage => stage.Field)];
        settles = massless.Length > 0 && !stepsConstraints;
        ConstraintsLag = problem.Equation.HasNonlocalConstraint;
        nonStiff = settles ? Program(StageRole.NonStiff) : Program(StageRole.NonStiff, StageRole.Constraint);
        (evaluated, recovered) = massless.Length > 0 ? (NewState(), NewState()) : default;
        if (mass.Length > 0 && problem.Ends is { IsLinear: false })
            nonlinearMass = new(this, ends, (data, u, result) => runner.Run(mass, data, u, result), NewSolver(StageRole.Mass));
        source = problem.Source.IsNone ? null : new(problem, workspace, grid);
        (residual, correction) = mass.Length > 0 ? (NewState(), NewState()) : default;
        imbalance = problem.Law?.StillWater is { } still ? RateOf(still) : default;
        roundOff = Math.Clamp(10 * Grid.MassRoundOff(problem, method), 1e-14, 0.03);
    }

    public Grid Grid => grid;

    /// <summary>Whether the linear nonlocal terms are left out of every rate, for the caller to take exactly.</summary>
    public bool LeavesMultipliers { get; init; }

    public ErrorIndicator Indicator => field ??= new(Workspace, grid);

    /// <summary>The state itself.</summary>
    public Vec OnCells(Vec u) => u;

    public override bool HasMass => mass.Length > 0 || settles;

    public override bool HasStiffPart => stiff.Length > 0;

    public override bool ConstraintsLag { get; }

    public ConstraintSolver Constraints => field ??= NewConstraintSolver([.. Enumerable.Range(0, grid.Fields)]);

    public override Vec NewState() => Workspace.NewState(grid.TotalLength);

    public override void ProjectInitial(Vec u) => TryStart(u, []);

    /// <summary>Projects the initial data, and finds the conserved quantities, the rates and what the constraints determine.</summary>
    /// <param name="u">Receives the state.</param>
    /// <param name="reversed">The constraints whose own unknown is given, each with the field that it is to determine instead.</param>
    /// <returns>Whether there is such a state.</returns>
    public bool TryStart(Vec u, (int Row, int Field)[] reversed)
    {
        var modes = problem.Project(grid.Edges, grid.Degree).Coefficients;
        for (var cell = 0; cell < problem.Equation.Fields * grid.Layout.Cells; cell++)
            modes.AsSpan(cell * grid.Modes, grid.Modes)[(grid.DegreeOf(cell % grid.Layout.Cells) + 1)..].Clear();
        Import(modes, u);
        EllipticProjection.Start(problem, this, u);
        if (massless.Length == 0)
            return true;

        int[] solvedFor = [.. Enumerable.Range(0, grid.Fields)];
        foreach (var (row, field) in reversed)
            solvedFor[row] = field;
        foreach (var row in massless.Where(row => row < problem.Equation.Fields && problem.Equation.Masses[row].Kind == RowKind.Conserved))
            solvedFor[row] = problem.Equation.Scheme.CarrierOf(row);
        return (Array.TrueForAll(massless, row => solvedFor[row] == row) ? Constraints : NewConstraintSolver(solvedFor)).Settle(0, u);
    }

    /// <summary>Where Newton's method fails, as when a soil is saturated, the first step makes the constraints hold.</summary>
    public override void Admit(double time, Vec u)
    {
        if (massless.Length > 0 && Settled(time, u) is var state && double.IsFinite(Workspace.Norm(state)))
            Workspace.Copy(state, u);
    }

    public override void Cross(double time, (double From, double To) before, Vec u)
    {
        base.Cross(time, before, u);
        Admit(time, u);
    }

    /// <summary>The constant that must be added to the equation of a field that floats, for it to have a solution.</summary>
    public double Imbalance(SteadyOperator floating, double time, Vec u)
    {
        Settled(time, u);
        return Constraints.Imbalance(problem.Equation.Scheme.CarrierOf(floating.Row));
    }

    /// <summary>Writes what is left of each row with no mass. The other rows mean nothing.</summary>
    public void Residuals(double time, Vec u, Vec result)
    {
        Evaluate(constraints, DataMix.At(time), u, result);
        source?.AddTo(result, Within(time));
    }

    public override void CopyResiduals(Vec from, Vec to)
    {
        foreach (var row in massless)
        {
            if (from.Exists)
                grid.Slice(from, row).Span.CopyTo(grid.Slice(to, row).Span);
            else
                grid.Slice(to, row).Span.Clear();
        }
    }

    public override void NonStiff(double time, Vec u, Vec result)
    {
        Inspector?.Invoke(time, u);
        u = settles ? Settled(time, u) : u;
        Evaluate(nonStiff, DataMix.At(time), u, result);
        if (!LeavesMultipliers)
            operators?.SubtractMultipliers(u, result);
        source?.AddTo(result, Within(time));
        if (settles)
            CopyResiduals(default, result);
        if (imbalance.Exists)
            Workspace.Combine(result, [1, -1], [result, imbalance]);
    }

    public override void Stiff(double time, Vec u, Vec result) => Evaluate(stiff, DataMix.At(time), u, result);

    public override void Mass(DataMix data, Vec u, Vec result)
    {
        if (mass.Length == 0)
            Workspace.Copy(u, result);
        else if (nonlinearMass is null)
            Evaluate(mass, data, u, result);
        else
            nonlinearMass.Apply(Within(data), u, result);
    }

    public override void Recover(DataMix data, Vec m, Vec u)
    {
        InvertMass(data, m, u);
        if (!settles)
            return;
        if (data.IsZero)
        {
            // An increment, such as an error, is given the change that it would make in the last state.
            Workspace.Combine(u, [1, 1], [u, recovered]);
            Workspace.Combine(u, [1, -1], [Settled(recoveredAt, u), recovered]);
            return;
        }

        Workspace.Copy(Settled(recoveredAt = data.Time, u), u);
        Workspace.Copy(u, recovered);
    }

    public override void FactorStiff(double theta) =>
        (factored = stiffSolver ??= NewSolver(StageRole.Mass, StageRole.Stiff)).Factor(theta, 0, default);

    public override void FactorJacobian(double theta, double time, Vec u)
    {
        Inspector?.Invoke(time, u);
        factored = jacobianSolver ??= NewSolver(StageRole.Mass, StageRole.Stiff, StageRole.NonStiff, StageRole.Constraint);
        factored.Factor(theta, Within(time), u);
    }

    public override void Centre(Vec u) => jacobianSolver?.Pins?.Centre(u);

    public override void Solve(DataMix data, Vec r, Vec u)
    {
        // A Jacobian solve gives an increment, whose relative error does no harm.
        if (mass.Length > 0 && factored == stiffSolver)
            SolveAndRefine(factored!, factored!.Theta, data, r, u);
        else
            factored!.Solve(Within(data), r, u);
    }

    public override double Rms(Vec u) => norm.Rms(u);

    public override Snapshot Snapshot(double time, Vec u) =>
        new(TimeAt(time), grid.Edges, grid.Degree, grid.Export(u, problem.Equation.Fields), grid.IsPeriodic, problem.Equation.Layout);

    public override double[] Export(Vec u) => grid.Export(u);

    public override void Import(double[] numbers, Vec u) => grid.Import(numbers, u);

    /// <summary>The linear system of the stages with these roles.</summary>
    public Linearisation Linearise(params ReadOnlySpan<StageRole> roles) => Linearise(Program([.. roles]), solvedFor: null);

    Linearisation Linearise(ParsedStage[] program, int[]? solvedFor)
    {
        bool IsConstrained(int row) => Array.Exists(program, stage => stage.Info.Role == StageRole.Constraint && stage.Field == row);
        var stages = Array.FindAll(program, stage => stage.Info.Role != StageRole.Mass || !IsConstrained(stage.Field));
        var operators = problem.Steady.Select(steady => (Block: problem.Equation.Scheme.CarrierOf(steady.Row), steady))
            .Where(each => IsConstrained(each.Block) && (solvedFor?[each.Block] ?? each.Block) == each.Block);
        return new(problem.Equation, stages, grid, kernels, runner, ends, solvedFor) { Pins = Pins.Of(Workspace, grid, [.. operators]) };
    }

    ConstraintSolver NewConstraintSolver(int[] solvedFor)
    {
        var solver = new CondensedSolver(Workspace, grid, Linearise(constraints, solvedFor));
        var isFixed = problem.Equation.HasFixedConstraints && problem.Ends?.IsLinear != false
            && Array.TrueForAll(massless, row => solvedFor[row] == row || solvedFor[row] >= problem.Equation.Fields);
        return new(this, solver, Array.ConvertAll(massless, row => (row, solvedFor[row])), isFixed);
    }

    /// <summary>A copy whose constraints hold. Error control takes one that is not finite as a step that was too long.</summary>
    Vec Settled(double time, Vec u)
    {
        Workspace.Copy(u, evaluated);
        if (!Constraints.Settle(time, evaluated))
            Workspace.Combine(evaluated, [double.NaN], [evaluated]);
        return evaluated;
    }

    void InvertMass(DataMix data, Vec m, Vec u)
    {
        if (mass.Length == 0)
        {
            Workspace.Copy(m, u);
        }
        else if (nonlinearMass is not null)
        {
            nonlinearMass.Recover(Within(data), m, u);
        }
        else
        {
            if (massSolver is null)
                (massSolver = NewSolver(StageRole.Mass)).Factor(0, 0, default);
            SolveAndRefine(massSolver, 0, data, m, u);
        }
    }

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
