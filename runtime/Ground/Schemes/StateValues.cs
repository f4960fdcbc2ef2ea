using Undular.CompilerServices;
using Undular.Symbolic;

namespace Undular.Schemes;

/// <summary>Evaluates an equation's formulas on a solution: at an end, at points of each cell, and as integrals.</summary>
internal static class StateValues
{
    /// <summary>
    /// The nonlocal fields of a state, each with its place among the variables. The default is those that the terms need.
    /// </summary>
    public static (int Place, Snapshot Values)[] NonlocalFields(this BoundEquation equation, Snapshot state, List<Expr>? calls = null) =>
    [
        .. from call in equation.Symbols is null ? [] : calls ?? equation.Symbols.Parsed.Reached
           select (equation.Scheme.PlaceOf(Nonlocals.VariableOf(call)), NonlocalValues.Of(equation, state, call)),
    ];

    /// <summary>The variables with x, t, and each unknown and its slope as they are at one end.</summary>
    public static double[] AtEnd(this BoundEquation equation, Snapshot state, bool right)
    {
        var (variables, x) = (equation.NewVariables(), state.Edges[right ? ^1 : 0]);
        (variables[ParsedScheme.X], variables[ParsedScheme.Time]) = (x, state.Time);
        foreach (var (field, values) in state.Fields.Index())
        {
            variables[ParsedScheme.JetVariable(field)] = values.Evaluate(x);
            variables[ParsedScheme.JetVariable(field, 1)] = values.Derivative().Evaluate(x);
        }

        foreach (var (place, values) in equation.NonlocalFields(state))
            variables[place] = values.Evaluate(x);
        return variables;
    }

    /// <summary>Visits points of each cell, with the variables set to x, t, and the unknowns and their derivatives there.</summary>
    /// <param name="equation">The equation.</param>
    /// <param name="state">The solution.</param>
    /// <param name="order">The highest derivative wanted.</param>
    /// <param name="points">Each point's ξ.</param>
    /// <param name="visit">Takes the variables, the cell and the point's index.</param>
    /// <param name="calls">The nonlocal fields wanted, if not those of the terms.</param>
    public static void Visit(
        this BoundEquation equation, Snapshot state, int order, double[] points, Action<double[], int, int> visit, List<Expr>? calls = null)
    {
        var nonlocal = equation.NonlocalFields(state, calls);
        var (variables, jets) = (equation.NewVariables(), Array.ConvertAll(state.Fields, field => field.Jets(order)));
        var legendre = Array.ConvertAll(points, xi => Legendre.At(state.Degree, xi).Values);
        variables[ParsedScheme.Time] = state.Time;
        for (var cell = 0; cell < state.Cells; cell++)
        {
            for (var point = 0; point < points.Length; point++)
            {
                variables[ParsedScheme.X] = state.Position(cell, points[point]);
                for (var field = 0; field < jets.Length; field++)
                {
                    for (var i = 0; i <= order; i++)
                        variables[ParsedScheme.JetVariable(field, i)] = jets[field][i].Value(cell, legendre[point]);
                }

                foreach (var (place, values) in nonlocal)
                    variables[place] = values.Value(cell, legendre[point]);
                visit(variables, cell, point);
            }
        }
    }

    /// <summary>Taken roughly, it is exact only for a quadratic density, and still far more accurate than the solution.</summary>
    public static double Integrate(
        this BoundEquation equation, ParsedInvariant invariant, Snapshot state, bool magnitude = false, bool roughly = false)
    {
        double Counted(double value) => magnitude ? Math.Abs(value) : value;
        var power = roughly ? 2 : Math.Min(invariant.Density.Degree(Jet.Is) ?? 4, 8);
        var basis = SampledBasis.Of(0, power * state.Degree / 2 + 1);
        var total = 0.0;
        void Add(double[] variables, int cell, int point) =>
            total += basis.Weights[point] * state.Width(cell) / 2 * Counted(invariant.DensityTape.Evaluate(variables));
        var calls = equation.IsLocal ? null : Nonlocals.In(invariant.Density);
        equation.Visit(state, Math.Max(0, Jet.Order(invariant.Density)), basis.Nodes, Add, calls);
        return total;
    }

    /// <summary>An integrand with a derivative above the degree would be reported as nonsense, so it is left out.</summary>
    public static IReadOnlyDictionary<string, double> Measure(this BoundEquation equation, Snapshot state)
    {
        var values = new OrderedDictionary<string, double>();
        foreach (var invariant in equation.Scheme.Invariants.Where(invariant => Jet.Order(invariant.Density) <= state.Degree))
            values[invariant.Name] = equation.Integrate(invariant, state);
        return values;
    }
}
