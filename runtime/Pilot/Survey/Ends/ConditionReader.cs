using Undular.Schemes;
using Undular.Symbolic;

namespace Undular.Pilot.Survey;

/// <summary>Turns the conditions as the user gave them into real ones on the fields.</summary>
internal sealed class ConditionReader(Problem problem, BoundEquation equation, Lazy<Scope> scope)
{
    UnknownSet Layout => equation.Layout;

    public (EndCondition[] Left, EndCondition[] Right) Read() =>
        (Read(problem.Boundary.Left, "Left", problem.Domain.Left), Read(problem.Boundary.Right, "Right", problem.Domain.Right));

    EndCondition[] Read(IReadOnlyList<Condition> given, string side, double x)
    {
        var setting = $"Boundary.{side}";
        Require.That(!given.Contains(null), setting, "One of the conditions is null. Leave it out.");
        return [.. given.SelectMany(condition => Read(condition, setting, x)).OrderBy(condition => Jet.Order(condition.Quantity))];
    }

    List<EndCondition> Read(Condition condition, string setting, double x)
    {
        if (condition == Condition.Open)
        {
            Require.That(
                equation.IsExplicit || equation.Order > 1,
                setting,
                "An end cannot be open beside a constraint, or under a time derivative that cannot be solved for. Write out what a "
                + "constraint defines, as in (p/0.4 + rho*u^2/2)_t, or give conditions, such as u_t + c*u_x = 0.");
            Require.That(
                equation.IsFirstOrder,
                setting,
                "An end can be open only in an equation or system of first order in x and t. Give conditions, such as u_t + c*u_x = 0.");
            return [.. equation.Scheme.Unknowns.Select(field => new EndCondition(Jet.Of(field, 1), _ => 0, Varies: false))];
        }

        var (re, im) = Complexes.Parts(condition.Text is { } text ? Parse(text, condition, setting) : Derivative(condition, setting));
        List<EndCondition> real = [];
        var history = condition is { Value: { } given, Varies: true } && equation.Info.IsBackward
            ? ReversedData.History(given)
            : condition.Value;
        foreach (var (part, value) in ((Expr, Func<double, double>?)[])[(re, history), (im, null)])
        {
            var residual = part.Substitute(Jet.X, Rational.From(x)).Expand();
            var quantity = residual.Where(term => term.Has(Jet.Is));

            // A part may be empty, and a flux such as x*u_x may vanish at the end by itself.
            if (residual.IsZero && value is null && (re.Has(Jet.Is) || im.Has(Jet.Is)))
                continue;
            Require.That(!quantity.IsZero, setting, real.Count > 0
                ? $"The condition '{condition.Text}' is complex, but its unknowns are real. Make them complex, or the condition real."
                : $"The condition '{condition.Text}' holds none of the unknowns, {Layout.Listed}, at x = {x}. Give one that does.");
            foreach (var field in Jet.Fields(quantity).Except(equation.Scheme.Unknowns))
                throw OnTimeDerivative(condition, setting, field);
            real.Add(InFields(WithValue(quantity, equation.FormulaOf(quantity - residual), value, condition.Varies), x));
        }

        return real;
    }

    /// <summary>A zero slope only says that a field is left free, and a quotient vanishes with its top, as u does at a wall.</summary>
    EndCondition InFields(EndCondition typed, double x)
    {
        var isZero = !typed.Varies && typed.Value(problem.StartTime) == 0;
        if (equation.Recasting is not { } recasting || (isZero && Jet.Order(typed.Quantity) == 1 && typed.Quantity.Symbols.Count == 1))
            return typed;
        var quantity = equation.WithValues(recasting.InFields(typed.Quantity)).Substitute(Jet.X, Rational.From(x));
        return typed with { Quantity = isZero ? Expr.Product(quantity.Factors.Where(factor => !(factor.Exponent.Integer < 0))) : quantity };
    }

    static InvalidProblemException OnTimeDerivative(Condition condition, string setting, Expr field) => new(
        setting,
        $"The condition '{condition.Text}' uses {field}, which is not supported: "
        + "a condition may hold only time derivatives that are lower than the equation's own.");

    static EndCondition WithValue(Expr quantity, Formula written, Func<double, double>? value, bool varies) =>
        value is null ? new(quantity, written.AtPoint(0), written.UsesT)
        : written.Expression.IsZero ? new(quantity, value, varies)
        : new(quantity, t => value(t) + written.Evaluate(0, t), Varies: true);

    Expr Derivative(Condition condition, string setting)
    {
        Require.That(
            condition.Derivative is >= 0 and <= Jet.MaxOrder,
            setting,
            "A condition's derivative must be 0 for u, 1 for u_x, 2 for u_xx or 3 for u_xxx.");
        Require.That(
            Layout.Counted.Length == 1,
            setting,
            $"The unknowns are {Layout.Listed}, so a condition must name one, as in new Condition(\"{Layout.All[0].Name} = 0\").");
        return Enumerable.Range(0, condition.Derivative)
            .Aggregate(equation.Scheme.UnknownsByName()[Layout.Counted[0].Name], (jet, _) => jet.Dx());
    }

    Expr Parse(string text, Condition condition, string setting)
    {
        try
        {
            var names = condition.Parameters is { } further ? scope.Value.Under(further) : scope.Value;
            var parsed = names.Parse(text, Dialect.Pde, equation.Scheme.UnknownsByName());
            if (parsed.Context.RealUnderBar is { } refusal)
                throw refusal;
            return parsed.Numeric(equation.Info.IsBackward ? Jet.Reversed(parsed.Expression) : parsed.Expression);
        }
        catch (SyntaxException fault)
        {
            throw new InvalidProblemException(
                setting, $"The condition '{text}' cannot be read at column {fault.Column}: {fault.Message}");
        }
    }
}
