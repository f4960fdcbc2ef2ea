using Undular.CompilerServices;
using Undular.Formulas;
using Undular.Symbolic;

namespace Undular.Schemes;

/// <summary>A scheme with values for its parameters.</summary>
internal sealed class BoundEquation
{
    /// <param name="compiled">The scheme and its parameters.</param>
    /// <param name="settingOf">The value of each of the scheme's settings. The default is zero.</param>
    public BoundEquation(CompiledEquation compiled, Func<string, double>? settingOf = null)
    {
        Compiled = compiled;
        Scheme = ParsedScheme.Of(compiled.Scheme);
        Values = [.. compiled.Parameters, .. Info.Settings.Select(name => settingOf?.Invoke(name) ?? 0)];
        Mu = Evaluate(Scheme.Mu);
        Terms = Array.FindAll(Scheme.Terms, term => Evaluate(term.Size) != 0);
        foreach (var term in Terms)
            Order = Math.Max(Order, term.Order);
    }

    /// <summary>The parameters and then the settings, as kernels read them.</summary>
    public double[] Values { get; }

    public CompiledEquation Compiled { get; }

    public ParsedScheme Scheme { get; }

    public SchemeInfo Info => Compiled.Scheme;

    public double Mu { get; }

    public bool HasMass => Info.Mu != "0";

    /// <summary>The terms whose highest derivative has not dropped out, which decide the equation's order and signs.</summary>
    public ParsedTerm[] Terms { get; }

    /// <summary>The highest x-derivative among <see cref="Terms"/>.</summary>
    public int Order { get; }

    /// <summary>The highest x-derivative that any formula of the scheme may read.</summary>
    public int DeclaredOrder => Scheme.Terms.Length == 0 ? 0 : Scheme.Terms.Max(term => term.Order);

    public bool UsesTime => Array.Exists(Scheme.Stages, stage => stage.UsesTime);

    public bool NonStiffIsFreeOfU => Array.TrueForAll(Terms, term => term.Order > 1 || !(term.Flux.Has(Jet.Is) || term.Rest.Has(Jet.Is)));

    /// <summary>Whether x and t appear only in terms that are free of u.</summary>
    public bool HasConstantCoefficients => !AnySlopeHas(name => name is "x" or "t");

    /// <summary>Whether the equation is linear with constant coefficients, but for terms that are free of u.</summary>
    public bool IsConstantLinear => HasConstantCoefficients && !AnySlopeHas(Jet.Is);

    /// <summary>Whether the stiff part is linear, and the same at every x and t.</summary>
    public bool StiffIsConstant => Info.StiffIsLinear && !Array.Exists(Scheme.Terms, term => term.Order > 1 && term.Value.Has(Jet.X));

    public Formula? DeclaredExact => Info.Exact is null ? null : FormulaOf(Parser.ParseScheme(Info.Exact));

    /// <summary>An expression in x, t and the parameters.</summary>
    public Formula FormulaOf(Expr expression) => new(expression, Info.Parameters.Zip(Compiled.Parameters).ToDictionary());

    public double[] NewVariables() => Scheme.NewVariables(Values);

    public double Evaluate(Tape ofParameters) => ofParameters.Evaluate(NewVariables());

    /// <summary>The variables with x, t, u and u_x as they are at one end.</summary>
    public double[] AtEnd(Snapshot state, bool right)
    {
        var (variables, x) = (NewVariables(), state.Edges[right ? ^1 : 0]);
        (variables[ParsedScheme.X], variables[ParsedScheme.Time]) = (x, state.Time);
        (variables[ParsedScheme.U], variables[ParsedScheme.U + 1]) = (state.Evaluate(x), state.Derivative().Evaluate(x));
        return variables;
    }

    /// <summary>Visits points of each cell, with the variables set to x, t, and u and its derivatives there.</summary>
    /// <param name="state">The solution.</param>
    /// <param name="order">The highest derivative wanted.</param>
    /// <param name="points">Each point's ξ.</param>
    /// <param name="visit">Takes the variables, the cell and the point's index.</param>
    public void Visit(Snapshot state, int order, double[] points, Action<double[], int, int> visit)
    {
        var (variables, jets) = (NewVariables(), state.Jets(order));
        variables[ParsedScheme.Time] = state.Time;
        for (var cell = 0; cell < state.Cells; cell++)
        {
            for (var point = 0; point < points.Length; point++)
            {
                variables[ParsedScheme.X] = state.Position(cell, points[point]);
                for (var i = 0; i <= order; i++)
                    variables[ParsedScheme.U + i] = jets[i].Value(cell, points[point]);
                visit(variables, cell, point);
            }
        }
    }

    public double Integrate(ParsedInvariant invariant, Snapshot state)
    {
        var power = Math.Min(invariant.Density.Degree(Jet.Is) ?? 4, 8);
        var basis = SampledBasis.Of(0, power * state.Degree / 2 + 1);
        var total = 0.0;
        Visit(state, Math.Max(0, Jet.Order(invariant.Density)), basis.Nodes, (variables, cell, point) =>
            total += basis.Weights[point] * state.Width(cell) / 2 * invariant.DensityTape.Evaluate(variables));
        return total;
    }

    /// <summary>A step in u has no slope, and is neither linear nor constant.</summary>
    bool AnySlopeHas(Func<string, bool> isSought) => Array.Exists(Terms, term =>
        Array.Exists(term.Slopes, slope => slope.Has(isSought)) || term.Rest.Nodes().Exists(node => Jumps.IsStep(node) && node.Has(Jet.Is)));

    /// <summary>An integrand with a derivative above the degree would be reported as nonsense, so it is left out.</summary>
    public IReadOnlyDictionary<string, double> Measure(Snapshot state)
    {
        var values = new OrderedDictionary<string, double>();
        foreach (var invariant in Scheme.Invariants.Where(invariant => Jet.Order(invariant.Density) <= state.Degree))
            values[invariant.Name] = Integrate(invariant, state);
        return values;
    }
}
