using Undular.Engine.Runs;
using Undular.Pilot.Survey;

namespace Undular.Pilot.Search;

/// <summary>Chooses whatever the options leave open, and makes the runs.</summary>
internal static class Choices
{
    /// <summary>The tolerance that the user did not give stands for about this error, as a share of the solution's size.</summary>
    const double DefaultShare = 1e-7;

    public static bool NeedsSearch(SolverOptions options) => options.Accuracy is not null || Spaces.LeavesOpen(options.Space);

    public static Findings Make(
        SurveyedProblem problem, SolverOptions options, IReadOnlyList<IProbe> checks, Journal? journal,
        IProgress<double>? progress, CancellationToken cancellation)
    {
        var searches = NeedsSearch(options);
        List<IProbe> probes = [new Roughness(byCell: searches), .. checks];
        var runner = new Runner(problem, probes, journal, progress, cancellation);
        if (searches)
            probes.Add(new FastWaves());
        if (options is { Stepper: Stepper.Auto, Step: null, Tolerance: null })
            probes.Add(new StepperTrial(runner));

        var earlier = journal is { FirstFormatRuns.Count: > 0 } ? new FirstFormatSolve(problem, options, journal) : null;
        var findings = searches
            ? earlier?.FinishedSearch() ?? new AccuracySearch(runner, options).Solve()
            : new(earlier is null ? RunAsGiven(runner, options, journal) : runner.Run(earlier.Restore(), share: 1));
        if (findings.Run.IsFinished)
            runner.ReportDone();
        return findings;
    }

    /// <summary>The options with a degree, and with the stepper that suits a step or a tolerance that the user fixed.</summary>
    public static SolverOptions Completed(SurveyedProblem problem, SolverOptions options)
    {
        var space = options.Space with { Degree = options.Space.Degree ?? Degrees.First(problem, options, hasBreaks: false) };
        return options with
        {
            Space = space,
            Stepper = options.Stepper == Stepper.Auto ? ForGivenSteps(problem, space, options) : options.Stepper,
        };
    }

    /// <summary>
    /// A step or a tolerance means something else to each stepper, so only one that is exact may replace the implicit one.
    /// </summary>
    public static Stepper ForGivenSteps(SurveyedProblem problem, Discretisation space, SolverOptions options)
    {
        // Implicit steps on a linear problem leave about this much round-off.
        const double roundOff = 1e-12;
        var likeliest = Steppers.For(
            problem, space, options.Tolerance ?? (options.Step is null ? DefaultShare : roundOff), options.Snapshots)[0];
        return Steppers.IsExact(problem, likeliest) ? likeliest : Steppers.Implicit(problem, space);
    }

    static RunRecord RunAsGiven(Runner runner, SolverOptions options, Journal? journal)
    {
        var problem = runner.Problem;
        var settings = Settings.Of(problem, Completed(problem, options));

        // A run that began in checkpoint format 1 had the implicit stepper and no pauses. It keeps both, however often it is stopped.
        var inherited = settings with { Stepper = Steppers.Implicit(problem, settings.Space) };
        if (options.Stepper == Stepper.Auto && journal?.Find(inherited, mostAttempts: double.PositiveInfinity) is not null)
            return runner.Run(inherited, share: 1);
        if (options is not { Stepper: Stepper.Auto, Step: null, Tolerance: null } || Steppers.IsExact(problem, settings.Stepper))
            return runner.Run(settings, share: 1);

        // The implicit stepper starts, and keeps a short run to itself.
        Stepper[] Rivals(Discretisation space) =>
            [.. Steppers.For(problem, space, DefaultShare, options.Snapshots).Prepend(settings.Stepper).Distinct()];
        double ToleranceOf(Stepper stepper) =>
            stepper.IsExponential() ? Steppers.Tolerance(stepper, DefaultShare) : Settings.DefaultTolerance;
        return new FirstRun(runner, Rivals, ToleranceOf).Run(settings, share: 1, mostWork: double.PositiveInfinity);
    }
}
