using Undular.Engine.Time;
using Undular.Formulas;
using Undular.Numerics;
using Undular.Schemes;

namespace Undular.Engine.Space.Galerkin;

internal enum EndMode
{
    Plain,

    /// <summary>The state is kept, as the one to linearise about.</summary>
    Anchor,

    /// <summary>The fluxes are linearised about that state.</summary>
    Tangent,
}

/// <summary>The fluxes at one end of a bounded domain.</summary>
internal sealed class EndFluxes
{
    readonly BoundaryData data;
    readonly Grid grid;
    readonly ParsedScheme scheme;
    readonly Closure closure;
    readonly OuterState? outside;
    readonly double[] variables;

    /// <summary>For each stage, the variables as they were at the anchor.</summary>
    readonly double[]?[] anchors;

    public EndFluxes(PosedProblem problem, Grid grid, bool right)
    {
        (data, this.grid, scheme, IsRight) = (problem.Ends!, grid, problem.Equation.Scheme, right);
        Interface = grid.Layout.EndInterface(right);
        closure = data[right].Closure;
        anchors = new double[]?[scheme.Stages.Length];
        variables = data.NewVariables(problem.Equation, right);
        outside = data[right].FollowsWaves ? new(problem, grid, right) : null;
        variables[ParsedScheme.Width] = grid.Widths[right ? ^1 : 0];
        variables[ParsedScheme.Theta] = grid.Frame.Theta;
        variables[ParsedScheme.Penalty] = grid.Penalty(right ? grid.Layout.Cells : 0);
    }

    public bool IsRight { get; }

    public int Interface { get; }

    public EndMode Mode { get; set; }

    public EndFlux Of(ParsedStage stage) => closure.Of(stage);

    public void SetData(DataMix mix)
    {
        variables[ParsedScheme.Time] = mix.Time;
        data.Fill(IsRight, mix, variables.AsSpan(data.IsExact ? ParsedScheme.U : scheme.VariableCount));
    }

    /// <summary>Where the waves that enter hang on the state, so do the data.</summary>
    public void SetData(DataMix mix, Vec u)
    {
        SetData(mix);
        if (outside is null || mix.IsZero)
            return;
        outside.Find(mix.Time, u, mayMirror: false);
        outside.Outer.CopyTo(variables, scheme.VariableCount);
    }

    /// <summary>Takes the inner traces that a stage reads from the kernels' arrays, or sets them to zero.</summary>
    public void SetTraces(ParsedStage stage, bool fromState)
    {
        variables[ParsedScheme.Speed] = grid.Frame.Speed;
        foreach (var field in Of(stage).Reads)
            variables[scheme.TraceVariable(field, IsRight)] = fromState
                ? (IsRight ? grid.Frame.FieldMinus : grid.Frame.FieldPlus)[field][Interface]
                : 0;
        foreach (var partial in Of(stage).Partials)
        {
            if (partial.IsBySlope)
                variables[partial.Place] = fromState ? SlopeOf(grid.Frame.FieldModes[partial.Field]) : 0;
        }
    }

    public double Evaluate(Tape formula) => formula.Evaluate(variables);

    public double FluxOf(ParsedStage stage)
    {
        if (Mode == EndMode.Anchor)
            variables.CopyTo(anchors[stage.Index] ??= new double[variables.Length], 0);
        if (Mode != EndMode.Tangent)
            return Evaluate(Of(stage).Value);
        var flux = 0.0;
        foreach (var partial in Of(stage).Partials)
            flux += partial.Slope.Evaluate(anchors[stage.Index]) * variables[partial.Place];
        return flux;
    }

    double SlopeOf(Vec modes) => (IsRight ? 1 : -1) * grid.RiseAtEnd(modes, field: 0, IsRight) / variables[ParsedScheme.Width];
}
