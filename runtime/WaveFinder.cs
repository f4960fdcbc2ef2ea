using System.Diagnostics;
using Undular.Pilot.Survey;
using Undular.Pilot.Verdict;
using Undular.Pilot.Waves;

namespace Undular;

/// <summary>
/// Finds steady, travelling and standing waves, and follows their branches. A problem's initial data are the guess, and its end time
/// plays no part. Calls share no state.
/// </summary>
public static class WaveFinder
{
    /// <summary>Finds the wave near a problem's initial data. It keeps their place, their phase and any free level at the ends.</summary>
    /// <param name="problem">The equation, the domain, the ends and the guess.</param>
    /// <param name="options">Which wave, and how well.</param>
    /// <param name="cancellationToken">Stops the search.</param>
    /// <exception cref="InvalidProblemException">The problem or the options are wrong.</exception>
    /// <exception cref="WaveNotFoundException">There is no wave near the guess.</exception>
    public static SteadyWave Find(Problem problem, WaveOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        return First(_ => problem, 0, options ?? new(), followed: null, cancellationToken).Wave;
    }

    /// <summary>Follows the waves from the options' speed towards another, round any fold.</summary>
    /// <param name="problem">The equation, the domain, the ends and the guess at the first wave.</param>
    /// <param name="options">The first wave.</param>
    /// <param name="to">Where to stop.</param>
    /// <param name="progress">Is told the share of the range that was covered.</param>
    /// <param name="cancellationToken">Once the first wave is found, it ends the branch and keeps what was found.</param>
    /// <exception cref="InvalidProblemException">The problem or the options are wrong.</exception>
    /// <exception cref="WaveNotFoundException">There is no first wave.</exception>
    public static WaveBranch FollowSpeed(
        Problem problem, WaveOptions options, double to, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(options);
        Require.That(!options.FindsSpeed, "Speed", "The speed cannot be both found and followed. Follow a parameter.");
        return Follow(_ => problem, options, Scalar.Speed, (options.Speed, to), progress, cancellationToken);
    }

    /// <summary>Follows the waves from the options' frequency towards another, round any fold.</summary>
    /// <inheritdoc cref="FollowSpeed"/>
    public static WaveBranch FollowFrequency(
        Problem problem, WaveOptions options, double to, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(options);
        Require.That(!options.FindsFrequency, "Frequency", "The frequency cannot be both found and followed. Follow a parameter.");
        return Follow(_ => problem, options, Scalar.Frequency, (options.Frequency, to), progress, cancellationToken);
    }

    /// <summary>Follows the waves as any number in the equation, the source or the conditions changes, round any fold.</summary>
    /// <param name="problemAt">The problem at each value. The first one's initial data are the guess.</param>
    /// <param name="options">Which waves, and how well.</param>
    /// <param name="range">The first value, and where to stop.</param>
    /// <param name="progress">Is told the share of the range that was covered.</param>
    /// <param name="cancellationToken">Once the first wave is found, it ends the branch and keeps what was found.</param>
    /// <exception cref="InvalidProblemException">The problem or the options are wrong.</exception>
    /// <exception cref="WaveNotFoundException">There is no first wave.</exception>
    public static WaveBranch FollowParameter(
        Func<double, Problem> problemAt, WaveOptions options, (double From, double To) range, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(problemAt);
        ArgumentNullException.ThrowIfNull(options);
        return Follow(problemAt, options, Scalar.Parameter, range, progress, cancellationToken);
    }

    static WaveBranch Follow(
        Func<double, Problem> family, WaveOptions options, Scalar followed, (double From, double To) range, IProgress<double>? progress,
        CancellationToken cancellation)
    {
        Require.That(
            double.IsNormal(range.To - range.From), "Range", $"A branch needs two different finite ends, not {range.From} and {range.To}.");
        var (problem, found, wave) = First(family, followed == Scalar.Parameter ? range.From : 0, options, followed, cancellation);
        var to = followed == Scalar.Parameter ? range.To : problem.Surveyed.Direction * range.To;
        return new Continuation(problem, found, followed, to).Follow(wave, progress);
    }

    static (WaveProblem Problem, FoundWave Found, SteadyWave Wave) First(
        Func<double, Problem> family, double parameter, WaveOptions options, Scalar? followed, CancellationToken cancellation)
    {
        var started = Stopwatch.GetTimestamp();
        try
        {
            var (problem, equations, guess) = WaveSurvey.Pose(family, parameter, options, cancellation);
            if (followed == Scalar.Speed)
                WaveSurvey.RequireTravel(problem);
            if (followed == Scalar.Frequency)
                WaveSurvey.RequireTurning(problem, guess);
            var found = WaveSearch.Find(problem, equations, guess);
            var elapsed = Stopwatch.GetElapsedTime(started);
            var stability = options.Stability ? StabilityCheck.Of(problem, found.Equations, found.Wave) : null;
            return (problem, found, WaveReport.Of(problem, found.Wave, stability, elapsed, WaveReport.Surprises(problem, guess, found)));
        }
        catch (InvalidProblemException refusal)
        {
            throw new InvalidProblemException(refusal.Setting, Presentation.Spoken(refusal.Message, family(parameter)));
        }
    }
}
