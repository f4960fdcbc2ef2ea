using Undular.Engine.Runs;
using Undular.Schemes;

namespace Undular.Pilot.Survey;

/// <summary>
/// A coefficient that varies in time may have the wrong sign too briefly for any look at a run to fall on it. So runs stop, and
/// are looked at, where the first such spell would be worst if the solution kept its initial shape.
/// </summary>
internal static class IllPosedSpell
{
    const int MostSamples = 16_384;

    public static Stop[] AddStop(SurveyedProblem problem)
    {
        if (!ShortWaves.Varies(problem.Equation, name => name == "t"))
            return problem.Stops;
        var times = Forcing.Times(problem);
        var states = States.OfCoefficients(problem, Math.Max(WaveRates.Places, MostSamples / times.Count));
        var sizes = new double[problem.Equation.Fields];
        double Depth(double time)
        {
            states.ForEach(variables => variables[ParsedScheme.Time] = time);
            var ofSystem = problem.Equation.Fields > 1 || problem.Equation.Transforms
                ? ShortWaves.Check(problem, states, sizes)?.Depth
                : null;
            return ofSystem ?? states.Max(variables => WellPosedness.Backwardness(problem.Posed, variables));
        }

        var spell = times.Select(time => (Time: time, Depth: Depth(time)))
            .SkipWhile(sample => !(sample.Depth > 0))
            .TakeWhile(sample => sample.Depth > 0)
            .ToList();
        return spell.Count == 0
            ? problem.Stops
            : [.. problem.Stops.Append(new(spell.MaxBy(sample => sample.Depth).Time, IsSwitch: false)).OrderBy(stop => stop.Time)];
    }
}
