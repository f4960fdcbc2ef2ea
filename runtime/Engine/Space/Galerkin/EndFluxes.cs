using Undular.Engine.Time;
using Undular.Formulas;
using Undular.Schemes;
using Undular.Symbolic;

namespace Undular.Engine.Space.Galerkin;

/// <summary>The fluxes at one end of a bounded domain.</summary>
internal sealed class EndFluxes
{
    readonly BoundaryData data;
    readonly Grid grid;
    readonly ParsedScheme scheme;
    readonly double[] variables;

    public EndFluxes(PosedProblem problem, Grid grid, bool right)
    {
        (data, this.grid, scheme, IsRight) = (problem.Ends!, grid, problem.Equation.Scheme, right);
        Interface = grid.Layout.EndInterface(right);
        variables = problem.Equation.NewVariables();
        variables[ParsedScheme.X] = data.Position(right);
        if (scheme.PlaceOf(SchemeSymbols.Hair) is >= 0 and var hair)
        {
            // A coefficient that jumps at the very end is read from inside.
            variables[ParsedScheme.X] += right ? -variables[hair] : variables[hair];
            variables[hair] = 0;
        }

        variables[ParsedScheme.Width] = grid.Widths[right ? ^1 : 0];
        variables[ParsedScheme.Neumann] = data.GivesU(right) ? 0 : 1;
        variables[ParsedScheme.Theta] = grid.Frame.Theta;
        variables[ParsedScheme.Penalty] = grid.Penalty(right ? grid.Layout.Cells : 0);
    }

    public bool IsRight { get; }

    public int Interface { get; }

    public EndFlux Of(ParsedStage stage) => stage.End(IsRight, data.IsExact);

    public void SetData(DataMix mix)
    {
        variables[ParsedScheme.Time] = mix.Time;
        data.Fill(IsRight, mix, variables.AsSpan(ParsedScheme.U));
    }

    /// <summary>Takes the inner traces that a stage reads from the kernels' arrays, or sets them to zero.</summary>
    public void SetTraces(ParsedStage stage, bool fromState)
    {
        variables[ParsedScheme.Speed] = grid.Frame.Speed;
        foreach (var field in stage.Reads)
            variables[scheme.TraceVariable(field, IsRight)] = fromState ? (IsRight ? grid.Frame.FieldMinus : grid.Frame.FieldPlus)[field][Interface] : 0;
    }

    public double Evaluate(Tape formula) => formula.Evaluate(variables);
}
