using System.Numerics;
using System.Runtime.CompilerServices;
using Undular.CompilerServices;
using Undular.Formulas;
using Undular.Numerics;
using Undular.Symbolic;

namespace Undular.Schemes;

/// <summary>
/// What a scheme does to a wave that turns by one angle from each cell to the next, on an even mesh and about a uniform state.
/// It is one block, with a row for each mode of each field.
/// </summary>
internal sealed unsafe class DiscreteSymbol
{
    static readonly ConditionalWeakTable<ParsedScheme, FrozenStage[]> Known = [];

    readonly ParsedScheme scheme;
    readonly FrozenStage[] stages;
    readonly double[][] slopes;
    readonly int modes, size;
    readonly double width;

    /// <param name="scheme">The scheme.</param>
    /// <param name="state">The variables: the unknowns, x, t and the parameters, and Θ and σ of the interior penalty.</param>
    /// <param name="degree">The cells' degree.</param>
    /// <param name="width">Their width.</param>
    public DiscreteSymbol(ParsedScheme scheme, double[] state, int degree, double width)
    {
        this.scheme = scheme;
        this.width = width;
        modes = degree + 1;
        size = scheme.Stepped * modes;
        stages = Known.GetValue(scheme, key => Array.ConvertAll(key.Stages, stage => new FrozenStage(key, stage)));
        slopes = Freeze([.. state]);
    }

    public bool IsFinite => Array.TrueForAll(slopes, ofStage => Array.TrueForAll(ofStage, double.IsFinite));

    /// <summary>The greatest real part among the block's eigenvalues, and their greatest magnitude.</summary>
    /// <param name="angle">The angle from one cell to the next.</param>
    /// <param name="wobble">About the share by which to change each entry, to see what round-off could do.</param>
    public (double Growth, double Radius) At(double angle, double wobble = 0)
    {
        var block = Block(Complex.FromPolarCoordinates(1, angle));
        for (var entry = 0; entry < block.Length && wobble != 0; entry++)
            block[entry] *= 1 + wobble * Math.Sin(1.0 + (double)entry * entry);
        var rates = new Complex[size];
        Eigenvalues.Find(block, rates);
        double growth = double.NegativeInfinity, radius = 0;
        foreach (var rate in rates)
        {
            growth = Math.Max(growth, rate.Real);
            radius = Math.Max(radius, rate.Magnitude);
        }

        return (growth, radius);
    }

    /// <summary>Each stage's partial derivatives. In a uniform state, an auxiliary field is its source alone.</summary>
    double[][] Freeze(double[] variables)
    {
        void Set(int field, double value) =>
            variables[scheme.TraceVariable(field, minus: true)] = variables[scheme.TraceVariable(field, minus: false)] = value;

        for (var field = 0; field < scheme.Stepped; field++)
            Set(field, variables[ParsedScheme.JetVariable(field)]);
        var values = new double[stages.Length][];
        foreach (var stage in scheme.Stages)
        {
            var frozen = stages[stage.Index];
            frozen.Slopes.Evaluate(variables, values[stage.Index] = new double[frozen.Partials.Length]);
            if (stage.IsAuxiliary)
                Set(stage.Field, frozen.Source.Evaluate(variables));
        }

        return values;
    }

    /// <summary>M⁻¹J. Each field is held as the rows that give its modes from those of the unknowns.</summary>
    Complex[] Block(Complex turn)
    {
        var (fields, mass, rate) = (new Complex[scheme.Fields.Length * modes * size], new Complex[size * size], new Complex[size * size]);
        for (var mode = 0; mode < size; mode++)
            fields[mode * size + mode] = 1;
        var hasMass = Array.Exists(scheme.Stages, stage => stage.Info.Role is StageRole.Mass or StageRole.Constraint);
        if (!Array.Exists(scheme.Stages, stage => stage.Info.Role == StageRole.Mass))
            fields.AsSpan(0, mass.Length).CopyTo(mass);
        foreach (var stage in scheme.Stages)
        {
            // A constraint is a mass that never changes.
            var target =
                stage.Info.Role switch { StageRole.Auxiliary => fields, StageRole.Mass or StageRole.Constraint => mass, _ => rate };
            if (stage.Info.Role == StageRole.Constraint)
                RowsOf(mass, stage.Field).Clear();
            var partials = stages[stage.Index].Partials;
            for (var i = 0; i < partials.Length; i++)
                Add(partials[i].Kind, slopes[stage.Index][i], turn, RowsOf(fields, partials[i].Field), RowsOf(target, stage.Field));
        }

        if (hasMass)
        {
            fixed (Complex* matrix = mass, right = rate)
                SmallMatrices.Solve(matrix, right, size, size);
        }

        return rate;
    }

    Span<Complex> RowsOf(Complex[] matrix, int field) => matrix.AsSpan(field * modes * size, modes * size);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void Add(PartialKind kind, double slope, Complex turn, Span<Complex> from, Span<Complex> to)
    {
        for (var test = 0; test < modes; test++)
        {
            for (var trial = 0; trial < modes; trial++)
            {
                var weight = slope * Entry(kind, test, trial, turn);
                for (var column = 0; column < size && weight != Complex.Zero; column++)
                    to[test * size + column] += SmallMatrices.Times(weight, from[trial * size + column]);
            }
        }
    }

    /// <summary>What one Legendre mode of a field adds to one of a stage, through a partial derivative of 1.</summary>
    Complex Entry(PartialKind kind, int test, int trial, Complex turn)
    {
        static int AtLeft(int mode) => mode % 2 == 0 ? 1 : -1;
        var (scale, isOdd) = ((2 * test + 1) / width, (test + trial) % 2 == 1);
        return kind switch
        {
            PartialKind.Source => test == trial ? 1 : 0,
            PartialKind.SourceBySlope => isOdd && trial > test ? 2 * scale : 0,
            PartialKind.Volume => isOdd && trial < test ? -2 * scale : 0,
            PartialKind.RightFluxByOwn => scale,
            PartialKind.RightFluxByNext => scale * AtLeft(trial) * turn,
            PartialKind.LeftFluxByOwn => -scale * AtLeft(test) * AtLeft(trial),
            _ => -scale * AtLeft(test) * Complex.Conjugate(turn),
        };
    }

    /// <summary>A stage's formulas for a uniform state, in which a field has the value of its traces and no slope.</summary>
    sealed class FrozenStage
    {
        public FrozenStage(ParsedScheme scheme, ParsedStage stage)
        {
            Expr Uniform(Expr e) => e.Substitute(symbol => scheme.FieldOf(symbol) < 0 ? null
                : symbol[^1] == SchemeSymbols.Slope ? Expr.Zero
                : Expr.Symbol(SchemeSymbols.FieldOf(symbol) + SchemeSymbols.Minus));

            Partials = stage.Partials;
            Source = scheme.Compile(stage.IsAuxiliary ? Uniform(stage.Parts.Source) : Expr.Zero);
            Slopes = new(Array.ConvertAll(Partials, partial => Uniform(stage.FormulaOf(partial))), scheme.PlaceOf);
        }

        public Partial[] Partials { get; }

        public Tape Source { get; }

        public Tape Slopes { get; }
    }
}
