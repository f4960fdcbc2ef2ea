using System.Numerics;
using Undular.Schemes;
using static System.FormattableString;

namespace Undular.Pilot.Survey;

/// <summary>Refuses a system under which ever shorter waves grow ever faster, about any state in its initial data.</summary>
internal static class ShortWaves
{
    /// <summary>Wave numbers rise by a factor of ten so many times, from the longest wave's.</summary>
    const int Decades = 10;

    /// <summary>A real part below this share of the largest rate may be round-off, which a double eigenvalue magnifies.</summary>
    const double Noise = 1e-7;

    public static void Check(SurveyedProblem problem)
    {
        foreach (var variables in States(problem))
        {
            var symbol = LinearSymbol.Of(problem.Equation, variables);
            if (!symbol.IsFinite || Runaway(symbol, problem.Posed.Length) is not var (waveNumber, growth))
                continue;
            if (!IsFrozenExactly(problem) && !IsOfLeadingOrder(symbol, waveNumber))
                continue;
            var place = problem.Equation.IsConstantLinear
                ? ""
                : Invariant($" about the initial data near x = {variables[ParsedScheme.X]:G4}");
            throw new InvalidProblemException(
                "Equation",
                $"The equation is ill-posed{place}: the shorter a wave, the faster it grows. "
                + Invariant($"At wave number {waveNumber:G2} the rate is {growth:G2}. ")
                + $"Check the signs of the highest terms, {Highest(problem.Equation)}, "
                + "or add a term of higher order that holds short waves back.");
        }
    }

    static bool Varies(ParsedTerm term) => term.Order > 0 && Array.Exists(term.Slopes, slope => slope.Has(Symbolic.Jet.Varies));

    /// <summary>
    /// Otherwise growth of a lower order may only be a wave's height changing as it travels, as it does towards a
    /// disc's centre.
    /// </summary>
    static bool IsFrozenExactly(SurveyedProblem problem) => problem.Posed.IsPeriodic && !Array.Exists(problem.Equation.Terms, Varies);

    /// <summary>Whether the growth of the fastest-growing wave keeps pace with its frequency.</summary>
    static bool IsOfLeadingOrder(LinearSymbol symbol, double waveNumber)
    {
        double ShareOfGrowth(double k)
        {
            var rates = new Complex[symbol.Fields];
            symbol.FindRates(k, rates);
            var fastest = rates.MaxBy(rate => rate.Real);
            return fastest.Real / fastest.Magnitude;
        }

        return ShareOfGrowth(waveNumber) > ShareOfGrowth(waveNumber / 10) / 2;
    }

    static string Highest(BoundEquation equation) =>
        string.Join(", ", equation.Terms.Where(term => term.Order == equation.Order).Select(term => term.Text));

    /// <summary>
    /// The last growth that stands clear of the noise, if it is still rising and nothing later is clearly below it.
    /// </summary>
    static (double WaveNumber, double Growth)? Runaway(LinearSymbol symbol, double length)
    {
        var samples = Enumerable.Range(0, Decades)
            .Select(decade => Math.Pow(10, decade) / length)
            .Select(k => (K: k, Rates: symbol.At(k)))
            .ToList();
        var last = samples.FindLastIndex(sample => sample.Rates.Growth > Noise * sample.Rates.Radius);
        if (last < 1)
            return null;
        var growth = samples[last].Rates.Growth;
        var rises = growth > 2 * samples[last - 1].Rates.Growth;
        var lasts = samples.Skip(last + 1).All(sample => sample.Rates.Growth + Noise * sample.Rates.Radius > 2 * growth);
        var isNearNoise = last == Decades - 1 || samples[last + 1].Rates.Growth > growth;
        return rises && lasts && isNearNoise ? (samples[last].K, growth) : null;
    }

    static IEnumerable<double[]> States(SurveyedProblem problem)
    {
        const int places = 32;
        var equation = problem.Equation;
        var variables = equation.NewVariables();
        variables[ParsedScheme.Time] = problem.StartTime;
        var samples = Array.Exists(equation.Terms, Varies)
            ? Features.Samples([], problem.Posed.Domain, places)
            : [double.Lerp(problem.Posed.Domain.Left, problem.Posed.Domain.Right, Features.GoldenShare)];
        foreach (var x in samples)
        {
            variables[ParsedScheme.X] = x;
            for (var field = 0; field < equation.Fields; field++)
                variables[ParsedScheme.JetVariable(field)] = problem.Initial[field].Function(x);
            yield return variables;
        }
    }
}
