using System.Runtime.Intrinsics;
using Undular.Engine.Runs;
using Undular.Engine.Space;
using Undular.Pilot.Control;
using Undular.Pilot.Survey;

namespace Undular.Pilot.Planning;

/// <summary>What a run must be told that the problem itself decides.</summary>
internal static class RunDefaults
{
    /// <summary>The tolerance of a run at a given resolution, with no accuracy.</summary>
    public const double Tolerance = 1e-8;

    /// <summary>The error that such a run is taken to aim at, as a share of the solution's size.</summary>
    public const double Share = 1e-7;

    /// <summary>
    /// When anything depends on t, a run takes at least this many steps, so that error control samples the data well.
    /// </summary>
    public const int LeastSteps = 50;

    /// <summary>A solution that starts from nothing is measured against this share of its data's size.</summary>
    const double ShareOfData = 1e-3;

    /// <summary>
    /// One that decays is measured against this share of its peak, and smaller values than the next share are dropped.
    /// </summary>
    const double ShareOfPeak = 1e-6, NegligibleShare = 1e-50;

    /// <summary>A first step is between these shares of the run, and turns no wave of the data by more than the last, in radians.</summary>
    const double LeastFirstShare = 1e-15, MostFirstShare = 1e-3, FirstTurn = 0.3;

    /// <param name="problem">The problem.</param>
    /// <param name="options">Options that leave neither the resolution nor the stepper open.</param>
    public static RunSettings Of(SurveyedProblem problem, SolverOptions options)
    {
        // What the equation can magnify again must be followed that much further down.
        var shrinking = Math.Exp(-problem.Amplification);
        var startsFromNothing = problem.InitialSize < ShareOfData * problem.Amplitude;
        var leastScale = startsFromNothing ? ShareOfData * problem.Amplitude : SolverLimits.Smallest / ShareOfPeak;
        var stops = options.Step is null ? problem.Stops : Array.FindAll(problem.Stops, stop => stop.IsSwitch);
        var mayStride = options.Step is not null || (options.Stepper.IsExponential() && problem.StopCondition is null);
        return new RunSettings
        {
            Space = Resolution.Of(options.Space),
            Fields = problem.Equation.Fields,
            Stepper = options.Stepper,
            Duration = problem.Duration,
            Step = options.Step,
            Tolerance = options.Step is null ? options.Tolerance ?? Tolerance : 0,
            LongestStep = options.Step is null ? LongestStep(problem, options) : problem.Duration,
            FirstStepShare = mayStride ? MostFirstShare : FirstStepShare(problem),
            LeastScale = (leastScale, ShareOfPeak * shrinking),
            Negligible = Math.Max(SolverLimits.Smallest, NegligibleShare * problem.Amplitude * shrinking),
            Stops = Array.ConvertAll(stops, stop => stop with { Time = stop.Time - problem.StartTime }),
            Snapshots = options.Snapshots,
            OutputTimes = OutputCheck.Elapsed(problem, options),
            Sampling = options.Measures is null ? null : problem.Sampling,
            StopCondition = problem.StopCondition,
            MostThreads = Math.Min(options.Threads ?? int.MaxValue, Environment.ProcessorCount),
            IsWide = options.WideVectors ?? Vector512.IsHardwareAccelerated,
        };
    }

    /// <summary>A run at a given resolution that is ready to step, for those who measure the engine itself.</summary>
    public static Integration Start(Problem problem, SolverOptions options)
    {
        var surveyed = Surveyor.Survey(problem);
        var (plan, level) = (new Plan(surveyed, options, Share), new Level(Share, Share));
        return new(surveyed.Posed, plan.Settings(plan.Candidates(level)[0], level));
    }

    /// <summary>The user's options, with the choices that repeat a run filled in.</summary>
    public static SolverOptions Filled(this SolverOptions given, RunRecord run)
    {
        var settings = run.Settings;
        var space = settings.Space.Method;
        if (settings.SpaceTolerance is { } tolerance && given.Space is DiscontinuousGalerkin method)
        {
            var cells = run.Snapshots[^1].Cells;
            space = method with { Degree = settings.Degree, Tolerance = tolerance, Cells = cells, ReportedCells = cells };
        }

        return given with
        {
            Space = space,
            Stepper = settings.Stepper,
            Step = settings.Step,
            Tolerance = settings.Step is null ? settings.Tolerance : null,
            Norm = ShockSigns.HoldsJump(run) ? given.Norm ?? AccuracyNorm.Mean : given.Norm,
            Checkpoints = null,
        };
    }

    static double LongestStep(SurveyedProblem problem, SolverOptions options)
    {
        var share = (options.Tolerance ?? Tolerance) / StepperTraits.Of(options.Stepper).ToleranceShare;
        var longest = options.Stepper == Stepper.SspRk3Oe ? UncontrolledStep(problem, share) : problem.Duration;
        return problem.Posed.DependsOnTime ? SourceStep.Of(problem, share, Math.Min(longest, problem.Duration / LeastSteps)) : longest;
    }

    /// <summary>Steps with no estimate must follow the reactions by themselves. One of z radians errs by z⁴/24.</summary>
    static double UncontrolledStep(SurveyedProblem problem, double share)
    {
        var longestWave = problem.DampsEveryWave ? default : problem.Waves.Samples.FirstOrDefault();
        var turns = Math.Max(1, problem.Duration * Math.Max(longestWave.Frequency, longestWave.Growth));
        return problem.Duration * Math.Min(Math.Cbrt(24 * share / turns) / turns, 1.0 / LeastSteps);
    }

    /// <summary>An implicit step that is long damps a fast oscillation, and its own estimate of the error with it.</summary>
    static double FirstStepShare(SurveyedProblem problem)
    {
        var (left, right) = problem.Posed.Domain;
        double Narrowest(double[] panels) => panels.Prepend(left).Zip(panels.Append(right), (from, to) => to - from).Min();
        var width = problem.StartsRough ? right - left : problem.Initial.Min(shape => Narrowest(shape.Features.Panels));
        return Math.Clamp(FirstTurn / (problem.Waves.FrequencyUpTo(Math.Tau / width) * problem.Duration), LeastFirstShare, MostFirstShare);
    }
}
