using Undular.CompilerServices;
using Undular.Formulas;
using Undular.Schemes;
using Undular.Symbolic;

namespace Undular.Engine.Space;

/// <summary>A supposed solution with its derivatives, and what is left when it is put into the PDE.</summary>
internal sealed class ExactSolution
{
    readonly BoundEquation equation;
    readonly Tape[] derivatives, ofRates;

    /// <summary>Each field's time derivative, unless every row is explicit.</summary>
    readonly Formula[] rates;
    readonly int order, massOrder;
    readonly double[] parameters;

    /// <param name="fields">A real formula for each field.</param>
    /// <param name="equation">The equation.</param>
    public ExactSolution(Formula[] fields, BoundEquation equation)
    {
        (Fields, this.equation, parameters) = (fields, equation, equation.NewVariables());
        massOrder = equation.MassOrder;
        order = Math.Max(Math.Max(1, equation.IsExplicit ? massOrder - 1 : massOrder), equation.DeclaredOrder);
        derivatives = Array.ConvertAll(fields, formula => formula.Derivatives(order, massOrder));
        rates = equation.IsExplicit ? [] : Array.ConvertAll(fields, formula => formula.With(formula.Expression.Derivative(Jet.T)));
        ofRates = Array.ConvertAll(rates, rate => rate.Derivatives(order));
    }

    public Formula[] Fields { get; }

    /// <summary>The number of values that <see cref="AddJets"/> writes.</summary>
    public int JetCount => equation.Scheme.Stepped * ParsedScheme.JetsPerField;

    public bool UsesT => Array.Exists(Fields, formula => formula.UsesT);

    /// <summary>Adds a multiple of each field's u, u_x, u_xx, … to the given values.</summary>
    public void AddJets(double x, double t, double weight, Span<double> jets)
    {
        Span<double> values = stackalloc double[order + 1];
        for (var field = 0; field < Fields.Length; field++)
        {
            Fields[field].Evaluate(derivatives[field], x, t, values);
            for (var i = 0; i <= order; i++)
                jets[field * ParsedScheme.JetsPerField + i] += weight * values[i];
            if (equation.Masses[field].Kind != RowKind.Implicit)
                continue;
            rates[field].Evaluate(ofRates[field], x, t, values);
            for (var i = 0; i <= order; i++)
                jets[equation.Scheme.CarrierOf(field) * ParsedScheme.JetsPerField + i] += weight * values[i];
        }
    }

    /// <summary>The left side of one field's equation, and the sum of the magnitudes of its terms.</summary>
    public (double Residual, double Size) Residual(int row, double x, double t)
    {
        Span<double> values = stackalloc double[order + 2 + massOrder / 2];
        Span<double> variables = stackalloc double[parameters.Length];
        parameters.CopyTo(variables);
        (variables[ParsedScheme.X], variables[ParsedScheme.Time]) = (x, t);
        double residual = 0, size = 0;
        void Add(double term) => (residual, size) = (residual + term, size + Math.Abs(term));
        for (var field = 0; field < Fields.Length; field++)
        {
            Fields[field].Evaluate(derivatives[field], x, t, values);
            values[..(order + 1)].CopyTo(variables[ParsedScheme.JetVariable(field)..]);
            if (field != row || equation.Masses[row].Kind != RowKind.Explicit)
                continue;
            var (mu, nu) = equation.Masses[row];
            Add(values[order + 1]);
            Add(mu == 0 ? 0 : -mu * values[order + 2]);
            Add(nu == 0 ? 0 : nu * values[order + 3]);
        }

        if (equation.Scheme.Inertias[row] is { } inertia)
            Add(InTime(inertia, equation.Masses[row].Kind, variables));
        foreach (var term in equation.Scheme.Terms)
        {
            if (term.Row == row)
                Add(term.ValueTape.Evaluate(variables));
        }

        return (residual, size);
    }

    double InTime(ParsedInertia inertia, RowKind kind, Span<double> variables)
    {
        var (x, t) = (variables[ParsedScheme.X], variables[ParsedScheme.Time]);
        if (kind == RowKind.Implicit)
        {
            var jets = variables.Slice(ParsedScheme.U, JetCount);
            jets.Clear();
            AddJets(x, t, weight: 1, jets);
            return inertia.ValueTape.Evaluate(variables);
        }

        Span<double> slopes = stackalloc double[inertia.Slopes.Length], values = stackalloc double[order + 1];
        inertia.Linearised.Evaluate(variables, slopes);
        var change = inertia.OwnChange.Evaluate(variables);
        for (var field = 0; field < Fields.Length; field++)
        {
            rates[field].Evaluate(ofRates[field], x, t, values);
            for (var i = 0; i <= massOrder; i++)
                change += slopes[field * ParsedScheme.JetsPerField + i] * values[i];
        }

        return change;
    }
}
