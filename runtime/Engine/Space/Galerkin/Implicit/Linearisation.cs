using Undular.CompilerServices;
using Undular.Engine.Time;
using Undular.Numerics;
using Undular.Schemes;

namespace Undular.Engine.Space.Galerkin.Implicit;

/// <summary>One stage of a linear system.</summary>
/// <param name="Stage">The stage.</param>
/// <param name="Block">The block of equations that it belongs to: its own field's, or the unknown's.</param>
/// <param name="Basis">Its Gauss rule.</param>
/// <param name="Constants">The current value of each of its partials that is the same everywhere.</param>
/// <param name="EndSlopes">For each end, the current derivatives of its flux there.</param>
internal sealed record LinearStage(ParsedStage Stage, int Block, SampledBasis Basis, double[] Constants, double[][] EndSlopes)
{
    public Partial[] Partials { get; } = Stage.Partials;

    /// <summary>
    /// The stage's factor in its block's equation: w − stage = 0 for a field, mass − θ·rates = r for the unknown, and
    /// −constraint = r where it has no mass.
    /// </summary>
    public double Weight(double theta) =>
        Stage.Info.Role switch { StageRole.Auxiliary or StageRole.Constraint => -1, StageRole.Mass => 1, _ => -theta };
}

/// <summary>
/// Some stages of a scheme as one unassembled linear system, with a block of equations for each field. A cell tells its neighbour
/// at most one number for each block: the part of that block's flux that comes from its own traces.
/// </summary>
internal sealed class Linearisation
{
    readonly ParsedStage[] program;
    readonly StageRunner runner;
    readonly double[] variables;
    readonly Grid grid;

    public Linearisation(
        BoundEquation equation, ParsedStage[] program, Grid grid, Kernels kernels, StageRunner runner, EndFluxes[] ends,
        int[]? solvedFor = null)
    {
        (this.program, this.runner, this.grid, Kernels, Ends, variables) =
            (program, runner, grid, kernels, ends, equation.NewVariables());
        variables[ParsedScheme.Theta] = grid.Frame.Theta;
        (BlockOf, Stages, Blocks) = (new int[equation.Scheme.Fields.Length], new LinearStage[program.Length], grid.Fields);
        for (var field = 0; field < grid.Fields; field++)
            BlockOf[field] = field;
        for (var i = 0; i < program.Length; i++)
        {
            var stage = program[i];
            BlockOf[stage.Field] = stage.IsAuxiliary ? Blocks++ : stage.Field;
            var slopes = Array.ConvertAll(ends, end => new double[end.Of(stage).Partials.Length]);
            Stages[i] = new(
                stage,
                stage.Info.Role == StageRole.Constraint ? solvedFor?[stage.Field] ?? stage.Field : BlockOf[stage.Field],
                SampledBasis.Of(grid.Degree, kernels.GaussPoints[stage.Index]),
                new double[stage.Partials.Length],
                slopes);
            HasMass |= stage.Info.Role == StageRole.Mass;
            DiffersByCell |= stage.DiffersByCell;
        }

        Massless = [.. Stages.Where(linear => linear.Stage.Info.Role == StageRole.Constraint).Select(linear => linear.Block)];
        (Rightward, RightwardCount) = NumberMessages(PartialKind.LeftFluxByPrevious);
        (Leftward, LeftwardCount) = NumberMessages(PartialKind.RightFluxByNext);
    }

    public LinearStage[] Stages { get; }

    public Kernels Kernels { get; }

    public EndFluxes[] Ends { get; }

    public int Blocks { get; }

    /// <summary>The number of blocks that are the unknowns'. They come first.</summary>
    public int Unknowns => grid.Fields;

    /// <summary>The number of modes that the unknowns have in a cell.</summary>
    public int Width => grid.Fields * grid.Modes;

    /// <summary>Each field's block.</summary>
    public int[] BlockOf { get; }

    public bool HasMass { get; }

    /// <summary>The blocks whose equation is a constraint.</summary>
    public int[] Massless { get; }

    /// <summary>What is added to the diagonal, and taken out again after a solve.</summary>
    public Pins? Pins { get; init; }

    public bool DiffersByCell { get; }

    /// <summary>Each block's place among the messages that travel right, or −1 if it sends none.</summary>
    public int[] Rightward { get; }

    public int[] Leftward { get; }

    public int RightwardCount { get; }

    public int LeftwardCount { get; }

    public int Messages => RightwardCount + LeftwardCount;

    public double Theta { get; private set; }

    /// <summary>Linearises about a state; a linear system needs none.</summary>
    public void Update(double theta, double time, Vec u)
    {
        Theta = theta;
        if (u.Exists)
            runner.Run(program, DataMix.At(time), u, default);
        (variables[ParsedScheme.Time], variables[ParsedScheme.Speed]) = (time, grid.Frame.Speed);
        foreach (var linear in Stages)
        {
            for (var i = 0; i < linear.Constants.Length; i++)
                linear.Constants[i] = linear.Partials[i].Constant?.Evaluate(variables) ?? 0;
            for (var side = 0; side < Ends.Length; side++)
            {
                var (end, slopes) = (Ends[side], linear.EndSlopes[side]);
                end.SetTraces(linear.Stage, u.Exists);
                for (var i = 0; i < slopes.Length; i++)
                    slopes[i] = end.Evaluate(end.Of(linear.Stage).Partials[i].Slope);
            }
        }
    }

    /// <summary>What the boundary data add to each block's flux at one end, for a system that is linear.</summary>
    public void DataFluxes(int side, DataMix data, Span<double> fluxes)
    {
        var end = Ends[side];
        end.SetData(data);
        fluxes.Clear();
        foreach (var linear in Stages)
        {
            end.SetTraces(linear.Stage, fromState: false);
            fluxes[linear.Block] += linear.Weight(Theta) * end.Evaluate(end.Of(linear.Stage).Value);
        }
    }

    /// <summary>
    /// An upwind side that hangs on a parameter is settled here: the other side's derivative is zero, and sends nothing.
    /// </summary>
    (int[] Places, int Count) NumberMessages(PartialKind kind)
    {
        var (places, count) = (new int[Blocks], 0);
        places.AsSpan().Fill(-1);
        foreach (var linear in Stages)
        {
            foreach (var partial in linear.Partials)
            {
                var varies = linear.Stage.UsesTime || linear.Stage.UsesGlobalSpeed;
                if (partial.Kind == kind && places[linear.Block] < 0 && (varies || partial.Constant?.Evaluate(variables) != 0))
                    places[linear.Block] = count++;
            }
        }

        return (places, count);
    }
}
