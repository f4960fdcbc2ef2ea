using Undular.Schemes;
using Undular.Symbolic;

namespace Undular.Pilot.Survey;

/// <summary>The rate that the source and the terms that are free of u give to u = 0.</summary>
internal static class Forcing
{
    /// <summary>The least along either variable, and the number in all beyond which the places are thinned out.</summary>
    const int LeastSamples = 12, MostSamples = 16_384;

    /// <summary>Other terms may soon balance the forcing, so it is taken to act for no more than this share of the run.</summary>
    const double ActingShare = 0.02;

    /// <summary>How large the forcing could make a field, which matters when it starts from zero.</summary>
    public static double Reach(SurveyedProblem problem, int field)
    {
        var (least, most) = Range(problem, field);
        var size = Math.Max(-least, most);
        double[] switches =
            [problem.StartTime, .. problem.Stops.Where(stop => stop.IsSwitch).Select(stop => stop.Time), problem.EndTime];
        var spells = switches.Zip(switches.Skip(1), (from, to) => to - from).Where(spell => spell > 1e-12 * problem.Duration);
        return size * Math.Min(Math.Min(problem.TimeScale, spells.Min()), ActingShare * problem.Duration);
    }

    /// <summary>As a function of x and t, or null if a field has none.</summary>
    public static Func<double, double, double>? Of(SurveyedProblem problem, int field)
    {
        var terms = Array.FindAll(
            problem.Equation.Terms,
            term => term.Row == field && !term.IsSource && (term.Order == 0 || !term.Value.Has(Jet.Is)));
        var variables = problem.Equation.NewVariables();
        var mass = problem.Equation.Scheme.Inertias[field] is { } inertia
            ? problem.Equation.Scheme.Compile(inertia.SlopeOn(field, 0))
            : null;
        double Rate(double x, double time)
        {
            (variables[ParsedScheme.X], variables[ParsedScheme.Time]) = (x, time);
            var rate = problem.Posed.Source.Evaluate(field, x, time);
            foreach (var term in terms)
                rate -= term.ValueTape.Evaluate(variables);
            return mass?.Evaluate(variables) is { } factor && double.IsNormal(factor) ? rate / factor : rate;
        }

        return (problem.Posed.Source.IsNone && terms.Length == 0) || problem.Equation.IsConstraint(field) ? null : Rate;
    }

    public static (double Least, double Most) Range(SurveyedProblem problem, int field)
    {
        if (Of(problem, field) is not { } forcing)
            return (0, 0);
        var times = Times(problem);
        var places = Places(problem, times.Count);
        List<double> rates = [0, .. times.SelectMany(time => places.Select(x => forcing(x, time))).Where(double.IsFinite)];
        return (rates.Min(), rates.Max());
    }

    /// <summary>Places that see the features of the sources and coefficients, to be visited at a number of times.</summary>
    public static List<double> Places(SurveyedProblem problem, int times)
    {
        double[] panels = [.. problem.Shapes.Skip(problem.Equation.Fields).SelectMany(shape => shape.Features.Panels).Order()];
        var places = Features.Samples(panels, problem.Posed.Domain, LeastSamples);
        var stride = 1 + places.Count / Math.Max(LeastSamples, MostSamples / times);
        return [.. places.Where((_, index) => index % stride == 0)];
    }

    /// <summary>Times that see every pulse.</summary>
    public static List<double> Times(SurveyedProblem problem) => problem.Posed.DependsOnTime
        ? Features.Samples([.. problem.Stops.Select(stop => stop.Time)], problem.Posed.Times, LeastSamples)
        : [problem.StartTime];
}
