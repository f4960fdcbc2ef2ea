using Undular.Schemes;

namespace Undular.Pilot.Survey;

/// <summary>Finds the side of its zero on which the data keep a degenerate term.</summary>
internal static class DataSide
{
    /// <summary>
    /// Data from an earlier run undershoot a little, so this share of the gauge's size does not count as a change of
    /// sign.
    /// </summary>
    const double Undershoot = 1e-3;

    /// <summary>The times at which an exact solution or the boundary data are looked at.</summary>
    const int Times = 16;

    /// <returns>1 or −1, or 0 if the term is to be solved as written.</returns>
    public static double Of(SurveyedProblem problem, string setting)
    {
        var equation = problem.Equation;
        var extension = Array.Find(equation.Scheme.Extensions, candidate => candidate.Setting == setting)!;
        var term = extension.Term;

        // Under a higher term the solution is free to cross.
        if (equation.Masses[term.Row].Order > 0
            || Array.Exists(equation.Terms, other => other != term && other.Row == term.Row && other.Order >= term.Order))
            return 0;

        var variables = equation.NewVariables();
        double least = 0, most = 0, slope = 0;
        foreach (var (x, time, u) in Values(problem, term.Row))
        {
            (variables[ParsedScheme.X], variables[ParsedScheme.Time], variables[ParsedScheme.JetVariable(term.Row)]) = (x, time, u);
            var gauge = extension.GaugeTape.Evaluate(variables);
            if (double.IsFinite(gauge))
                (least, most, slope) = (Math.Min(least, gauge), Math.Max(most, gauge), extension.Slope.Evaluate(variables));
        }

        var (leastRate, mostRate) = problem.Exact is null ? Forcing.Range(problem, term.Row) : default;
        var (towards, against) = slope >= 0 ? (mostRate, leastRate) : (-leastRate, -mostRate);
        var goesUp = most > -Undershoot * least || towards > 0;
        var goesDown = least < -Undershoot * most || against < 0;
        return goesUp == goesDown ? 0 : goesUp ? 1 : -1;
    }

    /// <summary>The values that the data give u.</summary>
    static IEnumerable<(double X, double Time, double U)> Values(SurveyedProblem problem, int field)
    {
        var places = Features.Samples(problem.Initial[field].Features.Panels, problem.Posed.Domain, least: 512);
        var values = places.Select(x => (x, problem.StartTime, problem.Initial[field].Function(x)));
        var times = Features.Samples([.. problem.Stops.Select(stop => stop.Time)], problem.Posed.Times, Times);
        if (problem.Exact?.Fields[field] is { } exact)
        {
            var points = places.Select((x, i) => (X: x, Time: times[i % times.Count]));
            values = values.Concat(points.Select(at => (at.X, at.Time, exact.Evaluate(at.X, at.Time))));
        }

        if (problem.Posed.Ends is not { } ends)
            return values;
        return values.Concat(
            from right in (bool[])[false, true]
            from condition in ends[right].Conditions
            where condition.Quantity == problem.Equation.Scheme.Unknowns[field]
            from time in times
            select (ends[right].Position, time, condition.Value(time)));
    }
}
