using Undular.Engine.Time;
using Undular.Formulas;
using Undular.Schemes;
using Undular.Symbolic;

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
    readonly double[] variables;

    /// <summary>For each stage, the variables as they were at the anchor.</summary>
    readonly double[]?[] anchors;

    public EndFluxes(PosedProblem problem, Grid grid, bool right)
    {
        (data, this.grid, scheme, IsRight) = (problem.Ends!, grid, problem.Equation.Scheme, right);
        Interface = grid.Layout.EndInterface(right);
        closure = data[right].Closure;
        anchors = new double[]?[scheme.Stages.Length];
        variables = [.. problem.Equation.NewVariables(), .. new double[data[right].DataCount]];
        variables[ParsedScheme.X] = data[right].Position;
        if (scheme.PlaceOf(SchemeSymbols.Hair) is >= 0 and var hair)
        {
            // A coefficient that jumps at the very end is read from inside.
            variables[ParsedScheme.X] += right ? -variables[hair] : variables[hair];
            variables[hair] = 0;
        }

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

    /// <summary>Takes the inner traces that a stage reads from the kernels' arrays, or sets them to zero.</summary>
    public void SetTraces(ParsedStage stage, bool fromState)
    {
        variables[ParsedScheme.Speed] = grid.Frame.Speed;
        foreach (var field in Of(stage).Reads)
            variables[scheme.TraceVariable(field, IsRight)] = fromState
                ? (IsRight ? grid.Frame.FieldMinus : grid.Frame.FieldPlus)[field][Interface]
                : 0;
    }

    public double Evaluate(Tape formula) => formula.Evaluate(variables);

    public double FluxOf(ParsedStage stage)
    {
        if (Mode == EndMode.Anchor)
            variables.CopyTo(anchors[stage.Index] ??= new double[variables.Length], 0);
        if (Mode != EndMode.Tangent)
            return Evaluate(Of(stage).Value);
        var flux = 0.0;
        foreach (var (field, slope) in Of(stage).Partials)
            flux += slope.Evaluate(anchors[stage.Index]) * variables[scheme.TraceVariable(field, IsRight)];
        return flux;
    }
}
