using Undular.Symbolic;

namespace Undular.Measures;

/// <summary>A number that is read from a state: a formula in its values at points, its extremes and its integrals.</summary>
internal sealed class MeasureFormula
{
    readonly (Functional Source, PointwiseFormula Operand, PointwiseFormula? Place, double[] Cuts)[] functionals;
    readonly PointwiseFormula result;

    /// <param name="result">A real formula in t and the functionals' symbols.</param>
    /// <param name="functionals">Each may use those before it.</param>
    /// <param name="fields">The symbols of the fields that are stepped.</param>
    /// <param name="cutsOf">Where a formula's own functions of x jump or turn sharply.</param>
    public MeasureFormula(Expr result, IReadOnlyList<Functional> functionals, Expr[] fields, Func<Expr, double[]> cutsOf)
    {
        PointwiseFormula Compile(Expr e) => new(e, fields, functionals.Count);
        PointwiseFormula? PlaceOf(Functional each) => each.Place is null ? null : Compile(each.Place);
        double[] CutsOf(Functional each) => each.Place is null ? cutsOf(each.Operand) : [];
        this.functionals = [.. functionals.Select(each => (each, Compile(each.Operand), PlaceOf(each), CutsOf(each)))];
        this.result = Compile(result);
        Order = functionals.Select(each => Jet.Order(each.Operand)).Append(0).Max();
    }

    /// <summary>The highest x-derivative that is read.</summary>
    public int Order { get; }

    public double Evaluate(Snapshot state)
    {
        var reads = new double[functionals.Length];
        foreach (var (index, (source, operand, place, cuts)) in functionals.Index())
        {
            var formula = operand.In(state, reads);
            reads[index] = source.Kind switch
            {
                FunctionalKind.Point => formula.At(Constant(place!, state, reads)),
                FunctionalKind.Integral => DomainIntegral.Of(formula, Segment.Of(state, cuts), operand.Degree),
                FunctionalKind.Mean => DomainIntegral.Of(formula, Segment.Of(state, cuts), operand.Degree) / state.Length,
                FunctionalKind.Max => Extremum.Of(formula, Segment.Of(state, cuts), sign: 1).Value,
                FunctionalKind.Min => Extremum.Of(formula, Segment.Of(state, cuts), sign: -1).Value,
                FunctionalKind.ArgMax => Extremum.Of(formula, Segment.Of(state, cuts), sign: 1).Place,
                _ => Extremum.Of(formula, Segment.Of(state, cuts), sign: -1).Place,
            };
        }

        return Constant(result, state, reads);
    }

    static double Constant(PointwiseFormula formula, Snapshot state, double[] reads) => formula.In(state, reads).Within(cell: 0, x: 0);
}
