using Undular.CompilerServices;
using Undular.Schemes;

namespace Undular.Pilot.Survey;

/// <summary>Finds how much an equation can magnify a small value, which decides how small a value may be dropped.</summary>
internal static class Amplification
{
    /// <summary>Growth is sought down to waves of this share of the domain.</summary>
    const double ShortestWave = 1e-4;

    const int PointsInPanel = 8;

    /// <summary>The logarithm of the factor: the integral from a time to the end, of the fastest growth about u = 0.</summary>
    public static double Of(SurveyedProblem problem, double? from = null)
    {
        var start = from ?? problem.StartTime;
        if (problem.IsBounded)
            return 0;
        if (problem.Equation.HasConstantCoefficients)
            return Rate(problem, 0, start) * (problem.EndTime - start);

        var times = Quadrature(problem, start);
        var places = Forcing.Places(problem, times.Count);
        return times.Sum(time => time.Weight * places.Max(x => Rate(problem, x, time.At)));
    }

    /// <summary>A Gauss rule between each two stops, so that a burst of growth counts in full however brief it is.</summary>
    static List<(double At, double Weight)> Quadrature(SurveyedProblem problem, double start)
    {
        if (!problem.Equation.UsesTime)
            return [(start, problem.EndTime - start)];
        var rule = SampledBasis.Of(0, PointsInPanel);
        double[] edges = [start, .. problem.Stops.Select(stop => stop.Time).Where(time => time > start), problem.EndTime];
        return
        [
            .. from panel in edges.Zip(edges.Skip(1), (begin, end) => (Start: begin, Length: end - begin))
               from point in Enumerable.Range(0, rule.Points)
               select (panel.Start + panel.Length * rule.Fraction(point), panel.Length * rule.Weights[point] / 2),
        ];
    }

    static double Rate(SurveyedProblem problem, double x, double time)
    {
        var symbol = LinearSymbol.OfLeading(problem.Equation, States.AtRest(problem.Equation, x, time));
        var c = symbol.Coefficients;
        var isDamped = problem.Equation.IsLocal && symbol is { Fields: 1, Inertia: null } && c[0, 0, 2] <= 0 && c[0, 0, 4] >= 0
            && c[0, 0, 6] <= 0;
        var rate = isDamped ? -c[0, 0, 0] : symbol.GreatestGrowth(Math.Tau / (ShortestWave * problem.Posed.Length));
        return rate > 0 && double.IsFinite(rate) ? rate : 0;
    }
}
