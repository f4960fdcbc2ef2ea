using Undular.CompilerServices;
using Undular.Formulas;
using Undular.Pilot.Survey;
using Undular.Symbolic;

namespace Undular.Schemes;

/// <summary>A scheme with values for its parameters.</summary>
internal sealed class BoundEquation
{
    public BoundEquation(CompiledEquation compiled)
    {
        (Compiled, Scheme) = (compiled, ParsedScheme.Of(compiled.Scheme));
        for (var i = 0; i < compiled.Parameters.Length; i++)
        {
            var name = compiled.Scheme.Parameters[i];
            Require.That(double.IsFinite(compiled.Parameters[i]), $"Parameters.{name}", $"The parameter {name} is {compiled.Parameters[i]}. Give it a finite value.");
        }

        foreach (var term in Scheme.Terms)
            Require.That(double.IsFinite(Evaluate(term.Size)), "Equation", $"With these parameters the term {term.Text} has a coefficient that is not finite. Look for a division by zero.");
        Mu = Evaluate(Scheme.Mu);
        Require.That(Mu >= 0 && double.IsFinite(Mu), "Equation", $"The equation is ill-posed: the μ of −μ u_xxt is {Mu}. Make it positive.");
        Terms = Array.FindAll(Scheme.Terms, term => Evaluate(term.Size) != 0);
        foreach (var term in Terms)
            Order = Math.Max(Order, term.Order);
    }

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

    public Formula? DeclaredExact => Info.Exact is null ? null : new(Parser.ParseScheme(Info.Exact), Info.Parameters.Zip(Compiled.Parameters).ToDictionary());

    public double[] NewVariables() => Scheme.NewVariables(Compiled.Parameters);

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

    /// <summary>An integrand with a derivative above the degree would be reported as nonsense, so it is left out.</summary>
    public IReadOnlyDictionary<string, double> Measure(Snapshot state)
    {
        var values = new OrderedDictionary<string, double>();
        foreach (var invariant in Scheme.Invariants.Where(invariant => Jet.Order(invariant.Density) <= state.Degree))
            values[invariant.Name] = Integrate(invariant, state);
        return values;
    }
}
