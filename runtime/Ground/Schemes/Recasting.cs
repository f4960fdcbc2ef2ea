using Undular.CompilerServices;
using Undular.Formulas;
using Undular.Symbolic;

namespace Undular.Schemes;

/// <summary>
/// Goes between the unknowns that were typed and the conserved quantities that are stepped in their places. A formula in either set
/// uses the fields' symbols.
/// </summary>
internal sealed class Recasting
{
    /// <summary>A divisor counts as no smaller than about this share of its size, so a velocity is zero on dry ground.</summary>
    const double DryShare = 1e-9;

    readonly BoundEquation equation;
    readonly Expr[] fields, unknowns, quantities;

    public Recasting(BoundEquation equation)
    {
        this.equation = equation;
        fields = equation.Scheme.Unknowns;
        var rows = equation.Scheme.Rows.Zip(fields).ToList();
        Expr InSlots(string formula) =>
            Parser.ParseScheme(formula).Substitute(name => rows.Find(row => row.First.Recast?.Unknown == name).Second);
        unknowns = [.. rows.Select(row => row.First.Recast is { } recast ? Parser.ParseScheme(recast.Value) : row.Second)];
        quantities = [.. rows.Select(row => row.First.Recast is { } recast ? InSlots(recast.Quantity) : row.Second)];
    }

    /// <summary>A formula in the typed unknowns and their x-derivatives, written in the fields.</summary>
    public Expr InFields(Expr e) => e.Substitute(name => Jet.Is(name) && Array.IndexOf(fields, Jet.FieldOf(name)) is >= 0 and var field
        ? Enumerable.Range(0, Jet.Orders(name).InX).Aggregate(unknowns[field], (value, _) => value.Dx())
        : null);

    /// <summary>Formulas for the fields, from those for the unknowns.</summary>
    public Formula[] Conserved(Formula[] typed) =>
        Array.ConvertAll(quantities, quantity => equation.FormulaOf(quantity.Substitute(name => Part(typed, name)?.Numeric)));

    /// <summary>The same for functions of x. Those that are formulas stay so, and the survey can see into them.</summary>
    public Func<double, double>[] Conserved(Func<double, double>[] typed)
    {
        Formula? FormulaOf(Func<double, double> function) => Section.Behind(function) is { IsAlongX: true } section
            ? section.Formula.With(section.Formula.Expression.Substitute(Jet.T, Rational.From(section.Held)))
            : null;
        if (typed.Select(FormulaOf).OfType<Formula>().ToArray() is var formulas && formulas.Length == typed.Length)
            return Array.ConvertAll(Conserved(formulas), formula => formula.AtTime(0));
        return [.. quantities.Select((quantity, field) => quantity == fields[field] ? typed[field] : Composed(quantity, typed))];
    }

    /// <summary>How much each unknown changes with a unit of its field, on the mean over some states.</summary>
    public double[] Units(List<double[]> states) =>
    [
        .. unknowns.Zip(fields, (unknown, field) => equation.Scheme.Compile(unknown.Derivative(field).Pow(-1)))
            .Select(inverse =>
                1 / states.Select(state => Math.Abs(inverse.Evaluate(state))).Where(double.IsNormal).DefaultIfEmpty(1).Average()),
    ];

    /// <summary>A state in the unknowns that were typed, projected on its own cells.</summary>
    public Snapshot Typed(Snapshot state)
    {
        var rule = SampledBasis.Of(state.Degree, state.Degree + 2);
        var (tape, values) =
            (new Tape(Array.ConvertAll(unknowns, each => Guarded(each, state)), equation.Scheme.PlaceOf), new double[fields.Length]);
        var (modes, length) = (new double[state.Coefficients.Length], state.Cells * (state.Degree + 1));
        equation.Visit(state, order: 0, rule.Nodes, (variables, cell, point) =>
        {
            tape.Evaluate(variables, values);
            for (var field = 0; field < values.Length; field++)
            {
                for (var mode = 0; mode <= state.Degree; mode++)
                    modes[field * length + cell * (state.Degree + 1) + mode] +=
                        (mode + 0.5) * rule.Weights[point] * rule.Values[point][mode] * values[field];
            }
        });
        return new(state.Time, state.Edges, state.Degree, modes, state.IsPeriodic, state.Layout);
    }

    T? Part<T>(T[] typed, string name) where T : class =>
        Array.IndexOf(fields, Expr.Symbol(name)) is >= 0 and var field ? typed[field] : null;

    Func<double, double> Composed(Expr quantity, Func<double, double>[] typed)
    {
        var tape = equation.Scheme.Compile(quantity);
        return x =>
        {
            var variables = equation.NewVariables();
            variables[ParsedScheme.X] = x;
            for (var field = 0; field < typed.Length; field++)
                variables[ParsedScheme.JetVariable(field)] = typed[field](x);
            return tape.Evaluate(variables);
        };
    }

    Expr Guarded(Expr e, Snapshot state) => e.Replace(node =>
    {
        if (!(node.Exponent.Integer < 0) || Part(state.Fields, node.Base.Name) is not { } divisor)
            return null;
        var (least, most) = divisor.Extent();
        Expr floor = Rational.From(DryShare * Math.Max(Math.Max(-least, most), SolverLimits.Smallest));
        return (node.Base / (node.Base.Pow(2) + floor.Pow(2))).Pow(-node.Exponent);
    });
}
