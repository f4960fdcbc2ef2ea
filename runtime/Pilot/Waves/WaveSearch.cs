using Undular.Numerics;
using static System.FormattableString;

namespace Undular.Pilot.Waves;

/// <summary>A wave, with the equations that single it out.</summary>
/// <param name="Wave">The wave.</param>
/// <param name="Equations">The equations.</param>
/// <param name="Correlation">Its correlation with the guess, once the levels at the ends are taken off both.</param>
internal sealed record FoundWave(CheckedWave Wave, WaveEquations Equations, double Correlation);

/// <summary>Gets from a rough guess to a wave: by Newton's method from the guess, and then from better and from rescaled starts.</summary>
internal static class WaveSearch
{
    /// <summary>A wave whose correlation with the guess is below this may be another than was meant.</summary>
    public const double Unlike = 0.5;

    /// <summary>A wave that has this correlation with the guess is the one that was meant.</summary>
    const double Alike = 0.9;

    static readonly double[] Rescalings = [2, 0.5, 4];

    /// <exception cref="WaveNotFoundException">No start led to a wave.</exception>
    public static FoundWave Find(WaveProblem problem, WaveEquations equations, WaveState guess)
    {
        List<WaveNotFoundException> failures = [];
        FoundWave? Try(WaveEquations held, WaveState start)
        {
            try
            {
                var wave = Refinement.Of(problem, held, start);
                var correlation = Correlation(problem, guess, wave.Fine);
                return correlation >= Unlike || !held.Symmetries.ReachesEnds(problem, guess, wave.Fine)
                    ? new(wave, held, correlation)
                    : throw new WaveNotFoundException(WaveCodes.NotSolitary, "Newton's method came to ripples that fill the domain.");
            }
            catch (WaveNotFoundException failure)
            {
                failures.Add(failure);
                return null;
            }
        }

        FoundWave? best = null;
        foreach (var start in Starts(problem, equations, guess))
        {
            if (Try(equations, start) is { } found && !(found.Correlation <= best?.Correlation))
                best = found;
            if (best?.Correlation >= Alike)
                return best;
        }

        // The ends, or a weak forcing, may break what looked like a symmetry. They then choose the place or the phase themselves.
        var symmetries = equations.Symmetries;
        if (best is null && equations.Free.Length == 0 && failures.Exists(failure => failure.Code == WaveCodes.Unbalanced))
        {
            var fewer = symmetries with { Translates = symmetries.Translates && problem.Posed.IsPeriodic, Phases = [] };
            if (Try(equations with { Symmetries = fewer }, guess) is { Correlation: >= Alike } found)
                return found;
        }

        var telling = failures.Find(failure => failure.Code is WaveCodes.Unbalanced or WaveCodes.NotSolitary);
        return best ?? throw Explained(problem, guess, telling ?? failures[0]);
    }

    static IEnumerable<WaveState> Starts(WaveProblem problem, WaveEquations equations, WaveState guess)
    {
        yield return guess;
        if (problem.IsFlat(guess))
            yield break;
        if (Petviashvili.Improve(problem, equations, guess) is { } improved && !problem.IsFlat(improved))
            yield return improved;
        foreach (var factor in Rescalings)
            yield return guess.Plus(factor - 1, problem.Deviation(guess));
    }

    static double Correlation(WaveProblem problem, WaveState guess, WaveState wave)
    {
        if (problem.IsFlat(guess))
            return 1;
        var weights = WaveEquations.GivenWeights(problem, wave.Edges);
        var (meant, found) = (problem.Deviation(problem.Transfer(guess, wave.Edges)), problem.Deviation(wave));
        var correlation = weights.Inner(meant, found) / (weights.Norm(meant) * weights.Norm(found));
        return double.IsFinite(correlation) ? correlation : 0;
    }

    static WaveNotFoundException Explained(WaveProblem problem, WaveState guess, WaveNotFoundException failure)
    {
        var options = problem.Options;
        var others = problem.IsFlat(guess) ? "" : " Taller and lower guesses did no better.";
        var advice = failure.Code switch
        {
            WaveCodes.Unbalanced when !options.FindsSpeed && !problem.Snapshot(guess).IsComplex =>
                "If the equation chooses the speed, as it does for a front, let the speed be found.",
            WaveCodes.Unbalanced when !options.FindsSpeed || !options.FindsFrequency =>
                "If the equation chooses the frequency or the speed, as gain and loss do, let them be found.",
            WaveCodes.Unresolved when options.Cells is not null => "Give more cells, or leave their number open.",
            WaveCodes.Unresolved => "The wave may have a corner or a jump, or be no wave of the equation at all.",
            _ when options.FindsSpeed || options.FindsFrequency =>
                "Give a guess nearer the wave. If there are waves for a whole range of speeds or frequencies, give one of them.",
            _ when options is { Speed: 0, Frequency: 0 } =>
                "There may be no such steady state. Give a speed or a frequency, or follow one from parameters at which it is known.",
            _ => Invariant($"There may be no such wave with speed {options.Speed:G6} and frequency {options.Frequency:G6}. ")
                + "Try other values or another guess, or follow a branch from a wave that is known.",
        };
        return new(failure.Code, $"No wave was found. {failure.Message}{others} {advice}");
    }
}
