using Undular.Schemes;
using Undular.Symbolic;

namespace Undular.Pilot.Survey;

/// <summary>Parts a run where an end's conditions change their kind, as when an insulated end is put in ice.</summary>
internal static class Spells
{
    /// <summary>A coefficient vanishes between two switches if it is zero at these shares of the way.</summary>
    static readonly double[] Shares = [0.11, Features.GoldenShare, 0.93];

    /// <summary>The conditions from each time on, without the terms that then drop out.</summary>
    public static (double From, EndCondition[] Conditions)[] Of(SurveyedProblem problem, EndCondition[] conditions)
    {
        if (!Array.Exists(conditions, condition => condition.Quantity.Has(Jet.T)))
            return [(double.NegativeInfinity, conditions)];

        double[] times = [problem.StartTime, .. problem.Stops.Where(stop => stop.IsSwitch).Select(stop => stop.Time), problem.EndTime];
        List<(double From, EndCondition[] Conditions)> spells = [];
        foreach (var (from, to) in times.Zip(times.Skip(1)).Where(spell => spell.Second - spell.First > 1e-12 * problem.Duration))
        {
            var now = Array.ConvertAll(conditions, each => each with { Quantity = Between(problem.Equation, each.Quantity, from, to) });
            if (spells.Count == 0 || !now.SequenceEqual(spells[^1].Conditions))
                spells.Add((spells.Count == 0 ? double.NegativeInfinity : from, now));
        }

        return [.. spells];
    }

    /// <summary>The conditions of each spell, with their coefficients as they are at one time within it.</summary>
    public static IEnumerable<EndCondition[]> Frozen(SurveyedProblem problem, (double From, EndCondition[] Conditions)[] spells) =>
        spells.Zip(spells.Skip(1).Select(next => next.From).Append(problem.EndTime), (spell, to) =>
        {
            var time = Rational.From(double.Lerp(Math.Max(spell.From, problem.StartTime), to, Features.GoldenShare));
            return Array.ConvertAll(spell.Conditions, each => each with { Quantity = each.Quantity.Substitute(Jet.T, time) });
        });

    static Expr Between(BoundEquation equation, Expr quantity, double from, double to)
    {
        bool Drops(Expr jet)
        {
            var (slope, variables) = (equation.Scheme.Compile(quantity.Derivative(jet)), equation.NewVariables());
            variables.AsSpan(ParsedScheme.U..ParsedScheme.JetVariable(equation.Fields)).Fill(Features.GoldenShare);
            return Array.TrueForAll(Shares, share =>
            {
                variables[ParsedScheme.Time] = double.Lerp(from, to, share);
                return slope.Evaluate(variables) == 0;
            });
        }

        return quantity.Substitute(name => Jet.Is(name) && Drops(Expr.Symbol(name)) ? Expr.Zero : null);
    }
}
