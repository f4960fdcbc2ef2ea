using Undular.Schemes;

namespace Undular.Pilot.Survey;

/// <summary>Finds how much an equation can magnify a small value, which decides how small a value may be dropped.</summary>
internal static class Amplification
{
    /// <summary>Growth is sought down to waves of this share of the domain.</summary>
    const double ShortestWave = 1e-4;

    /// <summary>The logarithm of the factor: the integral from a time to the end, of the fastest growth about u = 0.</summary>
    public static double Of(SurveyedProblem problem, double start = 0)
    {
        if (problem.IsCertified)
            return 0;
        if (problem.Equation.HasConstantCoefficients)
            return Rate(problem, 0, 0) * (problem.EndTime - start);

        var places = Forcing.Places(problem);
        var times = Forcing.Times(problem);
        double total = 0, from = 0;
        for (var i = 0; i < times.Count; i++)
        {
            var to = i + 1 < times.Count ? (times[i] + times[i + 1]) / 2 : problem.EndTime;
            total += Math.Max(0, to - Math.Max(from, start)) * places.Max(x => Rate(problem, x, times[i]));
            from = to;
        }

        return total;
    }

    static double Rate(SurveyedProblem problem, double x, double time)
    {
        var symbol = LinearSymbol.Of(problem.Equation, u: 0, x, time);
        var c = symbol.Coefficients;
        var isDamped = c[2] <= 0 && c[4] >= 0 && c[6] <= 0;
        var rate = isDamped ? -c[0] : symbol.GreatestGrowth(Math.Tau / (ShortestWave * problem.Posed.Length));
        return rate > 0 && double.IsFinite(rate) ? rate : 0;
    }
}
