using Undular.Formulas;
using Undular.Schemes;

namespace Undular.Engine.Space;

/// <summary>A supposed solution with its derivatives, and what is left when it is put into the PDE.</summary>
internal sealed class ExactSolution
{
    readonly BoundEquation equation;
    readonly Tape[] derivatives;
    readonly int order, massOrder;
    readonly double[] parameters;

    /// <param name="fields">A real formula for each field.</param>
    /// <param name="equation">The equation.</param>
    public ExactSolution(Formula[] fields, BoundEquation equation)
    {
        (Fields, this.equation, parameters) = (fields, equation, equation.NewVariables());
        massOrder = equation.MassOrder;
        order = Math.Max(Math.Max(1, massOrder - 1), equation.DeclaredOrder);
        derivatives = Array.ConvertAll(fields, formula => formula.Derivatives(order, massOrder));
    }

    public Formula[] Fields { get; }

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
            if (field != row)
                continue;
            var (mu, nu) = equation.Masses[row];
            Add(values[order + 1]);
            Add(mu == 0 ? 0 : -mu * values[order + 2]);
            Add(nu == 0 ? 0 : nu * values[order + 3]);
        }

        foreach (var term in equation.Scheme.Terms)
        {
            if (term.Row == row)
                Add(term.ValueTape.Evaluate(variables));
        }

        return (residual, size);
    }
}
