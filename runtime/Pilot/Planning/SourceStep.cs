using Undular.Pilot.Survey;

namespace Undular.Pilot.Planning;

/// <summary>
/// The longest step that follows the sources. One that turns many times within a step seems to do nothing, to the step's own
/// estimate too, yet in resonance it adds up over the whole run.
/// </summary>
internal static class SourceStep
{
    const int Places = 12, Times = 12;

    /// <summary>Pulses and switches have their stops, so this many of the times may be passed over.</summary>
    const int Spared = 3;

    /// <summary>Steps shorten by this ratio, to the next share of the run at least.</summary>
    const double Ratio = 1.3, LeastShare = 1e-9;

    /// <summary>Below this share of a source's size, a difference is round-off.</summary>
    const double Noise = 1e-11;

    /// <summary>The sixth difference, which is taken over half steps.</summary>
    static readonly double[] Difference = [1, -6, 15, -20, 15, -6, 1];

    /// <param name="problem">The problem.</param>
    /// <param name="share">The error allowed over the run, as a share of each field's scale.</param>
    /// <param name="step">The longest that it may be.</param>
    public static double Of(SurveyedProblem problem, double share, double step)
    {
        if (!problem.Posed.DependsOnTime || problem.Given.ManufactureSource)
            return step;
        var all = Forcing.Places(problem, Times);
        List<double> places = [.. all.Where((_, index) => index % (1 + (all.Count - 1) / Places) == 0)];
        for (var field = 0; field < problem.Equation.Fields; field++)
        {
            if (Forcing.Of(problem, field) is not { } forcing)
                continue;
            var allowed = share * problem.ScaleOf(field) / Math.Min(problem.Response(0), problem.Duration);
            double Excess(double length) => Miss(problem, forcing, places, length) / allowed;

            // A wave that turns a whole number of times in one step does not in the next.
            var longest = step;
            while (step > LeastShare * problem.Duration && !(Excess(step) <= 1 && Excess(step / Ratio) <= 1))
                step /= Ratio;

            // It must shorten smoothly with the share, or two runs would take the same steps.
            if (step < longest)
                step *= Math.Min(Ratio, Math.Pow(Excess(step), -1.0 / (Difference.Length - 1)));
        }

        return step;
    }

    static double Miss(SurveyedProblem problem, Func<double, double, double> forcing, List<double> places, double step)
    {
        var span = step / 2 * (Difference.Length - 1);
        var misses = new double[Times];
        for (var time = 0; time < Times; time++)
        {
            var from = problem.StartTime + (problem.Duration - span) * ((time + 1) * Features.GoldenShare % 1);
            foreach (var x in places)
            {
                double sum = 0, size = 0;
                for (var i = 0; i < Difference.Length; i++)
                {
                    var term = Difference[i] * forcing(x, from + i * step / 2);
                    (sum, size) = (sum + term, size + Math.Abs(term));
                }

                misses[time] = Math.Abs(sum) > Math.Max(misses[time], Noise * size) ? Math.Abs(sum) : misses[time];
            }
        }

        Array.Sort(misses);
        return misses[^(1 + Spared)];
    }
}
