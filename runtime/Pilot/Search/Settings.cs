using System.Runtime.Intrinsics;
using Undular.Engine.Runs;
using Undular.Pilot.Survey;

namespace Undular.Pilot.Search;

/// <summary>Turns choices into all that a run must be told.</summary>
internal static class Settings
{
    public const double DefaultTolerance = 1e-8;

    /// <summary>With fewer unknowns for each thread, handing over a loop costs more than sharing it saves.</summary>
    const int UnknownsPerThread = 12_000;

    /// <summary>
    /// When anything depends on t, a run takes at least this many steps, so that error control samples the data well.
    /// </summary>
    const int LeastSteps = 50;

    /// <summary>Over more Adams steps than this, the slow growth of waves costs more than the fifth value gains.</summary>
    const double ManyFixedSteps = 1e5;

    /// <summary>A solution that starts from nothing is measured against this share of its data's size.</summary>
    const double ShareOfData = 1e-3;

    /// <summary>
    /// One that decays is measured against this share of its peak, and smaller values than the next share are dropped.
    /// </summary>
    const double ShareOfPeak = 1e-6, NegligibleShare = 1e-50;

    /// <summary>Much below this, numbers are denormal: slow, and short of digits.</summary>
    public const double Smallest = 1e-290;

    /// <param name="problem">The problem.</param>
    /// <param name="options">Options that leave neither the resolution nor the stepper open.</param>
    public static RunSettings Of(SurveyedProblem problem, SolverOptions options)
    {
        // What the equation can magnify again must be followed that much further down.
        var shrinking = Math.Exp(-problem.Amplification);
        var startsFromNothing = problem.InitialSize < ShareOfData * problem.Amplitude;
        var stops = options.Step is null ? problem.Stops : Array.FindAll(problem.Stops, stop => stop.IsSwitch);
        var settings = new RunSettings
        {
            Space = options.Space,
            Stepper = options.Stepper,
            Duration = problem.Duration,
            Step = options.Step,
            Tolerance = options.Step is null ? options.Tolerance ?? DefaultTolerance : 0,
            IsCautious = problem.Duration / options.Step > ManyFixedSteps,
            LongestStep = LongestStep(problem),
            LeastScale = (startsFromNothing ? ShareOfData * problem.Amplitude : Smallest / ShareOfPeak, ShareOfPeak * shrinking),
            Negligible = Math.Max(Smallest, NegligibleShare * problem.Amplitude * shrinking),
            Stops = Array.ConvertAll(stops, stop => stop with { Time = stop.Time - problem.StartTime }),
            Snapshots = options.Snapshots,
            IsWide = options.WideVectors ?? Vector512.IsHardwareAccelerated,
        };
        return settings.On(options.Space, options);
    }

    /// <summary>A run that is ready to step, for those who measure the engine itself.</summary>
    public static Integration Start(Problem problem, SolverOptions options)
    {
        var surveyed = Surveyor.Survey(problem);
        return new(surveyed.Posed, Of(surveyed, Choices.Completed(surveyed, options)));
    }

    /// <summary>The same run at another resolution.</summary>
    public static RunSettings On(this RunSettings settings, Discretisation space, SolverOptions given)
    {
        var mostThreads = Math.Min(given.Threads ?? int.MaxValue, Environment.ProcessorCount);
        settings = settings with { Space = space };
        return settings with { Threads = Math.Clamp(settings.Unknowns / UnknownsPerThread, 1, mostThreads) };
    }

    public static double LongestStep(SurveyedProblem problem) =>
        problem.Posed.DependsOnTime ? problem.Duration / LeastSteps : problem.Duration;

    /// <summary>The user's options, with a run's choices filled in.</summary>
    public static SolverOptions Filled(this SolverOptions given, RunSettings settings) => given with
    {
        Space = settings.Space,
        Stepper = settings.Stepper,
        Step = settings.Step,
        Tolerance = settings.Step is null ? settings.Tolerance : null,
        Checkpoints = null,
    };
}
